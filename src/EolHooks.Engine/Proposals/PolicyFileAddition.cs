using EolHooks.Core;
using EolHooks.Core.Scans;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.Proposals;

/// <summary>Lines for the end of one .gitattributes or .editorconfig.</summary>
public sealed record PolicyFileAddition(RepoPath File, IReadOnlyList<string> Lines)
{
    /// <summary>Lines for its start, where the existing rules still win over them.</summary>
    public IReadOnlyList<string> First { get; init; } = [];

    /// <summary>The existing lines stay as they are. A BOM goes from a .gitattributes, since git would misread it.</summary>
    /// <param name="ending">For a file that has none yet.</param>
    public byte[] ApplyTo(byte[] existing, Ending ending)
    {
        var hasCrlf = existing.Contains((byte)'\n') ? ByteStats.Of(existing).HasCrlf : ending == Ending.Crlf;
        byte[] Join(IEnumerable<string> lines) =>
            RawText.Encode(string.Concat(lines.Select(line => line + (hasCrlf ? "\r\n" : "\n"))));

        var isAttributes = File.Name is AttributeReader.FileName;
        var body = isAttributes && existing is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : existing;
        var gap = (body is [.., not (byte)'\n'] && Lines.Count > 0 ? 1 : 0) + (isAttributes ? 0 : 1);
        return [.. Join(First), .. body, .. Join([.. Enumerable.Repeat("", gap), .. Lines])];
    }
}
