using System.Diagnostics;
using EolHooks.Core;
using EolHooks.Core.Lines;
using EolHooks.Core.Scans;

namespace EolHooks.Engine.Diagnostics;

/// <summary>One version of the file being explained.</summary>
/// <param name="Terminators">Of each line that has one. Empty for a file too large to hold.</param>
public sealed record FileVersion(Scan Scan, IReadOnlyList<Terminator> Terminators)
{
    public ByteStats Bytes => Scan.Bytes ?? throw new UnreachableException();

    internal static FileVersion Read(Stream content, long size, ScanOptions options)
    {
        options = options with { CountBytes = true };
        if (size > Limits.InMemory)
            return new(Scanner.Of(content, options), []);
        using var whole = new MemoryStream();
        content.CopyTo(whole);
        var document = new Document(whole.ToArray(), options);
        return new(document.Scan, [.. document.Lines().Select(line => line.Terminator).Where(one => one != Terminator.None)]);
    }
}
