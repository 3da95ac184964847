namespace EolHooks.Core.Merges;

/// <summary>A patch as git am holds it.</summary>
public sealed class PatchText(byte[] content)
{
    private readonly string _text = RawText.Decode(content);

    public bool HasCr => _text.Contains("\r\n", StringComparison.Ordinal);

    /// <summary>The abbreviated blob ids in the "index" lines.</summary>
    private List<(string Before, string After)> Ids =>
        field ??= [
            .. _text
                .Split('\n')
                .Where(line => line.StartsWith("index ", StringComparison.Ordinal))
                .Select(line => line.TrimEnd('\r').Split(' ')[1].Split(".."))
                .Where(ids => ids is [{ Length: >= 4 }, { Length: >= 4 }])
                .Select(ids => (ids[0], ids[1])),
        ];

    /// <summary>The patch with LF throughout. The lines of a file that it adds keep their endings.</summary>
    public byte[] Unified()
    {
        var isNewFile = false;
        string Unify(string line)
        {
            isNewFile = line.Split(' ', 4) switch
            {
                ["new", "file", "mode", _] => true,
                ["diff", ..] => false,
                _ => isNewFile,
            };
            var isAdded = line is ['+', ..] && !line.StartsWith("+++ b/", StringComparison.Ordinal);
            return isNewFile && isAdded ? line : line.TrimEnd('\r');
        }
        return RawText.Encode(string.Join('\n', _text.Split('\n').Select(Unify)));
    }

    /// <summary>Whether the author had this blob after the change.</summary>
    public bool Produces(string id) => Ids.Exists(ids => id.StartsWith(ids.After, StringComparison.Ordinal));

    /// <summary>Whether the author made this blob as a new file, or from one of the given blobs.</summary>
    public bool Produces(string id, IEnumerable<string> from) =>
        Ids.Exists(ids =>
            id.StartsWith(ids.After, StringComparison.Ordinal)
            && (ids.Before.All(digit => digit == '0') || from.Any(blob => blob.StartsWith(ids.Before, StringComparison.Ordinal)))
        );
}
