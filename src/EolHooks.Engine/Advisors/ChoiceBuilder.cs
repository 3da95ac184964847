using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.Advisors;

/// <summary>The ways to say "I meant it", for the findings that may not be damage.</summary>
internal sealed class ChoiceBuilder(Repository repository, CheckResult result)
{
    private readonly HashSet<RepoPath> _added = result.Selection.Basis == CheckBasis.Change
        ? [.. result.FilesWithFindings.Where(file => file.Selected.Baselines.Count == 0).Select(file => file.Input.Path)]
        : [];

    public IEnumerable<Choice> Of(IReadOnlyList<Finding> repaired, IReadOnlyList<Finding> open, AdviceContext context)
    {
        var flips = repaired.Concat(open).Where(finding => finding is { Rule: FlippedRule, IsNotice: false });
        foreach (var same in flips.GroupBy(finding => finding.Actual ?? Ending.Lf, finding => finding.Path))
        {
            yield return Offer(
                context,
                "was converted on purpose",
                "were converted on purpose",
                ["convert", same.Key.Key()],
                [.. same]
            );
        }

        if (Paths(open.Where(finding => finding.Rule.MayBeDeliberate)) is [_, ..] meant)
            yield return Offer(context, "is meant to be like that", "are meant to be like that", ["exempt"], meant);

        var doubtful = result.FilesWithFindings.Where(file => file.Exclusion is not null).ToList();
        if (doubtful.Count > 0)
        {
            var paths = doubtful.ConvertAll(file => file.Input.Path);
            var scope = paths.Exists(context.Unstaged.Contains) ? Scope.Of(ScopeKind.Changed) : context.Scope;
            var repair = Offer(context, "is damaged", "are damaged", [], paths);
            yield return repair with
            {
                Remedy = scope.For(paths.Take(Remedy.MostPaths)).Fix,
                Then = Rest(paths) ?? context.Then,
            };
            var places = doubtful.Select(file => file.Exclusion?.Place ?? file.Input.Path).Distinct();
            yield return Offer(context, "must keep its bytes", "must keep their bytes", ["exempt"], [.. places]);
        }

        if (Paths(open.Where(IsInNewFile)) is [_, ..] blocked)
            yield return Foreign(context, blocked);
        if (Paths(repaired.Where(IsInNewFile)) is [_, ..] rewritten)
            yield return Foreign(context, rewritten) with { First = Remedy.EolHooks("undo") };
    }

    private static List<RepoPath> Paths(IEnumerable<Finding> findings) =>
        [.. findings.Select(finding => finding.Path).Distinct()];

    private static string? Rest(List<RepoPath> paths) =>
        paths.Count > Remedy.MostPaths ? $"the same for {Words.Count(paths.Count - Remedy.MostPaths, "more file")}" : null;

    private bool IsInNewFile(Finding finding) => finding.Fixable && _added.Contains(finding.Path);

    private Choice Foreign(AdviceContext context, List<RepoPath> paths) =>
        Offer(
            context,
            "is someone else's, and must keep its bytes",
            "are someone else's, and must keep their bytes",
            ["exempt"],
            NewFolders(paths)
        );

    /// <summary>For each file, the outermost folder that holds only new files and several of them, or else the file.</summary>
    private List<RepoPath> NewFolders(List<RepoPath> paths)
    {
        var added = result.Selection.Files.Where(file => file.Baselines.Count == 0).Select(file => file.Path).ToHashSet();
        var several = added
            .SelectMany(path => path.Folders())
            .CountBy(folder => folder)
            .Where(folder => folder.Value > 1)
            .ToDictionary();
        if (!paths.Exists(path => path.Folders().Skip(1).Any(several.ContainsKey)) || repository.Layout.Root is null)
            return paths;
        var old = RepoPath
            .FoldersOf(repository.Index.Entries([]).Value.Select(entry => entry.Path).Where(path => !added.Contains(path)))
            .ToHashSet();
        RepoPath Outermost(RepoPath path) =>
            path.Folders().FirstOrDefault(folder => several.ContainsKey(folder) && !old.Contains(folder)) is { } folder
                ? new(folder[..^1])
                : path;
        return [.. paths.Select(Outermost).Distinct()];
    }

    private Choice Offer(AdviceContext context, string one, string many, string[] verb, List<RepoPath> paths)
    {
        var place = (context.Branch ?? context.Elsewhere) is { } branch ? $", then on {Quoting.Name(branch)}" : "";
        var then = Rest(paths)
            ?? (repository.Layout.IsPartialCommit ? $"name {AttributeReader.FileName} in the commit too" : context.Then);
        return new(
            (paths is [var path] ? $"{path} {one}" : $"these {many}") + place,
            Remedy.EolHooks([.. verb, .. paths.Take(Remedy.MostPaths).Select(file => file.AsPathspec())]),
            then
        );
    }
}
