using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Wording;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Proposals;
using EolHooks.Engine.Selections;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.Diagnostics;

/// <summary>The files that have one problem.</summary>
/// <param name="Additions">The lines that cure those which no repair does.</param>
public sealed record FailedFiles(IReadOnlyList<RepoPath> Files, IReadOnlyList<PolicyFileAddition> Additions);

/// <summary>The stored files that have errors, by what it takes to be rid of them.</summary>
/// <param name="Excluded">Repairable, but only when named by path.</param>
public sealed record StoredDamage(
    IReadOnlyList<RepoPath> Repairable,
    IReadOnlyList<FileToCheck> Excluded,
    IReadOnlyList<RepoPath> ByHand
);

/// <summary>What the stored files and their attributes will do on someone's machine.</summary>
public sealed class FileHealth(SelectionChecker checker, PolicyFiles policy)
{
    private readonly List<FileToCheck> _files = checker.CheckedFiles.ConvertAll(file => file.Input);

    public IEnumerable<(RepoPath File, IneffectiveAttributeLine Dead)> IneffectiveLines =>
        from file in policy.Named(AttributeReader.FileName)
        where PolicyNotes.WhyGitIgnores(file.Value) is null && !CameWithALibrary(file.Key)
        from line in AttributeLine.Parse(file.Value)
        let dead = IneffectiveAttributeLine.Of(line, isAtRoot: file.Key.Folder.Length == 0)
        where dead is not null
        select (file.Key, dead);

    /// <summary>Each policy file that is not read as it is written, and why.</summary>
    public IEnumerable<(RepoPath File, string Why)> UnreadFiles
    {
        get
        {
            foreach (var (path, content) in policy.Named(AttributeReader.FileName))
            {
                if (PolicyNotes.WhyGitIgnores(content) is { } why)
                    yield return (path, why.Describe());
                else if (content is [0xEF, 0xBB, 0xBF, not ((byte)'#' or (byte)'\r' or (byte)'\n'), ..])
                    yield return (path, "it starts with a BOM, so git loses its first rule on checkout. Save it without one");
            }
            foreach (var link in policy.UnreadLinks)
                yield return (link, PolicyNotes.WhyUnread(link).Describe());
        }
    }

    /// <summary>Wherever they come from, as that may be a file outside the work tree.</summary>
    public IEnumerable<string> IgnoredAttributes => checker.Attributes.IgnoredByGit;

    public FailedFiles AlwaysModified => Among(IsAlwaysModified, ToEndModification);

    public FailedFiles ConvertedBinaries =>
        Among(
            file => BinaryAsTextRule.IsExposed(file.Policy, file.Content) && MissingAttributes.ForUnconvertible(file) is not null,
            MissingAttributes.ForUnconvertible
        );

    public FailedFiles Scripts => Among(CheckoutEndings.BreaksScript, file => MissingAttributes.ToCheckOut(file, Ending.Lf));

    public FailedFiles BatchFiles => NeedingCrlf(IsBatchFile);

    public FailedFiles OtherCrlfFormats => NeedingCrlf(file => !IsBatchFile(file));

    public FailedFiles EditorConfig =>
        new([.. _files.Where(CheckoutEndings.DisagreesWithEditors).Select(file => file.Path)], PolicyLineBuilder.ToEditorConfigs(_files));

    /// <summary>Only a warning to the hooks, but such a file does not work.</summary>
    public IEnumerable<Finding> WrongEncodings =>
        checker.CheckedFiles.SelectMany(file => file.Findings).Where(finding => finding.Rule is WrongEncodingRule);

    public StoredDamage Damage
    {
        get
        {
            var damaged = checker.CheckedFiles.FindAll(file => file.Findings.Any(finding => finding.IsError));
            var repairable = damaged.Where(file => file.Exclusion is null).ToLookup(IsRepairable, file => file.Input.Path);
            return new(
                [.. repairable[true]],
                [.. damaged.Where(file => file.Exclusion is not null).Select(file => file.Input)],
                [.. repairable[false]]
            );
        }
    }

    /// <summary>The files that attributes exempt.</summary>
    private List<RepoPath> Unread => field ??= [.. checker.Attributes.Paths.Except(_files.Select(file => file.Path))];

    /// <summary>The team must not edit such a file. One at the very top of the vendor folder is its own.</summary>
    private static bool CameWithALibrary(RepoPath path) =>
        AutoRepairExclusion.Of(path, isScript: false, isOwnCode: false) is { Kind: ExclusionKind.Vendored } exclusion && exclusion.Folder != path.Folder;

    private static bool IsAlwaysModified(FileToCheck file) =>
        file.Content is { IsText: true, Encoding.IsWide: false, Bytes.HasCrlf: true }
        && file.Policy is { ForcesText: true, Attributes.HasFilter: false };

    /// <summary>Null where a repair takes the CRLF out.</summary>
    private static MissingAttributes? ToEndModification(FileToCheck file)
    {
        if (MissingAttributes.IsKept(file))
            return MissingAttributes.ToKeep(file, stopsGit: true);
        // Its only CRLFs are in the parts that are data.
        if (!file.Content.HasCrlf)
            return MissingAttributes.CheckedAsItIs;
        return file.Policy.KeepsCrlf(file.Content) ? MissingAttributes.ToCheckOut(file, Ending.Crlf) : null;
    }

    private static bool IsRepairable(CheckedFile file) =>
        file.Findings.Any(finding => finding is { IsError: true, Fixable: true });

    private static bool IsBatchFile(FileToCheck file) => file.Path.Extension is "bat" or "cmd" or "btm";

    private FailedFiles NeedingCrlf(Func<FileToCheck, bool> which) =>
        Among(file => which(file) && CheckoutEndings.TakesNeededCrlf(file), file => MissingAttributes.ToCheckOut(file, Ending.Crlf));

    private FailedFiles Among(Func<FileToCheck, bool> ails, Func<FileToCheck, MissingAttributes?> missingOf)
    {
        var ailing = _files.Where(ails).Select(file => file.Path).ToList();
        var paths = ailing.ToHashSet();
        return new(
            ailing,
            ailing.Count == 0
                ? []
                : PolicyLineBuilder.ToAttributes(_files, file => paths.Contains(file.Path) ? missingOf(file) : null, Unread)
        );
    }
}
