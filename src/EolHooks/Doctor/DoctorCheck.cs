using EolHooks.Core;

namespace EolHooks.Doctor;

/// <summary>One of doctor's named checks.</summary>
/// <param name="Remedy">Null if it passed.</param>
internal sealed record DoctorCheck(string Name, string Finding, string? Remedy = null)
{
    /// <summary>Text for the user to copy, each on a line of its own under the remedy.</summary>
    public IReadOnlyList<string> Lines { get; init; } = [];

    /// <summary>What the user may want to do about something that is no failure.</summary>
    public string? Hint { get; init; }

    public static DoctorCheck Over(string name, IEnumerable<RepoPath> offenders, string passed, string failed, string remedy) =>
        offenders.ToList() is { Count: > 0 } paths ? new(name, $"{failed}: {PathList.Of(paths)}", remedy) : new(name, passed);

    public static DoctorCheck Over(string name, IEnumerable<string> problems, string passed, string remedy) =>
        problems.ToList() is { Count: > 0 } all ? new(name, string.Join("; ", all), remedy) : new(name, passed);
}
