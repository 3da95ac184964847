using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Engine.Selections;
using static EolHooks.Engine.Selections.SelectionFailure;

namespace EolHooks.Wording;

internal static class SelectionFailureText
{
    private const string Deepen =
        " This clone is shallow: run git fetch --unshallow, or check out with full depth "
        + "(fetch-depth: 0 on GitHub, GIT_DEPTH: 0 on GitLab).";

    public static string Of(SelectionFailure failure) =>
        failure switch
        {
            BadRange(var text) => $"--range takes A..B, such as origin/main..HEAD, and not {Quoting.CStyle(text)}.",
            UnknownCommit(var name, var isShallow) =>
                $"{Quoting.Argument(name)} is not a commit in this repository. If it is on the remote, get it with git fetch."
                    + (isShallow ? Deepen : ""),
            NoMergeBase(var from, var to, var isShallow) =>
                $"{Quoting.Argument(from)} and {Quoting.Argument(to)} have no merge base here."
                    + (isShallow ? Deepen : " Their histories are unrelated; git fetch would bring any part that is missing."),
            OutsideRepository(var name) => $"{Quoting.Name(name)} is outside the repository.",
            PolicyFileTooLarge(var path) => $"{path} is over 8 MiB, which is too large for a settings file.",
            NotAFile(var path, IsFolder: true) => $"{path} is a folder. explain takes one file.",
            NotAFile(var path, _) => $"there is no file {path} in HEAD, in the index or on disk.",
            _ => throw new ArgumentOutOfRangeException(nameof(failure)),
        };

    public static string Of(PolicyFailure failure) =>
        failure switch
        {
            PolicyFailure.UnknownSetting(var origin, var key) =>
                $"{origin}: unknown setting {Quoting.Name(key)}. Accepted: eolhooks.mode, eolhooks.postMerge, "
                    + "eolhooks.conflicts, eolhooks.prePush, eolhooks.mergeDriver, "
                    + $"and eolhooks.rule.NAME for {string.Join(", ", RuleRegistry.All)}. "
                    + $"If a later release added it, upgrade eolhooks: this is {Version}.",
            PolicyFailure.BadSettingValue(var origin, var key, var value, var accepted) =>
                $"{origin}: {key} {(string.IsNullOrEmpty(value) ? "has no value" : $"cannot be {Quoting.CStyle(value)}")}. "
                    + $"Accepted: {string.Join(", ", accepted)}.",
            PolicyFailure.BadAttribute(var path, var attribute) =>
                $"{path}: .gitattributes gives it {attribute}. Accepted: eolhooks, -eolhooks, eolhooks=lf, eolhooks=crlf.",
            _ => throw new ArgumentOutOfRangeException(nameof(failure)),
        };

    private static string? Version => typeof(Settings).Assembly.GetName().Version?.ToString(3);
}
