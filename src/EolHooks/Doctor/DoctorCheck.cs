using EolHooks.Core;
using EolHooks.Installation;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Doctor;

/// <summary>One of doctor's named checks.</summary>
internal sealed record DoctorCheck(string Name, string Finding)
{
    public bool Failed { get; init; }

    /// <summary>The way out of a failure. On a check that passed, it makes a note.</summary>
    public Advice? Advice { get; init; }

    /// <summary>Text for the user to copy, each on a line of its own under the finding.</summary>
    public IReadOnlyList<string> Lines { get; init; } = [];

    /// <summary>The install that makes this check pass, which doctor --fix then runs.</summary>
    public InstallOptions? Install { get; init; }

    /// <summary>A check that fails if there is any such file.</summary>
    public static DoctorCheck OfFiles(string name, IReadOnlyList<RepoPath> paths, string passed, string failed, Advice advice) =>
        paths.Count == 0 ? new(name, passed) : new(name, $"{failed}: {PathList.Of(paths)}") { Failed = true, Advice = advice };
}
