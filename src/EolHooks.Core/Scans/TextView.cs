using EolHooks.Core.FileTypes;

namespace EolHooks.Core.Scans;

/// <summary>
/// Turns content into the form that the scanner and the repair both read: a byte for each code unit,
/// with the CRs and LFs that are data masked out.
/// </summary>
/// <param name="named">What the file's name says that it is.</param>
internal sealed class TextView(TextEncoding encoding, FileFormat[] named)
{
    private readonly WideCodeUnits? _units = encoding.IsWide ? new(encoding) : null;
    private readonly DataMask? _mask = DataMask.For(FileFormats.PartsOf(named));

    public TextView(TextEncoding encoding, RepoPath path)
        : this(encoding, FileFormats.Named(path)) { }

    public bool IsMasked => _mask is not null;

    /// <summary>Whether the content is its own view.</summary>
    public bool IsPlain => _units is null && _mask is null;

    public bool EndsInsideUnit => _units is { EndsInsideUnit: true };

    /// <summary>A BOM as the view spells it.</summary>
    public ReadOnlySpan<byte> Bom => encoding.IsWide ? [WideCodeUnits.Bom] : TextEncoding.Bytes.Bom;

    /// <param name="view">At least as long as <paramref name="bytes"/> has units, plus one.</param>
    public Span<byte> Of(ReadOnlySpan<byte> bytes, Span<byte> view)
    {
        if (_units is null)
            bytes.CopyTo(view);
        view = view[..(_units?.Narrow(bytes, view) ?? bytes.Length)];
        _mask?.Apply(view);
        return view;
    }
}
