using EolHooks.Core;
using EolHooks.Engine.Remedies;

namespace EolHooks.Reports;

/// <summary>Spells a remedy so that the user can type it.</summary>
internal static class CommandText
{
    public static string Of(Remedy remedy) =>
        string.Join(' ', [remedy.Runner == Runner.Git ? "git" : "eolhooks", .. remedy.Arguments.Select(Quoting.Argument)]);
}
