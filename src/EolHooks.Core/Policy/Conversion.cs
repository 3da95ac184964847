using EolHooks.Core.Scans;

namespace EolHooks.Core.Policy;

public enum TextMode
{
    Never,
    Auto,
    Always,
}

public enum AutoCrlf
{
    False,
    True,
    Input,
}

/// <summary>The settings of one clone that git's conversion depends on.</summary>
/// <param name="Eol">core.eol, with "native" resolved.</param>
public sealed record CloneConfig(AutoCrlf AutoCrlf, Ending Eol);

/// <param name="Checkout">Null where each clone's config decides.</param>
/// <param name="Cause">The attribute that decided, as a user would write it.</param>
public sealed record DeclaredConversion(TextMode Mode, Ending? Checkout, string Cause);

/// <summary>What git does to a file's endings on add and on checkout. A test compares every case with git.</summary>
public readonly record struct Conversion(TextMode Mode, Ending Checkout)
{
    public static Conversion Of(Attributes attributes, CloneConfig config)
    {
        var checkout = config.AutoCrlf switch
        {
            AutoCrlf.True => Ending.Crlf,
            AutoCrlf.Input => Ending.Lf,
            _ => config.Eol,
        };
        return attributes.Declared is { } declared
            ? new(declared.Mode, declared.Checkout ?? checkout)
            : new(config.AutoCrlf == AutoCrlf.False ? TextMode.Never : TextMode.Auto, checkout);
    }

    /// <param name="indexed">The blob that the index holds before the add, if any.</param>
    public bool StripsCrOnAdd(ByteStats file, ByteStats? indexed) =>
        file.HasCrlf
        && (Mode == TextMode.Always || (Mode == TextMode.Auto && !file.GitCallsBinary && indexed is not { IsCrlfText: true }));

    public bool AddsCrOnCheckout(ByteStats blob) =>
        Checkout == Ending.Crlf
        && blob.HasBareLf
        && (Mode == TextMode.Always || (Mode == TextMode.Auto && !blob.GitCallsBinary && !blob.HasCrlf));

    /// <summary>The ending that an add and a checkout would wipe from a file, which is what core.safecrlf tests.</summary>
    public Ending? LostOnRoundTrip(ByteStats file, ByteStats? indexed)
    {
        var stripped = StripsCrOnAdd(file, indexed);
        var restored = stripped ? Checkout == Ending.Crlf : AddsCrOnCheckout(file);
        return stripped && !restored ? Ending.Crlf
            : restored && file.HasBareLf ? Ending.Lf
            : null;
    }

    public byte[] ToStored(byte[] file, byte[]? indexed) =>
        StripsCrOnAdd(ByteStats.Of(file), indexed is null ? null : ByteStats.Of(indexed)) ? ByteConversion.StripCr(file) : file;

    public byte[] ToWorking(byte[] blob) => AddsCrOnCheckout(ByteStats.Of(blob)) ? ByteConversion.AddCr(blob) : blob;

    internal static DeclaredConversion? Declared(Attributes attributes)
    {
        var declared = From("text", attributes) ?? From("crlf", attributes);
        if (declared is { Mode: TextMode.Never } || Endings.Parse(attributes["eol"]) is not { } eol)
            return declared;
        return declared is { Mode: TextMode.Auto }
            ? declared with
            {
                Checkout = eol,
            }
            : new(TextMode.Always, eol, declared?.Cause ?? attributes.Format("eol"));
    }

    private static DeclaredConversion? From(string name, Attributes attributes) =>
        attributes[name] switch
        {
            Attributes.Set => new(TextMode.Always, null, name),
            Attributes.Unset => new(TextMode.Never, null, attributes.Format(name)),
            "input" => new(TextMode.Always, Ending.Lf, attributes.Format(name)),
            "auto" => new(TextMode.Auto, null, attributes.Format(name)),
            _ => null,
        };
}
