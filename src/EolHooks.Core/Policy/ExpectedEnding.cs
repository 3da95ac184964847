using EolHooks.Core.FileTypes;

namespace EolHooks.Core.Policy;

/// <summary>What it means for a file to have the other ending throughout.</summary>
public enum EndingStrictness
{
    /// <summary>That is allowed. The ending is only the target of a repair.</summary>
    Preferred,

    /// <summary>That is a flip.</summary>
    Established,

    Required,
}

/// <summary>The ending that a file should have.</summary>
public sealed record ExpectedEnding(Ending Ending, EndingSource Source, EndingStrictness Strictness = EndingStrictness.Preferred)
{
    /// <summary>The format that needs the ending, if one does.</summary>
    public FormatId? Format { get; init; }

    /// <summary>The attribute under which git stores LF, if that decided.</summary>
    public string? Attribute { get; init; }

    /// <summary>Set where a working file needs another ending than git alone would expect of it.</summary>
    public DiskEnding? Disk { get; init; }

    /// <summary>Whether the next checkout gives a working file the wrong ending again, unless it gets an attribute.</summary>
    public bool NeedsAttribute { get; init; }

    public bool IsRequired => Strictness == EndingStrictness.Required;

    /// <summary>A clone's config never causes a finding, but a repair finishes the conversion that the damage stopped.</summary>
    public bool IsByAutoCrlf => Source is EndingSource.AutoCrlf or EndingSource.StoppedConversion;

    public static ExpectedEnding For(FileToCheck file) =>
        file.Basis == CheckBasis.Working ? WorkingEnding.For(file) : Stored(file);

    internal static ExpectedEnding Stored(FileToCheck file)
    {
        var (policy, content) = (file.Policy, file.Content);
        if (content.Header.IsLfsPointer)
            return Require(Ending.Lf, EndingSource.LfsPointer);
        if (content.Format is { IsScript: true } format)
            return Require(Ending.Lf, EndingSource.Format) with { Format = format.Id };
        if (file.IsScript)
            return Require(Ending.Lf, EndingSource.Shebang);
        if (policy.KeepsCrlf(content))
            return ForCrlfFormat(file);
        if (policy.Required is { } required)
            return Require(required, EndingSource.EolHooksAttribute);

        if (policy.Attributes.Declared is { Mode: not TextMode.Never } declared && policy.IsStoredAsBytes(content))
        {
            return declared.Mode == TextMode.Always || !IsStoredWithCrlf(file)
                ? Require(Ending.Lf, EndingSource.GitAttribute) with { Attribute = declared.Cause }
                : Choose(file, allowed: Ending.Lf);
        }
        return policy.EditorConfig switch
        {
            Ending.Lf => Require(Ending.Lf, EndingSource.EditorConfig),
            var allowed => Choose(file, content.Treatment == EndingTreatment.NeedsCrlf ? Ending.Crlf : allowed),
        };
    }

    internal static ExpectedEnding Require(Ending ending, EndingSource source) => new(ending, source, EndingStrictness.Required);

    /// <summary>CRLF is never required of it, since most such files work with LF, but none is taken away.</summary>
    private static ExpectedEnding ForCrlfFormat(FileToCheck file)
    {
        // Under "text" git itself takes the CRs out, and putting them back would show the file as modified for ever.
        var chosen = Choose(file.Policy.ForcesText ? file with { MayFlip = true } : file, allowed: Ending.Crlf);
        var hadLf = file.OldDamageBaselines.Any(scan => scan.Majority == Ending.Lf);
        var staysLf = !file.Content.HasCrlf || (hadLf && file.Content.Majority == Ending.Lf);
        return chosen.Ending == Ending.Crlf || (staysLf && file.Content.HasEndings)
            ? chosen
            : new(Ending.Crlf, EndingSource.Format) { Format = file.Content.Format?.Id };
    }

    private static bool IsStoredWithCrlf(FileToCheck file) =>
        file.Basis == CheckBasis.Stored
            ? file.Content.HasCrlf
            : file.Baselines.Any(scan => scan.HasCrlf) && file.Baselines.All(scan => scan.Uniform != Ending.Lf);

    /// <param name="allowed">An ending that the whole file may change to.</param>
    private static ExpectedEnding Choose(FileToCheck file, Ending? allowed)
    {
        var tie = file.Policy.EditorConfig ?? Ending.Lf;
        var earlier = file.Baselines.Where(scan => scan.HasEndings).ToList();
        if (earlier.Count == 0)
            return ForNewFile(file, tie);

        var ending = earlier[0].Majority ?? tie;
        if (earlier.Exists(scan => (scan.Majority ?? tie) != ending))
            return new(file.Content.Majority ?? ending, EndingSource.ParentsDiffer);
        if (earlier.Exists(scan => scan.IsMixed))
            return new(ending, EndingSource.BaselineMajority);
        var mayChange = allowed == ending.Other() || file.MayFlip;
        return new(ending, EndingSource.Baseline, mayChange ? EndingStrictness.Preferred : EndingStrictness.Established);
    }

    private static ExpectedEnding ForNewFile(FileToCheck file, Ending tie)
    {
        var converted =
            file is { Basis: not CheckBasis.Stored, Config.AutoCrlf: not AutoCrlf.False, Policy.Attributes.Declared: null };
        if (converted && file.Policy.IsStoredAsBytes(file.Content))
            return new(Ending.Lf, EndingSource.AutoCrlf);
        return file.Content.Majority is { } majority
            ? new(majority, EndingSource.Majority)
            : new(tie, tie == Ending.Lf ? EndingSource.TieDefault : EndingSource.TieByEditorConfig);
    }
}
