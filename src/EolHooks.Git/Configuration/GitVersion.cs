using EolHooks.Core;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Configuration;

public static class GitVersion
{
    /// <summary>The first with rev-parse --path-format.</summary>
    private static readonly Version Oldest = new(2, 31);

    /// <summary>The first with hook.NAME.command.</summary>
    public static readonly Version WithConfigHooks = new(2, 54);

    /// <summary>Costs a process, so it is for install and doctor, not for every commit.</summary>
    /// <returns>The oldest version that is accepted, if git names none.</returns>
    public static Version Require(RepositoryContext repository)
    {
        var printed = repository.InCurrentFolder.Run(["--version"]).OrFail().Text;
        var number = string.Join('.', printed.Split(' ').ElementAtOrDefault(2)?.Split('.').Take(2) ?? []);
        return !Version.TryParse(number, out var version) ? Oldest
            : version < Oldest ? throw TooOld(printed)
            : version;
    }

    internal static FailureException TooOld(string printed) => new(new GitFailure.TooOld(Oldest, printed));
}
