using System.Buffers.Text;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Objects;

/// <summary>The output of git cat-file --batch. As a stream, it reads the current blob and ends where that ends.</summary>
internal sealed class BatchStream(Stream output) : Stream
{
    private const int LongestHeader = 200;

    private readonly BufferedStream _output = new(output, 64 * 1024);

    public long Unread { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Reads "ID blob SIZE" and returns the size, or "ID missing" and returns null.</summary>
    public long? NextBlob()
    {
        Span<byte> header = stackalloc byte[LongestHeader];
        var length = 0;
        while (NextByte() is not (byte)'\n' and var value && length < header.Length)
            header[length++] = value;
        header = header[..length];

        if (header.EndsWith(" missing"u8))
            return null;
        var space = header.LastIndexOf((byte)' ') + 1;
        if (!header[..space].EndsWith(" blob "u8) || !Utf8Parser.TryParse(header[space..], out long size, out _) || size < 0)
            throw NulRecords.Malformed(header);
        return Unread = size;
    }

    public void FinishBlob()
    {
        if (Unread > 0)
            CopyTo(Null);
        NextByte();
    }

    public override int Read(Span<byte> buffer)
    {
        if (Unread == 0 || buffer.IsEmpty)
            return 0;
        var read = _output.Read(buffer[..(int)Math.Min(buffer.Length, Unread)]);
        Unread -= read;
        return read > 0 ? read : throw new EndOfStreamException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private byte NextByte() => _output.ReadByte() is >= 0 and var value ? (byte)value : throw new EndOfStreamException();
}
