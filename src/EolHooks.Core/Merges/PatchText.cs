namespace EolHooks.Core.Merges;

/// <summary>A patch as git am holds it.</summary>
public sealed class PatchText(byte[] content)
{
    private readonly string _text = RawText.Decode(content);

    public bool HasCr => _text.Contains("\r\n", StringComparison.Ordinal);

    /// <summary>With LF throughout, but for the files that it adds: they have no other version to agree with.</summary>
    public byte[] Unified()
    {
        var adds = false;
        string Unify(string line)
        {
            adds =
                line.StartsWith("new file mode ", StringComparison.Ordinal)
                || (adds && !line.StartsWith("diff ", StringComparison.Ordinal));
            return adds && line is ['+', ..] && !line.StartsWith("+++ b/", StringComparison.Ordinal) ? line : line.TrimEnd('\r');
        }
        return RawText.Encode(string.Join('\n', _text.Split('\n').Select(Unify)));
    }

    /// <summary>Whether an "index" line says that the author changed exactly the one blob into the other.</summary>
    /// <param name="before">Null for a new file.</param>
    public bool Records(string? before, string after) =>
        Steps.Exists(step =>
            (before?.StartsWith(step.From, StringComparison.Ordinal) ?? step.From.All(digit => digit == '0'))
            && after.StartsWith(step.To, StringComparison.Ordinal)
        );

    private List<(string From, string To)> Steps =>
        field ??= [
            .. _text
                .Split('\n')
                .Where(line => line.StartsWith("index ", StringComparison.Ordinal))
                .Select(line => line.TrimEnd('\r').Split(' ')[1].Split(".."))
                .Where(ids => ids is [{ Length: >= 4 }, { Length: >= 4 }])
                .Select(ids => (ids[0], ids[1])),
        ];
}
