using System.Diagnostics;
using System.Text;
using EolHooks.Core.Scans;

namespace EolHooks.Benchmarks;

internal static class ScannerSpeed
{
    private const int Size = 256 << 20;

    public static void Print()
    {
        var sample = string.Concat(SourceText.Files(seed: 1).Take(200));
        var (lf, crlf) = (Fill(sample), Fill(sample.Replace("\n", "\r\n")));
        Console.WriteLine(
            $"Scanner, 256 MiB of clean text: LF {Rate(() => Scanner.Of(lf, new(new("a.cs"))).Lf.Any):F1} GB/s, "
                + $"CRLF {Rate(() => Scanner.Of(crlf, new(new("a.cs"))).Crlf.Any):F1} GB/s. A plain search for one byte: {Rate(() => !lf.Contains((byte)0)):F1} GB/s."
        );
    }

    private static byte[] Fill(string sample)
    {
        var (unit, text) = (Encoding.UTF8.GetBytes(sample), new byte[Size]);
        for (var at = 0; at < Size; at += unit.Length)
            unit.AsSpan(0, Math.Min(unit.Length, Size - at)).CopyTo(text.AsSpan(at));
        return text;
    }

    private static double Rate(Func<bool> work) =>
        Size
        / 1e9
        / Median.Of(
            Enumerable
                .Range(0, 9)
                .Select(_ =>
                {
                    var watch = Stopwatch.StartNew();
                    return work()
                        ? watch.Elapsed.TotalSeconds
                        : throw new InvalidOperationException("The scan gave the wrong answer.");
                })
        );
}
