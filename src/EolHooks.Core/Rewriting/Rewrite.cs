using EolHooks.Core.Scanning;

namespace EolHooks.Core.Rewriting;

/// <summary>Which terminators become <paramref name="Target"/>, and whether stray BOMs go.</summary>
public sealed record Rewrite(Ending Target)
{
    public bool OtherEnding { get; init; }

    public bool Doubled { get; init; }

    public bool LoneCr { get; init; }

    public bool StrayBoms { get; init; }

    /// <summary>Lines that keep the other ending.</summary>
    public OldLines KeptEndings { get; init; } = OldLines.None;

    public OldLines KeptDoubled { get; init; } = OldLines.None;

    public OldLines KeptBoms { get; init; } = OldLines.None;

    public static Rewrite Unify(Ending target) => new(target) { OtherEnding = true, Doubled = true };

    /// <summary>The result has passed <see cref="Verifier"/>.</summary>
    public byte[] Apply(Document document)
    {
        if (!document.Scan.IsText)
            return document.Content;

        var terminator = document.Scan.Encoding.Terminator(Target);
        using var result = new MemoryStream(Capacity(document.Scan));
        result.Write(document.Bytes(0, document.Start));
        foreach (var line in document.Lines())
        {
            var boms = StrayBoms && !KeptBoms.Contains(line) ? document.LeadingBoms(line) : 0;
            result.Write(document.Bytes(line.Start + (boms * document.BomLength), line.End));
            result.Write(Replaces(line) ? terminator : document.Bytes(line.End, line.Next));
        }

        var repaired = result.Length == result.Capacity ? result.GetBuffer() : result.ToArray();
        Verifier.Check(document, repaired, StrayBoms);
        return repaired;
    }

    private int Capacity(Scan scan) =>
        (int)(
            scan.Length + (Target == Ending.Crlf ? (scan.Lf.Count + (LoneCr ? scan.LoneCr.Count : 0)) * scan.Encoding.Width : 0)
        );

    private bool Replaces(Line line) =>
        line.Terminator switch
        {
            Terminator.Lf or Terminator.Crlf => OtherEnding && !KeptEndings.Contains(line),
            Terminator.Doubled => Doubled && !KeptDoubled.Contains(line),
            Terminator.Cr => LoneCr,
            _ => false,
        };
}
