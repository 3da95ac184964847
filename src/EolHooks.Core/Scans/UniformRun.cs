using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EolHooks.Core.Scans;

/// <summary>
/// A part of a text in which every line has the same ending, and there is no other CR, no NUL, no BOM and no conflict marker.
/// Nearly all of a clean file is one such run, which is measured in one pass with vectors.
/// </summary>
/// <remarks>
/// It uses only what every x64 processor has: vectors of 128 bits, and no counting of bits.
/// Native AOT offers wider vectors only in a build that does not start on a processor without them.
/// </remarks>
internal readonly record struct UniformRun(int End, int Endings, bool IsAscii)
{
    public const int Block = 4 * Width;

    /// <summary>A row of this many brackets fills four aligned bytes, wherever it starts. Only those are looked for.</summary>
    public const int ShortestMarker = 7;

    private const int Width = 16;

    // So that the count of endings fits into 16 bits.
    private const int Longest = 32 * 1024;

    /// <summary>The run ends at most a block before the first byte that needs a closer look.</summary>
    /// <param name="start">At least 1, since each byte is compared with the one before it.</param>
    public static UniformRun From(ReadOnlySpan<byte> view, int start, Ending ending)
    {
        var needsCr = ending == Ending.Crlf ? Vector128<byte>.AllBitsSet : Vector128<byte>.Zero;
        var endings = Vector128<ushort>.Zero;
        var (at, isAscii) = (start, true);
        for (var last = start + Math.Min(view.Length - start, Longest) - Block; at <= last; at += Block)
        {
            ref var block = ref Unsafe.Add(ref MemoryMarshal.GetReference(view), at);
            var faults = Vector128<byte>.Zero;
            var unusual = Vector128<byte>.Zero;
            var lfs = Vector128<byte>.Zero;
            lfs -= Examine(ref block, 0, needsCr, ref faults, ref unusual);
            lfs -= Examine(ref block, Width, needsCr, ref faults, ref unusual);
            lfs -= Examine(ref block, 2 * Width, needsCr, ref faults, ref unusual);
            lfs -= Examine(ref block, 3 * Width, needsCr, ref faults, ref unusual);
            if ((faults | unusual).ExtractMostSignificantBits() != 0)
            {
                if ((faults | BomsAndNuls(ref block)).ExtractMostSignificantBits() != 0)
                    break;
                isAscii = false;
            }
            endings += (lfs.AsUInt16() & Vector128.Create((ushort)0xFF)) + (lfs.AsUInt16() >>> 8);
        }
        // A marker may begin in the last few bytes.
        while (at > start && view[at - 1] is (byte)'<' or (byte)'>')
            at--;
        return new(at, Vector128.Sum(endings), isAscii);
    }

    /// <param name="faults">Marks a CR or an LF that is not part of the expected ending, and a row of brackets.</param>
    /// <param name="unusual">Marks a NUL, a hidden LF, and a byte that is not ASCII.</param>
    /// <returns>Minus one for each LF.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Examine(
        ref byte block,
        int offset,
        Vector128<byte> needsCr,
        ref Vector128<byte> faults,
        ref Vector128<byte> unusual
    )
    {
        var here = Load(ref block, offset);
        var followsCr = Is(Load(ref block, offset - 1), (byte)'\r');
        var isLf = Is(here, (byte)'\n');
        // '<' and '>' differ in one bit.
        var brackets = Vector128.Equals((here | Vector128.Create((byte)2)).AsUInt32(), Vector128.Create((byte)'>').AsUInt32());
        faults |= (followsCr ^ (isLf & needsCr)) | brackets.AsByte();
        unusual |= Vector128.LessThan(here.AsSByte(), Vector128.Create((sbyte)2)).AsByte();
        return isLf;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> BomsAndNuls(ref byte block)
    {
        var found = Vector128<byte>.Zero;
        for (var offset = 0; offset < Block; offset += Width)
        {
            var here = Load(ref block, offset);
            found |= Is(here | Vector128<byte>.One, DataMask.HiddenLf);
            found |= Is(here, WideCodeUnits.Bom) & Is(Load(ref block, offset - 1), (byte)'\n');
        }
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Load(ref byte block, int offset) => Vector128.LoadUnsafe(ref Unsafe.Add(ref block, offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Is(Vector128<byte> bytes, byte value) => Vector128.Equals(bytes, Vector128.Create(value));
}
