using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Selections;

namespace EolHooks.Wording;

internal static class NoteText
{
    public static string Describe(this Note note) =>
        note switch
        {
            Note.UnreadPolicyFile(var path, var reason)
                when reason is UnreadPolicyReason.WideEncoding or UnreadPolicyReason.LoneCrEndings =>
                $"git ignores {path}, and so does eolhooks: {reason.Describe()}.",
            Note.UnreadPolicyFile(var path, var reason) => $"{path} is not read: {reason.Describe()}.",
            Note.WrongLetterCase(var name) =>
                $"{name} is not read on every system: its name must be {name.ToLowerInvariant()}, in lower case.",
            Note.IgnoredAttribute(var attribute) =>
                $"git ignores the attribute {attribute}. "
                    + "Names and values are in lower case: text, text=auto, eol=lf, eol=crlf, binary, eolhooks.",
            Note.UnreadSetting(var problem) => problem.Describe() + ".",
            Note.UnlistedFolders(var folders) =>
                $"untracked files in {PathList.Of(folders)} were not checked, because git cannot read the folder.",
            Note.UnstagedSettings => ".eolhooks has unstaged changes. The staged version counts; to use yours, git add it.",
            Note.UnstagedAttributes(var path, var affected, IsPartialCommit: true) =>
                $"{path} has changes that are not in this commit, and would change the result for {PathList.Of(affected)}.",
            Note.UnstagedAttributes(var path, var affected, _) =>
                $"{path} has unstaged changes that would change the result for {PathList.Of(affected)}. "
                    + "The staged version counts.",
            Note.InvalidUnstagedAttributes(var path, var failure) =>
                $"{path} has unstaged changes that would stop the check: {FailureText.Of(failure)}",
            Note.OnlyStagedRepaired(var paths, var reason) =>
                $"only the staged version of {PathList.Of(paths)} is repaired: on disk, {Describe(reason)}.",
            _ => throw new ArgumentOutOfRangeException(nameof(note)),
        };

    /// <summary>Why a scope may have no file.</summary>
    public static string DescribeEmpty(this Scope scope) =>
        scope.Kind switch
        {
            ScopeKind.Staged => "no change is staged",
            ScopeKind.Changed => "no tracked file has changed",
            ScopeKind.All => "the index has no file",
            ScopeKind.Range => "the range changes no file",
            _ => "the work tree has no file",
        } + Under(scope.Pathspecs);

    /// <summary>Empty if there are no pathspecs.</summary>
    public static string Under(IReadOnlyList<string> pathspecs) =>
        pathspecs.Count == 0 ? "" : $" under {string.Join(' ', pathspecs.Select(Quoting.Argument))}";

    private static string Describe(WorkingFileSkip reason) =>
        reason switch
        {
            WorkingFileSkip.Missing => "there is no such file",
            WorkingFileSkip.CaseCollision => "it shares one file with a path whose name differs only in letter case",
            WorkingFileSkip.EditedAfterUnionMerge => "it has edits of yours, and its lines are still doubled",
            WorkingFileSkip.NotAsciiCompatible => "it is in an encoding that is not ASCII-compatible",
            _ => "it has become binary, or another kind of file",
        };
}
