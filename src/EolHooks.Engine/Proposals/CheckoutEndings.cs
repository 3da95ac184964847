using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;

namespace EolHooks.Engine.Proposals;

/// <summary>What a stored file will be like on somebody's disk.</summary>
internal static class CheckoutEndings
{
    /// <summary>The default of Git for Windows.</summary>
    private static readonly CloneConfig Windows = new(AutoCrlf.True, Ending.Crlf);

    private static readonly CloneConfig Unix = new(AutoCrlf.False, Ending.Lf);

    public static bool Converts(FileToCheck file) => file.Policy.Attributes.Declared is { Mode: not TextMode.Never };

    /// <summary>The ending that attributes give the file on every disk, if they do.</summary>
    public static Ending? Pinned(FileToCheck file) =>
        Converts(file) ? file.Policy.Attributes.Declared?.Checkout : file.Policy.Required;

    /// <summary>A fixture that is stored with CRs is not meant to run.</summary>
    public static bool BreaksScript(FileToCheck file) =>
        file.IsScript && MayLack(Ending.Lf, file, Windows) && !(file.Content.HasCrlf && MissingAttributes.IsKept(file));

    public static bool TakesNeededCrlf(FileToCheck file) => WantsCrlf(file) && MayLack(Ending.Crlf, file, Unix);

    /// <summary>Whether the format needs CRLF, and nothing says that this file is different.</summary>
    public static bool WantsCrlf(FileToCheck file) =>
        file.Content.Treatment == EndingTreatment.NeedsCrlf
        && !file.Policy.HasOwnLf
        && !file.Policy.IsExemptByAttribute
        && !MissingAttributes.IsKept(file);

    /// <summary>Where the attributes are what is wrong, another check says so.</summary>
    public static bool DisagreesWithEditors(FileToCheck file) =>
        file.Policy.EditorConfig is { } wanted
        && Pinned(file) == wanted.Other()
        && file.Content.HasEndings
        && file.Policy.Exemption(file.Content) is null
        && !(wanted == Ending.Lf ? file.IsScript : WantsCrlf(file));

    private static bool MayLack(Ending wanted, FileToCheck file, CloneConfig clone)
    {
        if (file.Content is not { HasEndings: true, Encoding.IsWide: false })
            return false;
        if (file.Policy.Attributes.HasFilter || Pinned(file) == wanted)
            return false;
        var addsCr =
            Conversion.Of(file.Policy.Attributes, clone) is { Mode: not TextMode.Never, Checkout: Ending.Crlf }
            && file.Content.Uniform == Ending.Lf;
        return (addsCr ? Ending.Crlf : file.Content.Uniform) != wanted;
    }
}
