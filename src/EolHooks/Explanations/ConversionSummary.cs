using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Git.Configuration;

namespace EolHooks.Explanations;

/// <summary>What git will do to one file, in plain words.</summary>
internal sealed class ConversionSummary(Attributes attributes, GitConfig config, ByteStats? onDisk, ByteStats? indexed)
{
    private readonly Conversion _conversion = Conversion.Of(attributes, config.Conversion);

    public string OnAdd =>
        Transforms
        + _conversion.Mode switch
        {
            TextMode.Never => $"stores the endings as they are ({Cause}).",
            TextMode.Auto when onDisk is { GitCallsBinary: true } =>
                $"stores it as it is: a NUL, a lone CR or control bytes make it binary to git ({Cause}).",
            TextMode.Auto when indexed is { IsCrlfText: true } =>
                $"stores it as it is, since the index already has it with CRLF ({Cause}).",
            TextMode.Always => $"turns CRLF into LF, whatever the content ({Cause}).",
            _ => $"turns CRLF into LF ({Cause}).",
        };

    public string OnCheckout =>
        _conversion.Mode == TextMode.Never ? "writes the endings as they are stored."
        : _conversion.Checkout == Ending.Lf ? $"writes the endings as they are stored, and adds no CR ({CheckoutCause})."
        : _conversion.Mode == TextMode.Auto && indexed is { } blob && (blob.HasCrlf || blob.GitCallsBinary)
            ? "writes it as it is stored, since it is stored with CRs or as binary."
        : $"turns LF into CRLF ({CheckoutCause}).";

    /// <summary>The test of core.safecrlf: would add and checkout give back the file on disk?</summary>
    public string RoundTrip
    {
        get
        {
            if (onDisk is null)
                return "there is no file on disk to compare.";
            if (attributes.HasFilter || attributes.WorkingEncoding is not null)
                return "not known, since git converts the content first.";
            if (_conversion.LostOnRoundTrip(onDisk, indexed) is not { } lost)
                return "reversible: add and checkout give back the file on disk.";
            var reaction =
                config.IsTrue("core.safecrlf") ? "refuses the add"
                : config["core.safecrlf"] is null || config.Is("core.safecrlf", "warn") ? "warns"
                : "is off";
            return $"not reversible: {lost.Name()} would be replaced by {lost.Other().Name()}. core.safecrlf {reaction}.";
        }
    }

    private string Cause =>
        attributes.Declared?.Cause
        ?? (config.Conversion.AutoCrlf == AutoCrlf.False ? "no attribute or config asks for conversion" : "core.autocrlf");

    private string CheckoutCause =>
        attributes.Declared?.Checkout is { } ending ? (attributes["eol"] is null ? Cause : $"eol={ending.Key()}")
        : config.Conversion.AutoCrlf != AutoCrlf.False ? "core.autocrlf"
        : config["core.eol"] is null ? "this platform's default"
        : "core.eol";

    private string Transforms =>
        (attributes.HasFilter ? $"runs {attributes.Format("filter")}, then " : "")
        + (attributes.WorkingEncoding is { } encoding ? $"recodes {encoding} as UTF-8, then " : "");
}
