using EolHooks.Core.Lines;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;

namespace EolHooks.Core.RepairPlans;

/// <summary>Gives a working file the repair of its staged version. The file keeps its own text.</summary>
public static class WorkingRepair
{
    /// <param name="policy">With the attributes on disk, since git status goes by those.</param>
    public static byte[] Apply(Repair staged, byte[] working, PathPolicy policy, CloneConfig clone, bool isScript)
    {
        var conversion = Conversion.Of(policy.Attributes, clone);
        var blob = staged.After.Content;
        var checksOutCrlf = conversion.Mode != TextMode.Never && GetsCrlf(staged.After, working, policy, conversion, isScript);
        if (!checksOutCrlf && working.AsSpan().SequenceEqual(staged.Before.Content))
            return blob;

        var document = new Document(working, policy.WorkingScan);
        if (document.Scan.Utf16Damage is { Invertible: true } && Repairs<Utf16DamagedRule>(staged))
            document = RuleRegistry.Get<Utf16DamagedRule>().Restore(document) ?? document;
        if (!IsSameKind(document.Scan, staged.After.Scan))
            return document.Content;
        var repaired = RewriteFor(staged, document, checksOutCrlf).Apply(document);

        // A file with no unstaged change must show none afterwards, even where git also converts the newlines that are data.
        var wasUnedited = !policy.Attributes.TransformsContent && Matches(working, staged.Before.Content, conversion);
        if (!wasUnedited || Matches(repaired, blob, conversion))
            return repaired;

        var checkedOut = conversion.ToWorking(blob);
        RepairVerifier.Check(document, checkedOut, Repairs<StrayBomRule>(staged));
        return checkedOut;
    }

    /// <summary>False where the working file has become another kind of file, which <see cref="Apply"/> leaves alone.</summary>
    public static bool CanApply(Repair staged, byte[] working, PathPolicy policy)
    {
        var scan = Scanner.Of(working, policy.WorkingScan);
        return working.AsSpan().SequenceEqual(staged.Before.Content)
            || IsSameKind(scan, staged.After.Scan)
            || (scan.Utf16Damage is { Invertible: true } && Repairs<Utf16DamagedRule>(staged));
    }

    /// <summary>Whether adding the file would store this blob.</summary>
    public static bool Matches(byte[] working, byte[] blob, Conversion conversion) =>
        conversion.ToStored(working, blob).AsSpan().SequenceEqual(blob);

    /// <summary>As git would check it out, unless that moves the file away from the ending that it needs on disk.</summary>
    private static bool GetsCrlf(Document blob, byte[] working, PathPolicy policy, Conversion conversion, bool isScript)
    {
        var bytes = ByteStats.Of(blob.Content);
        var addsCr = conversion.AddsCrOnCheckout(bytes);
        // Where git takes the CRs out again on add, a file that needs them can keep them on disk.
        if (!addsCr && !conversion.StripsCrOnAdd(ByteStats.Of(working), bytes))
            return false;
        return DiskEnding.For(new(CheckBasis.Stored, policy, isScript, blob.Scan, [])) is { } need
            ? need.Ending == Ending.Crlf
            : addsCr && !blob.Scan.Header.IsLfsPointer;
    }

    private static bool IsSameKind(Scan working, Scan staged) =>
        working.IsText && working.DataFormat == staged.DataFormat && working.Header.IsLfsPointer == staged.Header.IsLfsPointer;

    private static bool Repairs<T>(Repair staged)
        where T : Rule => staged.Repaired.Any(finding => finding.Rule is T);

    /// <summary>Whatever the repaired blob still has stays on the same lines of the working file.</summary>
    private static LineRewrite RewriteFor(Repair staged, Document working, bool checksOutCrlf)
    {
        var after = staged.After.Scan;
        var stored = after.Uniform
            ?? staged.Repaired.Select(finding => finding.Expected?.Ending).FirstOrDefault(ending => ending is not null);
        var lines = InStoredEncoding(working, staged.Before);
        OldLines Kept(bool any, ViolationCounter count) => any ? OldLines.Of(lines, [staged.After], count) : OldLines.None;
        return new(checksOutCrlf ? Ending.Crlf : stored ?? Ending.Lf)
        {
            OtherEnding = stored is not null,
            Doubled = stored is not null,
            LoneCr = Repairs<LoneCrRule>(staged),
            StrayBoms = Repairs<StrayBomRule>(staged),
            KeptEndings = Kept(after.IsMixed, (_, line) => line.Ending == stored?.Other() ? 1 : 0),
            KeptDoubled = Kept(after.Doubled.Any, (_, line) => line.Terminator == Terminator.Doubled ? 1 : 0),
            KeptBoms = Kept(after.StrayBom.Any, (document, line) => document.LeadingBoms(line)),
        };
    }

    /// <summary>
    /// Under working-tree-encoding the bytes of equal lines differ, so the blob is used in place of an unedited file.
    /// </summary>
    private static Document InStoredEncoding(Document working, Document blob) =>
        working.Lines().Select(line => line.Terminator).SequenceEqual(blob.Lines().Select(line => line.Terminator))
            ? blob
            : working;
}
