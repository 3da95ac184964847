using EolHooks.Core.FileTypes;

namespace EolHooks.Core.Scans;

/// <summary>The part of a scan that runs once the first bytes look like text.</summary>
internal sealed class TextScanner
{
    private const int Slice = 4096;

    private readonly TextView _view;
    private readonly LineCounter _lines;
    private readonly Utf16DamageDetector? _utf16;
    private readonly PhraseSearch? _signature;
    private readonly FileFormat? _signed;
    private readonly FileFormat? _format;

    public TextScanner(ScanOptions options, FileHeader header, ReadOnlySpan<byte> head)
    {
        var (encoding, named) = (header.Encoding, FileFormats.Named(options.Path));
        _view = new(encoding, named);
        _lines = new(options.MarkerSize, encoding.IsWide, _view.IsMasked);
        _utf16 = encoding.Width == 2 ? new(encoding.BigEndian) : null;
        _signed = Array.Find(named, format => format.RequiredText is not null);
        _signature = _signed?.RequiredText is { } phrase ? new(RawText.Encode(phrase)) : null;
        _format = options.DeclaredFormat ?? FileFormats.Identify(named, Narrowed(head, header));
    }

    public long Line => _lines.Line;

    /// <summary>Null unless the counter has seen every byte so far, as it is.</summary>
    public LineCounter? CounterOfBytes => _view.IsPlain && !_lines.SawNul ? _lines : null;

    // Damaged UTF-16 can read as NULs, and only its end tells it from a binary.
    public bool WantsMore => !_lines.SawNul || _utf16 is not null;

    /// <inheritdoc cref="LineCounter.Feed"/>
    public bool Feed(ReadOnlySpan<byte> chunk)
    {
        _utf16?.Feed(chunk);
        return _view.IsPlain ? FeedView(chunk) : FeedInSlices(chunk);
    }

    public Scan Finish(FileHeader header, long length, ByteStats? bytes)
    {
        if (_utf16?.Finish(readsAsText: !_lines.SawNul) is { } damage)
            return new(ContentKind.DamagedUtf16, header, length, bytes) { Rare = RareParts.None with { Utf16Damage = damage } };
        if (_lines.SawNul || _view.EndsInsideUnit)
            return new(ContentKind.Binary, header, length, bytes);
        return _lines.Finish(header, length, bytes, _signature is { Found: true } ? _signed : _format);
    }

    /// <summary>The head after its BOM, with a byte for each code unit.</summary>
    private static ReadOnlySpan<byte> Narrowed(ReadOnlySpan<byte> head, FileHeader header)
    {
        var text = header.HasBom ? head[header.Encoding.Bom.Length..] : head;
        if (!header.Encoding.IsWide)
            return text;
        var narrow = new byte[text.Length];
        return narrow.AsSpan(0, new WideCodeUnits(header.Encoding).Narrow(text, narrow));
    }

    private bool FeedInSlices(ReadOnlySpan<byte> chunk)
    {
        Span<byte> buffer = stackalloc byte[Slice + 1];
        var isAscii = true;
        for (var at = 0; at < chunk.Length; at += Slice)
            isAscii &= FeedView(_view.Of(chunk.Slice(at, Math.Min(Slice, chunk.Length - at)), buffer));
        return isAscii;
    }

    private bool FeedView(ReadOnlySpan<byte> view)
    {
        _signature?.Feed(view);
        return _lines.Feed(view);
    }
}
