using EolHooks.Core;

namespace EolHooks.Git.Locating;

public static class GitVersion
{
    /// <summary>It brought rev-parse --path-format.</summary>
    private static readonly Version Oldest = new(2, 31);

    /// <summary>Costs a process, so it is for install and doctor, not for every commit.</summary>
    public static void Require(Site repository)
    {
        var said = repository.Here.Run(["--version"]).OrFail().Text;
        if (
            said.Split(' ') is [_, _, var number, ..]
            && Version.TryParse(string.Join('.', number.Split('.').Take(2)), out var version)
            && version < Oldest
        )
        {
            throw TooOld(said);
        }
    }

    internal static FailureException TooOld(string said) =>
        new($"eolhooks needs git {Oldest} or later, and this is {Quoting.Visible(said)}.");
}
