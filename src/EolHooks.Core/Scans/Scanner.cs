using System.Buffers;

namespace EolHooks.Core.Scans;

/// <summary>Reads content once, in chunks of any size, in constant memory.</summary>
public sealed class Scanner(ScanOptions options)
{
    private const int ChunkSize = 32 * 1024;

    private readonly ByteCounter? _bytes = options.CountBytes ? new() : null;
    private ArrayBufferWriter<byte>? _head;
    private FileHeader? _header;
    private TextScanner? _text;
    private EncodingDetector? _signs;
    private long _length;

    public static Scan Of(ReadOnlySpan<byte> content, ScanOptions options)
    {
        var scanner = new Scanner(options);
        scanner.Open(content);
        return scanner.Finish();
    }

    public static Scan Of(Stream content, ScanOptions options)
    {
        if (content is MemoryStream memory && memory.TryGetBuffer(out var whole))
            return Of(whole.AsSpan(), options);

        var chunk = ArrayPool<byte>.Shared.Rent(ChunkSize);
        var scanner = new Scanner(options);
        var read = content.ReadAtLeast(chunk, FileHeader.Length, throwOnEndOfStream: false);
        scanner.Open(chunk.AsSpan(0, read));
        while (scanner.WantsMore && (read = content.Read(chunk)) > 0)
            scanner.Feed(chunk.AsSpan(0, read));
        ArrayPool<byte>.Shared.Return(chunk);
        return scanner.Finish();
    }

    /// <summary>False once no further byte can change the result.</summary>
    public bool WantsMore =>
        _header is null || _text is { WantsMore: true } || _signs is { WantsMore: true } || _bytes is { Stats.HasCrlf: false };

    public void Feed(ReadOnlySpan<byte> chunk)
    {
        if (_header is not null)
        {
            Count(chunk);
            return;
        }
        (_head ??= new()).Write(chunk);
        if (_head.WrittenCount >= FileHeader.Length)
            Open(_head.WrittenSpan);
    }

    public Scan Finish()
    {
        var header = _header ?? Open(_head is null ? [] : _head.WrittenSpan);
        var scan = _text?.Finish(header, _length, _bytes?.Stats) ?? new(ContentKind.Binary, header, _length, _bytes?.Stats);
        var signs = _signs?.Finish() ?? default;
        return signs == default ? scan : scan with { Rare = scan.Rare with { EncodingSigns = signs } };
    }

    private FileHeader Open(ReadOnlySpan<byte> start)
    {
        var head = start[..Math.Min(start.Length, FileHeader.Length)];
        var header = FileHeader.Of(head, options.DeclaredEncoding);
        _header = header;
        _text = header.LooksBinary ? null : new TextScanner(options, header, head);
        var startsAs8BitText = !header.Encoding.IsWide && (!header.LooksBinary || FileHeader.IsTextUpToNul(head));
        _signs = startsAs8BitText ? new(options.SkipsUtf8Check) : null;
        Count(start);
        return header;
    }

    /// <summary>In chunks, so that one character that is not ASCII has only its own chunk decoded.</summary>
    private void Count(ReadOnlySpan<byte> content)
    {
        _length += content.Length;
        while (!content.IsEmpty)
        {
            var chunk = content[..Math.Min(ChunkSize, content.Length)];
            var line = _text?.Line ?? 1;
            var isAscii = _text?.Feed(chunk) ?? false;
            _signs?.Feed(chunk, line, isAscii);
            _bytes?.Feed(chunk, _text?.CounterOfBytes);
            content = content[chunk.Length..];
        }
    }
}
