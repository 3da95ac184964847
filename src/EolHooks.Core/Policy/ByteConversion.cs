namespace EolHooks.Core.Policy;

/// <summary>The two conversions as git makes them, blind to encodings and formats.</summary>
public static class ByteConversion
{
    /// <summary>Drops one CR before each LF.</summary>
    public static byte[] StripCr(ReadOnlySpan<byte> content)
    {
        var result = content.ToArray();
        Array.Resize(ref result, StripCrInPlace(result));
        return result;
    }

    /// <returns>The new length.</returns>
    public static int StripCrInPlace(Span<byte> content)
    {
        var length = 0;
        for (var rest = content; !rest.IsEmpty;)
        {
            var kept = rest.IndexOf("\r\n"u8) is >= 0 and var cr ? cr : rest.Length;
            rest[..kept].CopyTo(content[length..]);
            length += kept;
            rest = rest[Math.Min(kept + 1, rest.Length)..];
        }
        return length;
    }

    /// <summary>Puts a CR before each LF that has none.</summary>
    public static byte[] AddCr(ReadOnlySpan<byte> content)
    {
        var result = new byte[content.Length + content.Count((byte)'\n') - content.Count("\r\n"u8)];
        var length = 0;
        for (var at = 0; at < content.Length; at++)
        {
            if (content[at] == '\n' && (at == 0 || content[at - 1] != '\r'))
                result[length++] = (byte)'\r';
            result[length++] = content[at];
        }
        return result;
    }
}
