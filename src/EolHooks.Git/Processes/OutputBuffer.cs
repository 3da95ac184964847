using System.Buffers;

namespace EolHooks.Git.Processes;

/// <summary>Gathers a program's output. A buffer that doubles would take four times the room of a large listing.</summary>
internal sealed class OutputBuffer
{
    private const int Chunk = 32 * 1024;

    private readonly List<byte[]> _chunks = [];
    private int _length;

    public async Task Read(Stream output, CancellationToken cancel)
    {
        for (var read = Chunk; read == Chunk; _length = checked(_length + read))
        {
            _chunks.Add(ArrayPool<byte>.Shared.Rent(Chunk));
            read = await output.ReadAtLeastAsync(_chunks[^1].AsMemory(0, Chunk), Chunk, throwOnEndOfStream: false, cancel);
        }
    }

    /// <summary>Can be asked once.</summary>
    public byte[] Take()
    {
        var all = GC.AllocateUninitializedArray<byte>(_length);
        foreach (var (at, chunk) in _chunks.Index())
        {
            chunk.AsSpan(0, Math.Min(Chunk, _length - (at * Chunk))).CopyTo(all.AsSpan(at * Chunk));
            ArrayPool<byte>.Shared.Return(chunk);
        }
        _chunks.Clear();
        return all;
    }
}
