using System.Text.Json.Serialization;
using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Selections;
using EolHooks.Git.Indexes;

namespace EolHooks.Engine.Transactions;

// These records are a stored format, described in docs/formats.md. A change needs a new version, and a reader for the old one.

/// <summary>A part of the entry's file of originals.</summary>
public sealed record Original(long Offset, long Length, string Fingerprint);

/// <param name="Mode">In octal.</param>
/// <param name="Original">Kept for what a repair replaced, since git may prune the blob.</param>
public sealed record RecordedStage(int Stage, string Mode, string Id, Original? Original = null)
{
    public static RecordedStage Of(Stage stage, Original? original = null) =>
        new(stage.Number, stage.Entry.OctalMode, stage.Entry.Id, original);

    public Stage ToStage() => new(Stage, new(Convert.ToInt32(Mode, 8), Id));
}

/// <param name="Before">Null where there was no file.</param>
/// <param name="After">The fingerprint of what was written. Null where the file was deleted.</param>
/// <param name="Executable">Of a deleted file, whose mode nothing else keeps.</param>
public sealed record RecordedWorking(
    Original? Before = null,
    string? After = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Executable = false
);

/// <param name="Path">Percent-encoded, since JSON cannot hold every name.</param>
/// <param name="Working">Null where the working file was not changed.</param>
/// <param name="Submodule">Percent-encoded. <paramref name="Path"/> is then from that submodule's root.</param>
public sealed record RecordedFile(
    string Path,
    IReadOnlyList<string> Rules,
    IReadOnlyList<RecordedStage> IndexBefore,
    IReadOnlyList<RecordedStage> IndexAfter,
    RecordedWorking? Working = null,
    string? Submodule = null
)
{
    [JsonIgnore]
    public FileLocation Location { get; } = new(RepoPath.FromUri(Path), Submodule is null ? null : RepoPath.FromUri(Submodule));

    [JsonIgnore]
    public bool ChangesIndex => !Edit.Before.SequenceEqual(Edit.After);

    /// <summary>Whether git was only made to look at the working file again.</summary>
    [JsonIgnore]
    public bool IsRefreshOnly => Working is null && !ChangesIndex;

    /// <summary>The oldest version that can hold this, so that an earlier release can still undo an ordinary repair.</summary>
    [JsonIgnore]
    public int OldestVersion =>
        Submodule is not null || Location.IsLocalAttributes ? 3
        : Working is { Before: null } or { After: null } || IndexBefore.Count == 0 != (IndexAfter.Count == 0) ? 2
        : 1;

    [JsonIgnore]
    public IndexEdit Edit =>
        new(Location.Path, [.. IndexBefore.Select(stage => stage.ToStage())], [.. IndexAfter.Select(stage => stage.ToStage())]);

    /// <summary>
    /// Whether this staged a change of every ending in the file's baseline, so that to commit it is no flip.
    /// A repair of the working file alone never did: it only brought that file back to its baseline.
    /// </summary>
    public bool FlippedBack(SelectedFile selected) =>
        this is { IndexBefore: [var before], IndexAfter: [var after], ChangesIndex: true }
        && selected.Baselines.Any(baseline => baseline.Id == before.Id)
        && (Repaired<FlippedRule>() || (Repaired<LoneCrRule>() && selected.Blob?.Id == after.Id));

    private bool Repaired<T>()
        where T : Rule => Rules.Contains(RuleRegistry.Get<T>().Name);
}

public enum EntryState
{
    [JsonStringEnumMemberName("started")]
    Started,

    [JsonStringEnumMemberName("done")]
    Done,

    /// <summary>Only the files that an undo had to leave remain in the entry.</summary>
    [JsonStringEnumMemberName("partly-undone")]
    PartlyUndone,
}

/// <param name="Head">For a resolve, the commit that the merge was on.</param>
public sealed record JournalEntry(
    int Version,
    DateTimeOffset Time,
    string Action,
    EntryState State,
    IReadOnlyList<RecordedFile> Files,
    string? Head = null
)
{
    public const int CurrentVersion = 3;
    public const string Resolve = "resolve";

    /// <summary>The name of the entry's folder.</summary>
    [JsonIgnore]
    public int Number { get; init; }
}

internal sealed record EntryHead(EntryState State);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(JournalEntry))]
[JsonSerializable(typeof(StoredVersion))]
[JsonSerializable(typeof(EntryHead))]
internal sealed partial class JournalJson : JsonSerializerContext;
