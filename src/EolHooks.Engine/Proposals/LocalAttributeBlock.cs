using EolHooks.Core;

namespace EolHooks.Engine.Proposals;

/// <summary>Our lines in info/attributes, which stand between two marks. The user's own lines stay as they are.</summary>
/// <param name="content">Null where there is no such file.</param>
public sealed class LocalAttributeBlock(byte[]? content)
{
    private const string Begin = "# BEGIN eolhooks";
    private const string End = "# END eolhooks";

    private readonly string[] _all = RawText.Decode(content ?? []).Split('\n');

    public byte[]? Content => content;

    public IReadOnlyList<string> Lines =>
        Place is var (begin, end) ? [.. _all[(begin + 1)..end].Select(line => line.TrimEnd())] : [];

    /// <summary>Null unless both marks are there. If one has been deleted, the lines are no longer known to be ours.</summary>
    private (int Begin, int End)? Place =>
        Array.FindLastIndex(_all, line => line.TrimEnd() == End) is >= 0 and var end
        && Array.FindLastIndex(_all, end, line => line.TrimEnd() == Begin) is >= 0 and var begin
            ? (begin, end)
            : null;

    /// <summary>The file with these as our lines. Null if nothing is left of it.</summary>
    public byte[]? With(IReadOnlyList<string> lines)
    {
        if (lines.SequenceEqual(Lines))
            return content;
        var own = string.Join('\n', Place is var (begin, end) ? [.. _all[..begin], .. _all[(end + 1)..]] : _all);
        var block = lines.Count == 0 ? "" : string.Join('\n', [Begin, .. lines, End, ""]);
        var text = own + (own is [.., not '\n'] && lines.Count > 0 ? "\n" : "") + block;
        return text.Length == 0 ? null : RawText.Encode(text);
    }
}
