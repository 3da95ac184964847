using System.CommandLine;
using EolHooks.Core;
using EolHooks.Engine.Inspecting;
using EolHooks.Engine.Selecting;
using EolHooks.Git;
using EolHooks.Reports;

namespace EolHooks.Verbs;

/// <summary>What check and fix share: a scope and pathspecs.</summary>
internal abstract class ScopedVerb : Verb
{
    private readonly Option<bool> _staged,
        _all,
        _worktree,
        _verbose;
    private readonly Option<string> _range;
    private readonly Argument<string[]> _pathspecs;

    protected ScopedVerb(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        _staged = Flag("--staged", "The staged changes. Only new damage counts. This is the default.");
        _all = Flag("--all", "Every file in the index. Old damage counts. This is the default with pathspecs.");
        _range = Adopt(
            new Option<string>("--range") { Description = "What B changed since its merge base with A.", HelpName = "A..B" }
        );
        _worktree = Flag("--worktree", "The files on disk, against what git would check out.");
        _verbose = Flag("--verbose", "List every finding.");
        _pathspecs = Operands("pathspec", "Git pathspecs that limit the scope.");
    }

    protected TextReport Report(ParseResult parsed) =>
        new(Terminal.Out, parsed.GetValue(_verbose) ? int.MaxValue : Showcase.InCommand);

    /// <summary>Checks the options, and returns how to select the files.</summary>
    protected Func<Repository, Selection> Select(ParseResult parsed, bool forRepair)
    {
        var (staged, all, worktree, range) = (
            parsed.GetValue(_staged),
            parsed.GetValue(_all),
            parsed.GetValue(_worktree),
            parsed.GetValue(_range)
        );
        if (new[] { staged, all, worktree, range is not null }.Count(chosen => chosen) > 1)
            throw new FailureException("choose one scope: --staged, --all, --range or --worktree.");

        var pathspecs = parsed.GetValue(_pathspecs) ?? [];
        return repository =>
        {
            var scopes = new Scopes(repository, pathspecs);
            if (range is not null)
            {
                return forRepair
                    ? scopes.RangeInIndex(CommitRange.Parse(repository, range))
                    : scopes.Range(CommitRange.Parse(repository, range));
            }

            return worktree ? scopes.Working()
                : all || (pathspecs.Length > 0 && !staged) ? scopes.All()
                : scopes.Staged();
        };
    }

    /// <summary>The sentence for a run without findings.</summary>
    protected static string AllClear(Verdict verdict)
    {
        var (selected, exempt) = (verdict.Selection.Candidates.Count, verdict.Selection.Candidates.Count - verdict.Checked);
        return selected == 0
                ? $"nothing to check: {(verdict.Selection.Conflicts.Count > 0 ? "only conflicts remain" : verdict.Selection.WhenEmpty)}."
            : verdict.Checked == 0 ? $"nothing to check: {Words.Count(selected, "file", "files")}, all binary or exempt."
            : $"checked {Words.Count(verdict.Checked, "file")}{(exempt > 0 ? $" ({Words.Number(exempt)} more binary or exempt)" : "")}: no damage.";
    }
}
