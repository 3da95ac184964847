using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Remedies;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Advisors;

/// <summary>The "If" lines, for findings that may be meant. Each needs some evidence that it applies.</summary>
internal sealed class ChoiceBuilder(Repository repository, CheckResult result, AdviceContext context)
{
    private static readonly string[] LicenseNames = ["LICENSE", "LICENCE", "COPYING"];

    /// <summary>The ways to end a loop with a formatter come first.</summary>
    public IEnumerable<Choice> Of(IReadOnlyList<Finding> repaired, IReadOnlyList<Finding> open)
    {
        var undone = open.ToLookup(finding => finding.Fixable && context.UndoneByHook.Contains(finding.Path));
        return [.. ForFormatter([.. undone[true]]), .. ForOthers(repaired, [.. undone[false]])];
    }

    /// <summary>Whether convert accepts the ending that the finding reports.</summary>
    public static bool CanConvert(Finding finding) =>
        finding.Rule.ComparesEndings
        && finding.Expected?.Source is not (EndingSource.LfsPointer or EndingSource.Shebang or EndingSource.Format);

    private IEnumerable<Choice> ForFormatter(List<Finding> findings)
    {
        if (findings.Count == 0)
            yield break;
        foreach (var same in findings.Where(CanConvert).GroupBy(finding => finding.Actual ?? Ending.Lf))
            yield return Declare(same, $"may have {same.Key.Name()}, as the formatter wants", "convert", same.Key.Key());
        yield return Repair("you have stopped the formatter from changing these line endings", Paths(findings));
        if (findings.FindAll(finding => !CanConvert(finding)) is [_, ..] others)
            yield return Declare(others, "must stay as the formatter wrote", "exempt");
    }

    private IEnumerable<Choice> ForOthers(IReadOnlyList<Finding> repaired, List<Finding> open)
    {
        var flips = repaired.Concat(open).Where(finding => finding is { Rule: FlippedRule, IsNotice: false });
        foreach (var same in flips.GroupBy(finding => finding.Actual ?? Ending.Lf))
            yield return Declare(same, $"must have {same.Key.Name()} from now on", "convert", same.Key.Key());
        if (Paths(open.Where(finding => finding.Fixable && context.Converted.Contains(finding.Path))) is [_, ..] converted)
            yield return Repair($"the conversion of {PathList.Of(converted)} was a mistake{Place}", converted);

        if (open.FindAll(finding => finding.Rule.MayBeDeliberate) is [_, ..] meant)
            yield return Declare(meant, "must stay unchanged", "exempt");

        if (result.FilesWithFindings.Where(file => file.Exclusion is not null).ToList() is [_, ..] excluded)
        {
            var paths = excluded.ConvertAll(file => file.Input.Path);
            yield return Repair((paths is [var path] ? $"{path} is damaged" : "these files are damaged") + Place, paths);
            var places = excluded.Select(file => file.Exclusion?.Place ?? file.Input.Path).Distinct();
            yield return Declare([.. places], "must keep every byte", "exempt");
        }

        const string Foreign = "came from someone else's project, and must keep every byte";
        if (LicensedFolders(open) is [_, ..] blocked)
            yield return Declare(blocked, Foreign, "exempt");
        if (LicensedFolders(repaired) is [_, ..] rewritten)
            yield return Declare(rewritten, Foreign, "exempt") with { First = Remedy.EolHooks("undo") };
    }

    private string Place => (context.Branch ?? context.Elsewhere) is { } branch ? $", then on {Quoting.Name(branch)}" : "";

    private static List<RepoPath> Paths(IEnumerable<Finding> findings) =>
        [.. findings.Select(finding => finding.Path).Distinct()];

    private static string? Rest(List<RepoPath> paths) =>
        paths.Count > Remedy.MostPaths ? $"the same for {Words.Count(paths.Count - Remedy.MostPaths, "more file")}" : null;

    /// <summary>A folder whose files are added together with a license of their own was most likely copied in.</summary>
    private List<RepoPath> LicensedFolders(IEnumerable<Finding> findings)
    {
        if (result.Selection.Basis != CheckBasis.Change)
            return [];
        var added = result.Selection.Files.Where(file => file.Baselines.Count == 0).Select(file => file.Path).ToHashSet();
        var licensed = added
            .Where(path => LicenseNames.Contains(path.Name.ToString().Split('.', '-')[0], StringComparer.OrdinalIgnoreCase))
            .Select(path => path.Folder)
            .ToHashSet();
        var folders = findings
            .Where(finding => finding.Fixable && added.Contains(finding.Path))
            .Select(finding => finding.Path.Folders().Skip(1).FirstOrDefault(licensed.Contains));
        return [.. folders.OfType<string>().Distinct().Select(folder => new RepoPath(folder[..^1]))];
    }

    private Choice Repair(string condition, List<RepoPath> paths) =>
        new(condition, context.ScopeOf(paths).For(paths.Take(Remedy.MostPaths)).Fix, Rest(paths) ?? context.Then);

    private Choice Declare(IEnumerable<Finding> findings, string predicate, params string[] command) =>
        Declare(Paths(findings), predicate, command);

    /// <summary>A command that adds a line to .gitattributes.</summary>
    private Choice Declare(List<RepoPath> paths, string predicate, params string[] command) =>
        new(
            $"{(paths is [var path] ? path.ToString() : "these files")} {predicate}{Place}",
            Remedy.EolHooks([.. command, .. paths.Take(Remedy.MostPaths).Select(file => file.AsPathspec())]),
            Rest(paths)
                ?? (repository.Layout.IsPartialCommit ? $"name {AttributeReader.FileName} in the commit too" : context.Then)
        );
}
