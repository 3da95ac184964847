using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.AttributeEdits;

/// <summary>Lines for the end of one .gitattributes, .editorconfig or .eolhooks.</summary>
public sealed record PolicyFileAddition(RepoPath File, IReadOnlyList<string> Lines)
{
    /// <summary>Lines for its start, where the existing rules still win over them.</summary>
    public IReadOnlyList<string> First { get; init; } = [];

    /// <summary>The new lines get the ending that most lines have. Adding the same lines again changes nothing.</summary>
    public byte[] ApplyTo(byte[] content)
    {
        var newline = Scanner.Of(content, new(File)).Majority == Ending.Crlf ? "\r\n" : "\n";
        string Join(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + newline));

        var text = RawText.Decode(content);
        if (Lines.Count > 0 && text is [.., not '\n'])
            text += newline;
        if (File.Name is not AttributeReader.FileName)
        {
            var hasThem = text.EndsWith(Join(Lines), StringComparison.Ordinal);
            return hasThem ? content : RawText.Encode(text + (text.Length > 0 ? newline : "") + Join(Lines));
        }

        // In a stored file, git takes a BOM for part of the first pattern.
        var added = Parse(string.Join('\n', Lines)).ToLookup(line => line.Pattern);
        var kept = text.TrimStart('\uFEFF').Split('\n').Select(line => WithoutReplaced(line, added)).OfType<string>().ToList();
        var first = First.Except(kept.Select(line => line.TrimEnd('\r')));
        return RawText.Encode(Join(first) + string.Join('\n', kept) + Join(Lines));
    }

    private static IEnumerable<AttributeLine> Parse(string text) => AttributeLine.Parse(RawText.Encode(text));

    /// <summary>
    /// The last line for a pattern wins, so an earlier line of ours loses the attributes that would now only mislead.
    /// It keeps the others. Null if none is left.
    /// </summary>
    private static string? WithoutReplaced(string text, ILookup<string, AttributeLine> added)
    {
        if (Parse(text).FirstOrDefault() is not { } old || !added.Contains(old.Pattern))
            return text;
        if (added[old.Pattern].Any(line => line.States.SequenceEqual(old.States)))
            return null;

        var names = old.States.Select(AttributeLine.NameOf).ToList();
        var isOurs =
            names.Contains(PathPolicy.Attribute) && names.TrueForAll(name => name is "text" or "eol" or PathPolicy.Attribute);
        var replaced = added[old.Pattern]
            .SelectMany(line => line.States)
            .SelectMany(state => state == "-text" ? ["text", "eol"] : new[] { AttributeLine.NameOf(state) })
            .ToList();
        var left = Array.FindAll(old.States, state => !replaced.Contains(AttributeLine.NameOf(state)));
        return !isOurs || left.Length == old.States.Length ? text
            : left.Length == 0 ? null
            : (old with { States = left }) + (text.EndsWith('\r') ? "\r" : "");
    }
}
