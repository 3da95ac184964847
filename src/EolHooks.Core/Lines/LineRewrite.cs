namespace EolHooks.Core.Lines;

/// <summary>Which terminators become <paramref name="Target"/>, and whether stray BOMs go.</summary>
public sealed record LineRewrite(Ending Target)
{
    // The result is measured first, so that it is allocated once. Beyond this many, the lines to change are found again.
    private const int MostRemembered = 4096;

    public bool OtherEnding { get; init; }

    public bool Doubled { get; init; }

    public bool LoneCr { get; init; }

    public bool StrayBoms { get; init; }

    /// <summary>Lines that keep the other ending.</summary>
    public OldLines KeptEndings { get; init; } = OldLines.None;

    public OldLines KeptDoubled { get; init; } = OldLines.None;

    public OldLines KeptBoms { get; init; } = OldLines.None;

    public static LineRewrite Unify(Ending target) => new(target) { OtherEnding = true, Doubled = true };

    /// <summary>The result has passed <see cref="RepairVerifier"/>.</summary>
    public byte[] Apply(Document document)
    {
        if (!document.Scan.IsText)
            return document.Content;

        var terminator = document.Scan.Encoding.Terminator(Target);
        var edits = new List<Line>();
        var (length, isFew) = (document.Content.Length, true);
        foreach (var line in document.Lines().Where(line => Changes(document, line)))
        {
            length -=
                BomBytes(document, line) + (Replaces(line) ? document.Bytes(line.End, line.Next).Length - terminator.Length : 0);
            if (isFew = isFew && edits.Count < MostRemembered)
                edits.Add(line);
        }

        var repaired = GC.AllocateUninitializedArray<byte>(length);
        var (width, from, to) = (document.Scan.Encoding.Width, 0, 0);
        void Append(ReadOnlySpan<byte> bytes) => bytes.CopyTo(repaired.AsSpan((to += bytes.Length) - bytes.Length));
        foreach (var line in isFew ? edits : document.Lines().Where(line => Changes(document, line)))
        {
            Append(document.Content.AsSpan(from..(line.Start * width)));
            Append(document.Bytes(line.Start, line.End)[BomBytes(document, line)..]);
            Append(Replaces(line) ? terminator : document.Bytes(line.End, line.Next));
            from = line.Next * width;
        }
        Append(document.Content.AsSpan(from));
        RepairVerifier.Check(document, repaired, StrayBoms);
        return repaired;
    }

    private bool Changes(Document document, Line line) => Replaces(line) || BomBytes(document, line) > 0;

    private int BomBytes(Document document, Line line) =>
        StrayBoms && !KeptBoms.Contains(line) ? document.LeadingBoms(line) * document.Scan.Encoding.Bom.Length : 0;

    private bool Replaces(Line line) =>
        line.Terminator switch
        {
            Terminator.Lf or Terminator.Crlf => OtherEnding && line.Ending != Target && !KeptEndings.Contains(line),
            Terminator.Doubled => Doubled && !KeptDoubled.Contains(line),
            Terminator.Cr => LoneCr,
            _ => false,
        };
}
