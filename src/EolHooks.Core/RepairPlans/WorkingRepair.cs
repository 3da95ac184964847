using EolHooks.Core.Lines;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;

namespace EolHooks.Core.RepairPlans;

/// <summary>Brings a working file in line with a repair of its staged version. The file keeps its own text.</summary>
public static class WorkingRepair
{
    /// <param name="policy">With the attributes on disk, since git status goes by those.</param>
    public static byte[] Apply(Repair staged, byte[] working, PathPolicy policy, CloneConfig clone, bool isScript)
    {
        var conversion = Conversion.Of(policy.Attributes, clone);
        var blob = staged.After.Content;
        var checksOutCrlf =
            conversion.Checkout == Ending.Crlf
            && conversion.AddsCrOnCheckout(ByteStats.Of(blob))
            && (!isScript || policy.Attributes.Declared?.Checkout is not null);
        // Git will take the CRs out again on add, so a file that needs them can keep them on disk.
        checksOutCrlf |=
            policy.KeepsCrlf(staged.After.Scan) && conversion.StripsCrOnAdd(ByteStats.Of(working), ByteStats.Of(blob));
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

    /// <summary>Why <see cref="Apply"/> must leave the working file as it is, or null. Completes "on disk, ...".</summary>
    public static string? WhyNot(Repair staged, byte[] working, PathPolicy policy)
    {
        var scan = Scanner.Of(working, policy.WorkingScan);
        if (working.AsSpan().SequenceEqual(staged.Before.Content) || IsSameKind(scan, staged.After.Scan))
            return null;
        return scan.Utf16Damage is { Invertible: true } && Repairs<Utf16DamagedRule>(staged) ? null
            : scan.DataFormat is { } format ? $"it is {format}"
            : scan.IsText ? "it is another kind of file"
            : "it is not text";
    }

    /// <summary>Whether adding the file would store this blob.</summary>
    public static bool Matches(byte[] working, byte[] blob, Conversion conversion) =>
        conversion.ToStored(working, blob).AsSpan().SequenceEqual(blob);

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
        OldLines Kept(bool any, ViolationCounter countViolations) => any ? OldLines.Of(lines, [staged.After], countViolations) : OldLines.None;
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
    /// Under working-tree-encoding the bytes of equal lines differ, so an unedited file is stood in for by its blob.
    /// </summary>
    private static Document InStoredEncoding(Document working, Document blob) =>
        working.Lines().Select(line => line.Terminator).SequenceEqual(blob.Lines().Select(line => line.Terminator))
            ? blob
            : working;
}
