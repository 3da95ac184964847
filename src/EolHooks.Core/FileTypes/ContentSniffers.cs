using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace EolHooks.Core.FileTypes;

/// <summary>The tests of first bytes that need more than a prefix.</summary>
internal static class ContentSniffers
{
    private const int LongestRequestLine = 2048;

    private static readonly string[] MailHeaders =
    [
        .. "From |From:|To:|Date:|Received:|Subject:|Message-ID:|Reply-To:|Sender:|X-".Split('|'),
    ];

    private static readonly string[] Protocols = ["HTTP/", "RTSP/", "SIP/", "ICAP/"];

    private static readonly string[] PolyglotStarts = [":;", ": ;", ":<<", ": <<", ": #", "#!/", "#! /", "echo >/dev/null"];

    // Space, the line ends, letters, digits and common punctuation, on which the EBCDIC code pages agree.
    private static readonly SearchValues<byte> Ebcdic = SearchValues.Create([
        .. new[] { (0x81, 9), (0x91, 9), (0xA2, 8), (0xC1, 9), (0xD1, 9), (0xE2, 8), (0xF0, 10) }
            .SelectMany(run => Enumerable.Range(run.Item1, run.Item2))
            .Select(value => (byte)value),
        .. "@%\r\x15KM]^`akz}~\\"u8,
    ]);

    public static bool Has(this ReadOnlySpan<byte> head, ReadOnlySpan<byte> phrase) => head.IndexOf(phrase) >= 0;

    /// <summary>EBCDIC shares CR with ASCII, but has its own space and LF.</summary>
    public static bool IsEbcdic(ReadOnlySpan<byte> head) =>
        !head.ContainsAny((byte)' ', (byte)'\n')
        && head.ContainsAny((byte)'@', (byte)'%', (byte)0x15)
        && head.CountAny(Ebcdic) * 5 > head.Length * 4
        && !Utf8.IsValid(head);

    public static bool IsPatch(ReadOnlySpan<byte> head)
    {
        var named = head.StartsWith("diff "u8) || head.StartsWith("Index: "u8);
        var unified = (named || head.StartsWith("--- "u8)) && head.Has("\n+++ "u8) && head.Has("\n@@ -"u8);
        return unified || ((named || head.StartsWith("*** "u8)) && head.Has("\n--- "u8) && head.Has("\n***************"u8));
    }

    /// <summary>A plain note may start with a date or a subject too, so mail must also have a sender.</summary>
    public static bool IsMail(ReadOnlySpan<byte> head) =>
        head.StartsWithAnyIgnoringCase(MailHeaders)
        && head.HasLine("Subject: "u8)
        && (head.HasLine("From: "u8) || head.StartsWith("From "u8) || head.StartsWith("Received: "u8));

    /// <summary>A method, a target, and a protocol with its version.</summary>
    public static bool IsRequest(ReadOnlySpan<byte> head)
    {
        var method = head.IndexOfAnyExceptInRange((byte)'A', (byte)'Z');
        if (method < 3 || head[method] != ' ')
            return false;
        var line = FirstLine(head[..Math.Min(head.Length, LongestRequestLine)]);
        var protocol = line[(line.LastIndexOf((byte)' ') + 1)..];
        return line.Count((byte)' ') == 2
            && protocol.StartsWithAnyIgnoringCase(Protocols)
            && char.IsAsciiDigit((char)protocol[^1]);
    }

    /// <summary>A protocol with its version, and a status. A page about HTTP/2 has none.</summary>
    public static bool IsResponse(ReadOnlySpan<byte> head) =>
        head.StartsWithAnyIgnoringCase(Protocols)
        && FirstLine(head) is var line
        && line[(line.IndexOf((byte)' ') + 1)..] is [>= (byte)'0' and <= (byte)'9', ..];

    /// <summary>
    /// The request files of an editor's REST client share these names, and are ordinary until they hold such a message.
    /// </summary>
    public static bool ContainsHttp(ReadOnlySpan<byte> head) =>
        head.Has("HTTP/"u8) || head.Has("multipart/"u8) || head.Has("Content-Disposition:"u8) || head.Has("Content-Length:"u8);

    /// <summary>A boundary and the first header of its part, or the header that declares the boundary.</summary>
    public static bool IsMultipart(ReadOnlySpan<byte> head)
    {
        var text = head.TrimStart("\r\n"u8);
        if (text.StartsWithIgnoringCase("Content-"))
            return text.Has("multipart/"u8) && text.Has("\n--"u8);
        var boundary = text is [(byte)'-', (byte)'-', not (byte)' ', ..] ? FirstLine(text) : [];
        // Three dashes alone open front matter.
        if (boundary.IsEmpty || boundary.SequenceEqual("---"u8))
            return false;
        return text[boundary.Length..].TrimStart("\r\n"u8).StartsWithIgnoringCase("Content-");
    }

    /// <summary>Protocol 0: a dictionary, a list or a class, and its number in the memo.</summary>
    public static bool IsTextPickle(ReadOnlySpan<byte> head) =>
        head is [(byte)'(', (byte)'d' or (byte)'l', (byte)'p', (byte)'0' or (byte)'1', (byte)'\n' or (byte)'\r', ..]
        || head.StartsWith("ccopy_reg"u8)
        || head.StartsWith("cnumpy.core"u8)
        || head.StartsWith("c__builtin__"u8);

    /// <summary>Every string is stored with its length.</summary>
    public static bool IsSerializedPhp(ReadOnlySpan<byte> head) =>
        head is [(byte)'a' or (byte)'O', (byte)':', .. var rest] && AfterNumber(rest) is [(byte)':', (byte)'{' or (byte)'"', ..];

    public static bool IsRedisLog(ReadOnlySpan<byte> head) =>
        head is [(byte)'*', .. var rest] && AfterNumber(rest).StartsWith("\r\n$"u8);

    /// <summary>The first line is a label to cmd.exe, or an error that it survives, and a command to sh.</summary>
    public static bool IsPolyglot(ReadOnlySpan<byte> head) =>
        head.StartsWithAnyIgnoringCase(PolyglotStarts) || head.StartsWith("::;"u8);

    public static bool IsGuardedPolyglot(ReadOnlySpan<byte> head) => IsPolyglot(head) && FirstLine(head).Has(" #"u8);

    /// <summary>REXX programs and linker scripts open with a C comment, and the command files of other tools with a #.</summary>
    public static bool IsBatch(ReadOnlySpan<byte> head) =>
        head.TrimStart(" \t\r\n"u8) is not ([(byte)'/', (byte)'*', ..] or [(byte)'#', ..]);

    public static bool IsCalendar(ReadOnlySpan<byte> head) => head.StartsWithIgnoringCase("BEGIN:VCALENDAR");

    /// <summary>By content alone, as .vcf is also the Variant Call Format of genomics.</summary>
    public static bool IsVCard(ReadOnlySpan<byte> head) => head.StartsWithIgnoringCase("BEGIN:VCARD");

    public static bool IsRegistryExport(ReadOnlySpan<byte> head) =>
        head.Has("REGEDIT"u8) || head.Has("Windows Registry Editor"u8);

    /// <summary>LaTeX, Apex and ObjectScript have .cls too, and other dialects of BASIC .bas.</summary>
    public static bool IsVbModule(ReadOnlySpan<byte> head) =>
        head.HasLine("Attribute VB_"u8)
        || head.HasLine("End Sub\r"u8)
        || head.HasLine("End Function\r"u8)
        || (head.StartsWith("VERSION "u8) && (head.HasLine("Begin"u8) || head.HasLine("BEGIN"u8)));

    private static ReadOnlySpan<byte> FirstLine(ReadOnlySpan<byte> text) =>
        text.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var end ? text[..end] : text;

    /// <summary>Empty unless the text starts with a digit.</summary>
    private static ReadOnlySpan<byte> AfterNumber(ReadOnlySpan<byte> text) =>
        text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is > 0 and var end ? text[end..] : [];

    private static bool HasLine(this ReadOnlySpan<byte> head, ReadOnlySpan<byte> start) =>
        head.StartsWith(start) || head.Has([(byte)'\n', .. start]);

    private static bool StartsWithIgnoringCase(this ReadOnlySpan<byte> head, string start) =>
        head.Length >= start.Length
        && (head[0] | 0x20) == (start[0] | 0x20)
        && Ascii.EqualsIgnoreCase(head[..start.Length], start);

    private static bool StartsWithAnyIgnoringCase(this ReadOnlySpan<byte> head, string[] starts)
    {
        foreach (var start in starts)
        {
            if (head.StartsWithIgnoringCase(start))
                return true;
        }
        return false;
    }
}
