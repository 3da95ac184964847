using System.IO.Hashing;

namespace EolHooks.Core.Lines;

/// <summary>Finds a document's lines by their text. It takes six bytes a line, where a dictionary takes about thirty.</summary>
internal sealed class LineSet(Document document, int capacity)
{
    // Line numbers counted from 1, so that 0 is a free slot.
    private readonly int[] _slots = new int[capacity + (capacity / 2) + 1];

    // So that no file can be made to collide.
    private readonly long _seed = Random.Shared.NextInt64();

    /// <returns>The first line that was added with this text.</returns>
    public int Add(int line)
    {
        ref var slot = ref SlotFor(document.Text(line));
        if (slot == 0)
            slot = line + 1;
        return slot - 1;
    }

    public int? Find(ReadOnlySpan<byte> text) => SlotFor(text) is > 0 and var slot ? slot - 1 : null;

    private ref int SlotFor(ReadOnlySpan<byte> text)
    {
        var at = (int)(XxHash3.HashToUInt64(text, _seed) % (ulong)_slots.Length);
        while (_slots[at] != 0 && !document.Text(_slots[at] - 1).SequenceEqual(text))
            at = (at + 1) % _slots.Length;
        return ref _slots[at];
    }
}
