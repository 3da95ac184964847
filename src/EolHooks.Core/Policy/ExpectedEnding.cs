using EolHooks.Core.FileTypes;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Policy;

/// <summary>What it means for a file to have the other ending throughout.</summary>
public enum EndingStrictness
{
    /// <summary>That is allowed. The ending is only the target of a repair.</summary>
    Chosen,

    /// <summary>That is a flip.</summary>
    Kept,

    Required,
}

/// <summary>The ending that a file should have.</summary>
/// <param name="Step">Which of the six documented steps decided.</param>
public sealed record ExpectedEnding(Ending Ending, int Step, string Why, EndingStrictness Firmness)
{
    public bool IsRequired => Firmness == EndingStrictness.Required;

    /// <summary>A clone's config never causes a finding, but a repair finishes the conversion that the damage stopped.</summary>
    public bool IsByAutoCrlf { get; init; }

    public static ExpectedEnding For(FileToCheck subject) => subject.Standing == CheckBasis.Working ? OnDisk(subject) : Stored(subject);

    private static ExpectedEnding Stored(FileToCheck subject)
    {
        var (policy, content) = (subject.Policy, subject.Content);
        if (content.Opening.IsLfsPointer)
            return Require(Ending.Lf, 1, "a Git LFS pointer needs it");
        if (content.Format is { IsScript: true } format)
            return Require(Ending.Lf, 1, $"{format.What} needs it");
        if (subject.IsScript)
            return Require(Ending.Lf, 1, "a #! script needs it");
        if (policy.KeepsCrlf(content))
            return ForCrlfFormat(subject);
        if (policy.Required is { } required)
            return Require(required, 2, $".gitattributes has eolhooks={required.Key()}");

        if (policy.Attributes.Declared is { Mode: not TextMode.Never } declared && IsStoredAsBytes(subject))
        {
            if (declared.Mode == TextMode.Always || !IsStoredWithCrlf(subject))
                return Require(Ending.Lf, 3, $".gitattributes has {declared.Cause}, so git stores LF");
            return Choose(subject, allowed: Ending.Lf);
        }
        return policy.EditorConfig switch
        {
            Ending.Lf => Require(Ending.Lf, 4, ".editorconfig has end_of_line = lf"),
            var allowed => Choose(subject, content.Treatment == EndingTreatment.NeedsCrlf ? Ending.Crlf : allowed),
        };
    }

    private static ExpectedEnding Require(Ending ending, int step, string why) => new(ending, step, why, EndingStrictness.Required);

    private static bool IsStoredAsBytes(FileToCheck subject) => subject.Policy.IsStoredAsBytes(subject.Content);

    /// <summary>CRLF is never required of it, since most such files work with LF, but none is taken away.</summary>
    private static ExpectedEnding ForCrlfFormat(FileToCheck subject)
    {
        // Under "text" git itself takes the CRs out, and putting them back would show the file as modified for ever.
        var chosen = Choose(subject.Policy.ForcesText ? subject with { MayFlip = true } : subject, allowed: Ending.Crlf);
        var hadLf = subject.Excuses.Any(scan => scan.Majority == Ending.Lf);
        var staysLf = !subject.Content.HasCrlf || (hadLf && subject.Content.Majority == Ending.Lf);
        return chosen.Ending == Ending.Crlf || (staysLf && subject.Content.HasEndings)
            ? chosen
            : new(Ending.Crlf, chosen.Step, $"{subject.Content.Format?.What} needs it", EndingStrictness.Chosen);
    }

    private static bool IsStoredWithCrlf(FileToCheck subject) =>
        subject.Standing == CheckBasis.Stored
            ? subject.Content.HasCrlf
            : subject.Baselines.Any(scan => scan.HasCrlf) && subject.Baselines.All(scan => scan.Uniform != Ending.Lf);

    /// <param name="allowed">An ending that the whole file may change to.</param>
    private static ExpectedEnding Choose(FileToCheck subject, Ending? allowed)
    {
        var tie = subject.Policy.EditorConfig ?? Ending.Lf;
        var earlier = subject.Baselines.Where(scan => scan.HasEndings).ToList();
        if (earlier.Count == 0)
            return ForNewFile(subject, tie);

        var ending = earlier[0].Majority ?? tie;
        if (earlier.Exists(scan => (scan.Majority ?? tie) != ending))
            return new(subject.Content.Majority ?? ending, 5, "the parents differ, and most lines have it", EndingStrictness.Chosen);
        if (earlier.Exists(scan => scan.IsMixed))
            return new(ending, 5, "most lines had it before", EndingStrictness.Chosen);
        return new(
            ending,
            5,
            "the file had it before",
            allowed == ending.Other() || subject.MayFlip ? EndingStrictness.Chosen : EndingStrictness.Kept
        );
    }

    private static ExpectedEnding ForNewFile(FileToCheck subject, Ending tie)
    {
        var converted =
            subject is { Standing: not CheckBasis.Stored, Config.AutoCrlf: not AutoCrlf.False, Policy.Attributes.Declared: null };
        if (converted && IsStoredAsBytes(subject))
            return new(Ending.Lf, 6, "core.autocrlf stores new files with it", EndingStrictness.Chosen) { IsByAutoCrlf = true };
        return subject.Content.Majority is { } majority
            ? new(majority, 6, "most lines have it", EndingStrictness.Chosen)
            : new(
                tie,
                6,
                tie == Ending.Lf ? "the default, as neither ending leads" : ".editorconfig breaks the tie",
                EndingStrictness.Chosen
            );
    }

    private static ExpectedEnding OnDisk(FileToCheck subject)
    {
        var stored = Stored(subject);
        var conversion = Conversion.Of(
            subject.Policy.Attributes,
            subject.Config ?? throw new ArgumentException("A working file has a clone.", nameof(subject))
        );
        if (stored.Ending == Ending.Crlf || !IsStoredAsBytes(subject) || !Converts(conversion, subject))
            return stored;
        // Git would break this script on checkout. Tolerate that, since doctor reports it, but never bring it about.
        if (stored.Step == 1 && conversion.Checkout == Ending.Crlf)
            return stored with { Firmness = EndingStrictness.Chosen };
        // Git reads these with either ending, and tools write them with LF, as init does.
        var isGitsOwn = subject.Path.Name is ".gitattributes" or ".gitignore" or ".gitmodules" or ".eolhooks";
        if (conversion.Checkout == Ending.Crlf && isGitsOwn)
            return new(subject.Content.Majority ?? Ending.Crlf, stored.Step, "most lines have it", EndingStrictness.Chosen);
        if (conversion.Checkout == Ending.Lf && subject.Policy.KeepsCrlf(subject.Content))
            return stored;
        return Require(conversion.Checkout, stored.Step, "git would check it out so");
    }

    private static bool Converts(Conversion conversion, FileToCheck subject) =>
        conversion.Mode switch
        {
            TextMode.Auto when subject.Baselines is [{ Bytes: ByteStats blob }] => !blob.HasCrlf && !blob.GitCallsBinary,
            TextMode.Auto => !subject.Content.LoneCr.Any || subject.Content.IsCrOnly,
            var mode => mode == TextMode.Always,
        };
}
