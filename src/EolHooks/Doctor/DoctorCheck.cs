using EolHooks.Core;
using EolHooks.Engine.Remedies;
using EolHooks.Installation;

namespace EolHooks.Doctor;

/// <summary>One of doctor's named checks.</summary>
/// <param name="Remedy">Null if it passed.</param>
internal sealed record DoctorCheck(string Name, string Finding, string? Remedy = null)
{
    /// <summary>Text for the user to copy, each on a line of its own under the remedy.</summary>
    public IReadOnlyList<string> Lines { get; init; } = [];

    /// <summary>What the user may want to do about something that is no failure.</summary>
    public string? Hint { get; init; }

    public bool Failed { get; init; } = Remedy is not null;

    /// <summary>The way out of a failure. On a check that passed, it makes a note.</summary>
    public Advice? Advice { get; init; }

    /// <summary>The install that makes this check pass, which doctor --fix then runs.</summary>
    public InstallOptions? Install { get; init; }

    public static DoctorCheck Over(string name, IEnumerable<RepoPath> offenders, string passed, string failed, string remedy) =>
        offenders.ToList() is { Count: > 0 } paths ? new(name, $"{failed}: {PathList.Of(paths)}", remedy) : new(name, passed);

    public static DoctorCheck Over(string name, IEnumerable<string> problems, string passed, string remedy) =>
        problems.ToList() is { Count: > 0 } all ? new(name, string.Join("; ", all), remedy) : new(name, passed);
}
