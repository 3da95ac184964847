using EolHooks.Core.FileTypes;
using EolHooks.Core.Scans;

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
/// <param name="Step">Which of the six documented steps decided.</param>
public sealed record ExpectedEnding(Ending Ending, int Step, string Why, EndingStrictness Strictness)
{
    public bool IsRequired => Strictness == EndingStrictness.Required;

    /// <summary>A clone's config never causes a finding, but a repair finishes the conversion that the damage stopped.</summary>
    public bool IsByAutoCrlf { get; init; }

    public static ExpectedEnding For(FileToCheck file) => file.Basis == CheckBasis.Working ? OnDisk(file) : Stored(file);

    private static ExpectedEnding Stored(FileToCheck file)
    {
        var (policy, content) = (file.Policy, file.Content);
        if (content.Header.IsLfsPointer)
            return Require(Ending.Lf, 1, "a Git LFS pointer needs it");
        if (content.Format is { IsScript: true } format)
            return Require(Ending.Lf, 1, $"{format.What} needs it");
        if (file.IsScript)
            return Require(Ending.Lf, 1, "a #! script needs it");
        if (policy.KeepsCrlf(content))
            return ForCrlfFormat(file);
        if (policy.Required is { } required)
            return Require(required, 2, $".gitattributes has eolhooks={required.Key()}");

        if (policy.Attributes.Declared is { Mode: not TextMode.Never } declared && IsStoredAsBytes(file))
        {
            if (declared.Mode == TextMode.Always || !IsStoredWithCrlf(file))
                return Require(Ending.Lf, 3, $".gitattributes has {declared.Cause}, so git stores LF");
            return Choose(file, allowed: Ending.Lf);
        }
        return policy.EditorConfig switch
        {
            Ending.Lf => Require(Ending.Lf, 4, ".editorconfig has end_of_line = lf"),
            var allowed => Choose(file, content.Treatment == EndingTreatment.NeedsCrlf ? Ending.Crlf : allowed),
        };
    }

    private static ExpectedEnding Require(Ending ending, int step, string why) => new(ending, step, why, EndingStrictness.Required);

    private static bool IsStoredAsBytes(FileToCheck file) => file.Policy.IsStoredAsBytes(file.Content);

    /// <summary>CRLF is never required of it, since most such files work with LF, but none is taken away.</summary>
    private static ExpectedEnding ForCrlfFormat(FileToCheck file)
    {
        // Under "text" git itself takes the CRs out, and putting them back would show the file as modified for ever.
        var chosen = Choose(file.Policy.ForcesText ? file with { MayFlip = true } : file, allowed: Ending.Crlf);
        var hadLf = file.OldDamageBaselines.Any(scan => scan.Majority == Ending.Lf);
        var staysLf = !file.Content.HasCrlf || (hadLf && file.Content.Majority == Ending.Lf);
        return chosen.Ending == Ending.Crlf || (staysLf && file.Content.HasEndings)
            ? chosen
            : new(Ending.Crlf, chosen.Step, $"{file.Content.Format?.What} needs it", EndingStrictness.Preferred);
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
            return new(file.Content.Majority ?? ending, 5, "the parents differ, and most lines have it", EndingStrictness.Preferred);
        if (earlier.Exists(scan => scan.IsMixed))
            return new(ending, 5, "most lines had it before", EndingStrictness.Preferred);
        return new(
            ending,
            5,
            "the file had it before",
            allowed == ending.Other() || file.MayFlip ? EndingStrictness.Preferred : EndingStrictness.Established
        );
    }

    private static ExpectedEnding ForNewFile(FileToCheck file, Ending tie)
    {
        var converted =
            file is { Basis: not CheckBasis.Stored, Config.AutoCrlf: not AutoCrlf.False, Policy.Attributes.Declared: null };
        if (converted && IsStoredAsBytes(file))
            return new(Ending.Lf, 6, "core.autocrlf stores new files with it", EndingStrictness.Preferred) { IsByAutoCrlf = true };
        return file.Content.Majority is { } majority
            ? new(majority, 6, "most lines have it", EndingStrictness.Preferred)
            : new(
                tie,
                6,
                tie == Ending.Lf ? "the default, as neither ending leads" : ".editorconfig breaks the tie",
                EndingStrictness.Preferred
            );
    }

    private static ExpectedEnding OnDisk(FileToCheck file)
    {
        var stored = Stored(file);
        var conversion = Conversion.Of(
            file.Policy.Attributes,
            file.Config ?? throw new ArgumentException("A working file has a clone.", nameof(file))
        );
        if (stored.Ending == Ending.Crlf || !IsStoredAsBytes(file) || !Converts(conversion, file))
            return stored;
        // Git would break this script on checkout. Tolerate that, since doctor reports it, but never bring it about.
        if (stored.Step == 1 && conversion.Checkout == Ending.Crlf)
            return stored with { Strictness = EndingStrictness.Preferred };
        // Git reads these with either ending, and tools write them with LF, as init does.
        var isGitsOwn = file.Path.Name is ".gitattributes" or ".gitignore" or ".gitmodules" or ".eolhooks";
        if (conversion.Checkout == Ending.Crlf && isGitsOwn)
            return new(file.Content.Majority ?? Ending.Crlf, stored.Step, "most lines have it", EndingStrictness.Preferred);
        if (conversion.Checkout == Ending.Lf && file.Policy.KeepsCrlf(file.Content))
            return stored;
        return Require(conversion.Checkout, stored.Step, "git would check it out so");
    }

    private static bool Converts(Conversion conversion, FileToCheck file) =>
        conversion.Mode switch
        {
            TextMode.Auto when file.Baselines is [{ Bytes: ByteStats blob }] => !blob.HasCrlf && !blob.GitCallsBinary,
            TextMode.Auto => !file.Content.LoneCr.Any || file.Content.IsCrOnly,
            var mode => mode == TextMode.Always,
        };
}
