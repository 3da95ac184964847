using EolHooks.Core.Scans;

namespace EolHooks.Core.Lines;

/// <summary>A planned repair would change more than line endings, which is a bug.</summary>
public sealed record RepairChangesText(RepoPath Path) : Failure;

/// <summary>
/// Confirms that a repair changed terminators and nothing else. It reads code units itself,
/// and not through <see cref="Document.Lines"/>, so that one mistake cannot both make and pass a bad repair.
/// </summary>
public static class RepairVerifier
{
    public static void Check(Document before, ReadOnlySpan<byte> after, bool bomsRemoved)
    {
        if (!SameText(before.Content, after, before.Scan.Encoding, before.Scan.IsCrOnly, bomsRemoved))
            throw new FailureException(new RepairChangesText(before.Options.Path));
    }

    private static bool SameText(
        ReadOnlySpan<byte> before,
        ReadOnlySpan<byte> after,
        TextEncoding encoding,
        bool crEndsLines,
        bool bomsRemoved
    )
    {
        if (before.SequenceEqual(after))
            return true;
        if (before.StartsWith(encoding.Bom) != after.StartsWith(encoding.Bom) || after.Length % encoding.Width != 0)
            return false;

        // Whole lines that are the same in both need no closer look.
        var skips = !encoding.IsWide && !crEndsLines;
        while (!before.IsEmpty || !after.IsEmpty)
        {
            var same = skips ? before[..before.CommonPrefixLength(after)].LastIndexOf((byte)'\n') + 1 : 0;
            before = before[same..];
            after = after[same..];
            var oldText = TakeLine(ref before, encoding, crEndsLines, out var oldEnded);
            var newText = TakeLine(ref after, encoding, crEndsLines, out var newEnded);
            if (bomsRemoved)
            {
                oldText = WithoutBoms(oldText, encoding);
                newText = WithoutBoms(newText, encoding);
            }
            if (oldEnded != newEnded || !oldText.SequenceEqual(newText))
                return false;
        }
        return true;
    }

    private static ReadOnlySpan<byte> TakeLine(
        scoped ref ReadOnlySpan<byte> rest,
        TextEncoding encoding,
        bool crEndsLines,
        out bool ended
    )
    {
        var width = encoding.Width;
        var end =
            encoding.IsWide || crEndsLines ? 0
            : rest.IndexOf((byte)'\n') is >= 0 and var at ? at
            : rest.Length;
        while (end < rest.Length && !EndsLine(rest[end..], encoding, crEndsLines))
            end += width;

        ended = end < rest.Length;
        var text = rest[..end];
        rest = rest[(ended ? end + width : end)..];
        while (ended && !text.IsEmpty && encoding.UnitAt(text[^width..]) == '\r')
            text = text[..^width];
        return text;
    }

    private static bool EndsLine(ReadOnlySpan<byte> rest, TextEncoding encoding, bool crEndsLines) =>
        encoding.UnitAt(rest) switch
        {
            '\n' => true,
            '\r' => crEndsLines && (rest.Length == encoding.Width || encoding.UnitAt(rest[encoding.Width..]) != '\n'),
            _ => false,
        };

    private static ReadOnlySpan<byte> WithoutBoms(ReadOnlySpan<byte> text, TextEncoding encoding)
    {
        while (text.StartsWith(encoding.Bom))
            text = text[encoding.Bom.Length..];
        return text;
    }
}
