using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EolHooks.Core.Scans;

/// <summary>
/// A part of a text in which every line has the same ending, and there is no other CR, no NUL, no BOM and no conflict marker.
/// Nearly all of a clean file is one such run, which is measured in one pass with vectors.
/// </summary>
/// <remarks>
/// The vectors have 128 bits. Native AOT offers wider ones only in a build that does not start on a processor without them.
/// </remarks>
internal readonly record struct UniformRun(int End, long Endings, bool IsAscii)
{
    public const int Block = 4 * Width;

    /// <summary>A row of this many brackets fills four aligned bytes, wherever it starts. Only those are looked for.</summary>
    public const int ShortestMarker = 7;

    private const int Width = 16;

    /// <summary>The run ends at most a block before the first byte that needs a closer look.</summary>
    /// <param name="start">At least 1, since each byte is compared with the one before it.</param>
    public static UniformRun From(ReadOnlySpan<byte> view, int start, Ending ending)
    {
        var (at, endings, isAscii) = (start, 0L, true);
        while (true)
        {
            at = SkipAscii(view, at, ending, ref endings, out var isUniform);
            if (!isUniform || MayHoldBomOrNul(view.Slice(at - 1, Block + 1)))
                break;
            endings += view.Slice(at, Block).Count((byte)'\n');
            (at, isAscii) = (at + Block, false);
        }
        // A marker may begin in the last few bytes.
        while (at > start && view[at - 1] is (byte)'<' or (byte)'>')
            at--;
        return new(at, endings, isAscii);
    }

    /// <param name="isUniform">Whether it stopped at a whole block that has the right endings and no row of brackets.</param>
    private static int SkipAscii(ReadOnlySpan<byte> view, int at, Ending ending, ref long endings, out bool isUniform)
    {
        ref var first = ref MemoryMarshal.GetReference(view);
        var needsCr = ending == Ending.Crlf ? Vector128<byte>.AllBitsSet : Vector128<byte>.Zero;
        var found = 0L;
        for (isUniform = false; at <= view.Length - Block; at += Block)
        {
            // As signed numbers, the bytes that are not ASCII are below NUL.
            var (faults, least) = (Vector128<byte>.Zero, Vector128.Create(sbyte.MaxValue));
            ref var block = ref Unsafe.Add(ref first, at);
            var lfs =
                Examine(ref block, 0, needsCr, ref faults, ref least)
                + Examine(ref block, Width, needsCr, ref faults, ref least)
                + Examine(ref block, 2 * Width, needsCr, ref faults, ref least)
                + Examine(ref block, 3 * Width, needsCr, ref faults, ref least);
            if ((faults | Vector128.LessThan(least, Vector128.Create((sbyte)2)).AsByte()).ExtractMostSignificantBits() != 0)
            {
                isUniform = faults == Vector128<byte>.Zero;
                break;
            }
            found += lfs;
        }
        endings += found;
        return at;
    }

    /// <returns>The number of LFs in one vector.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Examine(
        ref byte block,
        int offset,
        Vector128<byte> needsCr,
        ref Vector128<byte> faults,
        ref Vector128<sbyte> least
    )
    {
        var here = Vector128.LoadUnsafe(ref Unsafe.Add(ref block, offset));
        var followsCr = Vector128.Equals(Vector128.LoadUnsafe(ref Unsafe.Add(ref block, offset - 1)), Vector128.Create((byte)'\r'));
        var isLf = Vector128.Equals(here, Vector128.Create((byte)'\n'));
        // '<' and '>' differ in one bit.
        var brackets = Vector128.Equals((here | Vector128.Create((byte)2)).AsUInt32(), Vector128.Create((byte)'>').AsUInt32());
        faults |= (followsCr ^ (isLf & needsCr)) | brackets.AsByte();
        least = Vector128.Min(least, here.AsSByte());
        return BitOperations.PopCount(isLf.ExtractMostSignificantBits());
    }

    private static bool MayHoldBomOrNul(ReadOnlySpan<byte> block) =>
        block.ContainsAny((byte)0, DataMask.HiddenLf) || block.IndexOf([(byte)'\n', WideCodeUnits.Bom]) >= 0;
}
