using System.CommandLine;
using EolHooks.Core;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Scopes;
using EolHooks.Engine.Selections;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Commands;

/// <summary>What check and fix share: a scope and pathspecs.</summary>
internal abstract class ScopedCommand : Subcommand
{
    private readonly Dictionary<ScopeKind, Option<bool>> _scopes = [];
    private readonly Option<bool> _verbose;
    private readonly Option<string> _range;
    private readonly Argument<string[]> _pathspecs;

    protected ScopedCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        _scopes[ScopeKind.Staged] = Flag("--staged", "The staged changes. Only new damage counts. This is the default.");
        _scopes[ScopeKind.Changed] = Flag("--changed", "What git commit -a would commit. Only new damage counts.");
        _scopes[ScopeKind.All] = Flag("--all", "Every file in the index. Old damage counts.");
        _range = AddOption(
            new Option<string>("--range") { Description = "What B changed since its merge base with A.", HelpName = "A..B" }
        );
        _scopes[ScopeKind.Worktree] = Flag("--worktree", "The files on disk, against what git would check out.");
        _verbose = Flag("--verbose", "List every finding.");
        _pathspecs = Operands("pathspec", "Git pathspecs that limit the scope. Without a scope: --staged and --all together.");
    }

    protected bool IsVerbose(ParseResult parsed) => parsed.GetValue(_verbose);

    protected TextReport Report(ParseResult parsed) =>
        new(Terminal.Out, IsVerbose(parsed) ? int.MaxValue : ReportLimits.InCommand);

    protected Scope ScopeOf(ParseResult parsed)
    {
        var (range, pathspecs) = (parsed.GetValue(_range), parsed.GetValue(_pathspecs) ?? []);
        var chosen = _scopes.Where(scope => parsed.GetValue(scope.Value)).Select(scope => scope.Key).ToList();
        if (range is not null)
            chosen.Add(ScopeKind.Range);
        return chosen.Count > 1
            ? throw new FailureException("choose one scope: --staged, --changed, --all, --range or --worktree.")
            : new(chosen.FirstOrDefault(pathspecs.Length > 0 ? ScopeKind.All : ScopeKind.Staged), pathspecs, range)
            {
                IncludesStaged = chosen.Count == 0 && pathspecs.Length > 0,
            };
    }

    protected static void SayUnchecked(ScopeRunner runner, CheckResult result)
    {
        var wanted =
            runner.Range is { } range ? $"file in {Quoting.Name(range.To)}"
            : runner.Scope.Kind == ScopeKind.Worktree ? "file, or only ignored ones"
            : "tracked file";
        foreach (var pathspec in runner.UnmatchedPathspecs(result))
            Terminal.Error.Say($"warning: the pathspec {Quoting.Argument(pathspec)} matches no {wanted}.");
        foreach (var failure in result.Unread)
            Terminal.Error.Say(FailureText.Of(failure));
    }

    /// <summary>The sentence for a run without findings.</summary>
    protected static string AllClear(CheckResult result)
    {
        var (selection, exempt) = (result.Selection, result.Selection.Files.Count - result.Checked);
        var skipped = exempt > 0 ? $" ({Words.Number(exempt)} more binary or exempt)" : "";
        return result.Checked > 0 ? $"checked {Words.Count(result.Checked, "file")}{skipped}: no damage."
            : exempt > 0 ? $"nothing to check: {Words.Count(exempt, "file")}, all binary or exempt."
            : selection.Conflicts.Count > 0 ? "nothing to check: only conflicts remain."
            : $"nothing to check: {selection.Scope.DescribeEmpty()}.";
    }
}
