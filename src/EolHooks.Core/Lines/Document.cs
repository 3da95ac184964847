using EolHooks.Core.Scans;

namespace EolHooks.Core.Lines;

public enum Terminator : byte
{
    None,
    Lf,
    Crlf,
    Doubled,

    /// <summary>Only in a file that has no LF at all.</summary>
    Cr,
}

/// <summary>Offsets are in code units: the text is from Start to End, and the terminator from End to Next.</summary>
public readonly record struct Line(int Index, int Start, int End, int Next, Terminator Terminator)
{
    public Ending? Ending =>
        Terminator switch
        {
            Terminator.Lf => Core.Ending.Lf,
            Terminator.Crlf => Core.Ending.Crlf,
            _ => null,
        };
}

/// <summary>Content that is in memory as a whole, read as lines.</summary>
public sealed class Document
{
    private readonly ReadOnlyMemory<byte> _view;
    private readonly byte[] _bom;
    private readonly bool _masked;
    private Dictionary<Document, LineAlignment>? _alignments;

    /// <param name="scan">Saves scanning the content again.</param>
    public Document(byte[] content, ScanOptions options, Scan? scan = null)
    {
        (Content, Options) = (content, options);
        Scan = scan ?? Scanner.Of(content, options);
        var view = new TextView(Scan.Encoding, options.Path);
        (_view, _bom, _masked) = (content, view.Bom.ToArray(), view.IsMasked);
        if (!view.IsPlain)
        {
            var buffer = new byte[(content.Length / Scan.Encoding.Width) + 1];
            _view = buffer.AsMemory(0, view.Of(content, buffer).Length);
        }
    }

    public byte[] Content { get; }

    public ScanOptions Options { get; }

    public Scan Scan { get; }

    /// <summary>The length of a BOM in code units.</summary>
    public int BomLength => _bom.Length;

    /// <summary>Where the first line starts: after the leading BOM.</summary>
    public int Start => Scan.Header.HasBom ? BomLength : 0;

    internal int LineCount => LineStarts.Length - 1;

    /// <summary>Ends with where a further line would start.</summary>
    private int[] LineStarts => field ??= FindLineStarts();

    internal Line this[int index] => LineAt(index, LineStarts[index]);

    public Document With(byte[] content) => new(content, Options);

    public IEnumerable<Line> Lines()
    {
        var index = 0;
        for (var start = Start; Scan.IsText && start < _view.Length;)
        {
            var line = LineAt(index++, start);
            yield return line;
            start = line.Next;
        }
    }

    public ReadOnlySpan<byte> View(Line line) => _view.Span[line.Start..line.End];

    public ReadOnlySpan<byte> Bytes(int start, int end) =>
        Content.AsSpan((start * Scan.Encoding.Width)..(end * Scan.Encoding.Width));

    public long LineNumberAt(int offset)
    {
        var before = _view.Span[..offset];
        return 1 + before.Count((byte)'\n') + (_masked ? before.Count(DataMask.HiddenLf) : 0);
    }

    public int LeadingBoms(Line line)
    {
        var count = 0;
        for (var text = View(line); text.StartsWith(_bom); text = text[BomLength..])
            count++;
        return count;
    }

    public bool IsMarker(Line line) =>
        View(line)[(LeadingBoms(line) * BomLength)..] is [(byte)'<' or (byte)'>', ..] text
        && text.IndexOfAnyExcept(text[0]) == Options.MarkerSize
        && text[Options.MarkerSize] == ' ';

    /// <summary>Kept, since every finding and its repair ask again.</summary>
    internal LineAlignment AlignedWith(Document baseline) =>
        (_alignments ??= []).TryGetValue(baseline, out var known) ? known : _alignments[baseline] = new(this, baseline);

    internal ReadOnlySpan<byte> Text(int index) => Bytes(LineStarts[index], this[index].End);

    internal ReadOnlySpan<byte> WholeLine(int index) => Bytes(LineStarts[index], LineStarts[index + 1]);

    private int[] FindLineStarts()
    {
        var starts = new int[Lines().Count() + 1];
        foreach (var line in Lines())
            (starts[line.Index], starts[line.Index + 1]) = (line.Start, line.Next);
        return starts;
    }

    private Line LineAt(int index, int start)
    {
        var rest = _view.Span[start..];
        var at = rest.IndexOf(Scan.IsCrOnly ? (byte)'\r' : (byte)'\n');
        if (at < 0)
            return new(index, start, _view.Length, _view.Length, Terminator.None);
        if (Scan.IsCrOnly)
            return new(index, start, start + at, start + at + 1, Terminator.Cr);

        var end = rest[..at].LastIndexOfAnyExcept((byte)'\r') + 1;
        var terminator = (at - end) switch
        {
            0 => Terminator.Lf,
            1 => Terminator.Crlf,
            _ => Terminator.Doubled,
        };
        return new(index, start, start + end, start + at + 1, terminator);
    }
}
