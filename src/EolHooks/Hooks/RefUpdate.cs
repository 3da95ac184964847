using EolHooks.Core;
using EolHooks.Git.Objects;

namespace EolHooks.Hooks;

/// <param name="Old">Null for a new ref.</param>
/// <param name="New">Null for a deletion.</param>
internal sealed record RefUpdate(string Name, string? Old, string? New)
{
    /// <summary>The local ref, or whatever the user typed for it. Null on the server.</summary>
    public string? Source { get; init; }

    /// <summary>Notes are texts about commits, and replacements are never checked out.</summary>
    public bool HoldsFiles =>
        !Name.StartsWith("refs/notes/", StringComparison.Ordinal) && !Name.StartsWith("refs/replace/", StringComparison.Ordinal);

    /// <summary>Lines of "SOURCE NEW REF OLD". The source is whatever the user typed, and may hold spaces.</summary>
    public static List<RefUpdate> FromPrePush(byte[] input) =>
        Parse(input, fields =>
            fields is [var source, .., var id, var name, var old] && Of(name, old, id) is { } update
                ? update with
                {
                    Source = source,
                }
                : null
        );

    /// <summary>Lines of "OLD NEW REF".</summary>
    public static List<RefUpdate> FromPreReceive(byte[] input) =>
        Parse(input, fields => fields is [var old, var id, var name] ? Of(name, old, id) : null);

    private static List<RefUpdate> Parse(byte[] input, Func<string[], RefUpdate?> read) =>
        [
            .. RawText
                .Decode(input)
                .Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries)
                .Select(line =>
                    read(line.Split(' '))
                    ?? throw new FailureException($"the hook's input is not git's list of refs: {Quoting.CStyle(line)}")
                ),
        ];

    private static RefUpdate? Of(string name, string old, string id) =>
        TreeEntry.IsId(old) && TreeEntry.IsId(id) ? new(name, OrNull(old), OrNull(id)) : null;

    private static string? OrNull(string id) => id.AsSpan().ContainsAnyExcept('0') ? id : null;
}
