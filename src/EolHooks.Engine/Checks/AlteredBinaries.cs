using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.Checks;

/// <summary>What the working file says about a binary whose CRs git may have removed.</summary>
public enum OriginalOnDisk
{
    No,

    /// <summary>Each LF in it follows a CR, which is also how a checkout with CRLF leaves an altered blob.</summary>
    Maybe,
    Yes,
}

/// <summary>
/// Finds staged binary and UTF-16 files that git altered when they were added under the text attribute.
/// A corrected attribute does not correct the blob, and git does not read the file again by itself.
/// </summary>
public sealed class AlteredBinaries(Repository repository)
{
    private static readonly Rule Rule = RuleRegistry.Get<BinaryAsTextRule>();

    /// <param name="result">Of staged changes.</param>
    public CheckResult AddTo(CheckResult result, AttributeTable attributes)
    {
        var (selection, severity) = (result.Selection, result.Settings.SeverityOf(Rule));
        if (severity == Severity.Off || !(selection.TouchesPolicy || attributes.Defaults.ForcesText))
            return result;
        var unconverted = selection
            .Files.Where(file => attributes[file.Path] is { TransformsContent: false, EolHooks: not Attributes.Unset })
            .Where(file => !attributes[file.Path].ForcesText && !file.Baselines.Any(old => old.Id == file.Blob?.Id))
            .ToList();
        var wereText = selection.TouchesPolicy ? TextInHead(unconverted.ConvertAll(file => file.Path)) : [];
        var suspects = unconverted.FindAll(file => attributes.Defaults.ForcesText || wereText.Contains(file.Path));

        var altered = new Dictionary<RepoPath, CheckedFile>();
        repository.Blobs.LoadGroups(suspects.ConvertAll(file => new[] { file.Blob!.Value.Id }), Limits.Repair, (at, contents) =>
        {
            var (file, policy) = (suspects[at], selection.Policy.For(suspects[at].Path, attributes));
            if (contents is not [var blob] || !IsAltered(file.Path, blob, wereText.Contains(file.Path)))
                return;
            var input = new FileToCheck(CheckBasis.Change, policy, file.Executable, Scanner.Of(blob, policy.StoredScan), []);
            var finding = new Finding(file.Path, Rule, new(1, 1))
            {
                Severity = severity,
                Cause = FindingCause.AlteredWhenAdded,
                RepairBlocker = new RepairBlocker.ManualEdit(),
            };
            altered[file.Path] = new(file, input, [finding]);
        });
        var others = result.FilesWithFindings.Where(file => !altered.ContainsKey(file.Input.Path));
        return result with { FilesWithFindings = [.. altered.Values, .. others] };
    }

    public OriginalOnDisk FindOriginal(RepoPath path) =>
        ReadBinary(path) is not { } disk || !HasCrlf(disk) ? OriginalOnDisk.No
        : disk.AsSpan().Count((byte)'\n') > disk.AsSpan().Count("\r\n"u8) ? OriginalOnDisk.Yes
        : OriginalOnDisk.Maybe;

    private static bool HasCrlf(ReadOnlySpan<byte> content) => content.IndexOf("\r\n"u8) >= 0;

    private static bool IsBinaryOrWide(Scan scan) =>
        scan.Kind == ContentKind.Binary || scan is { IsText: true, Encoding.IsWide: true };

    /// <param name="wasText">Whether this very commit takes the text attribute away. Weaker evidence is enough then.</param>
    private bool IsAltered(RepoPath path, byte[] blob, bool wasText)
    {
        var scan = Scanner.Of(blob, new(path));
        if (scan is { IsText: true, Encoding.IsWide: false })
            return false;
        if (wasText && scan.Header.IsStrippedPng)
            return true;
        if (repository.WorkTree.Stat(path).Length == blob.Length || ReadBinary(path) is not { } disk || !HasCrlf(disk))
            return false;
        return ByteConversion.StripCr(disk).AsSpan().SequenceEqual(blob) || (wasText && !HasCrlf(blob));
    }

    /// <summary>Null for UTF-16 that a checkout has damaged, since its blob is the good version.</summary>
    private byte[]? ReadBinary(RepoPath path) =>
        repository.WorkTree.Stat(path).Length <= Limits.Repair
        && repository.WorkTree.Read(path) is { } content
        && IsBinaryOrWide(Scanner.Of(content, new(path)))
            ? content
            : null;

    private HashSet<RepoPath> TextInHead(List<RepoPath> paths)
    {
        if (paths.TrueForAll(PolicyFiles.IsPolicy) || repository.Revisions.Find("HEAD") is not { } head)
            return [];
        var before = PolicyFiles.InCommit(repository, head).Attributes.Of(paths).Value.Table;
        return [.. paths.Where(path => before[path].ForcesText)];
    }
}
