using System.IO.Hashing;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Merges;

/// <summary>Reads a file with conflict markers, whatever its conflict style, labels and endings.</summary>
public sealed class ConflictText
{
    private enum Section
    {
        Common,
        Ours,
        Base,
        Theirs,
    }

    public static readonly MergeSides<string> DefaultLabels = new("base", "ours", "theirs");

    private readonly XxHash128 _ours = new();
    private readonly XxHash128 _theirs = new();
    private Section _section;

    public ConflictText(ReadOnlySpan<byte> content, int markerSize)
    {
        foreach (var range in content.Split((byte)'\n'))
        {
            var line = content[range].TrimEnd((byte)'\r');
            if (line.StartsWith(TextEncoding.Bytes.Bom))
                line = line[TextEncoding.Bytes.Bom.Length..];
            if (!ReadMarker(line, markerSize))
                ReadText(line);
        }
    }

    /// <summary>How many lines of ours and theirs stand between markers.</summary>
    public long ConflictingLines { get; private set; }

    public MergeSides<string> Labels { get; private set; } = DefaultLabels;

    public bool HasMarkers { get; private set; }

    /// <summary>
    /// Whether taking our side of every conflict gives the first text, and taking theirs the second. Nobody has edited it then.
    /// </summary>
    public bool HasSides(ConflictText ours, ConflictText theirs) => Same(_ours, ours._ours) && Same(_theirs, theirs._theirs);

    /// <summary>
    /// Whether taking ours throughout, and taking theirs, give the same text in both. Where the markers fall does not matter.
    /// </summary>
    public bool HasSameTextAs(ConflictText other) => HasSides(other, other);

    private static bool Same(XxHash128 one, XxHash128 other) => one.GetCurrentHashAsUInt128() == other.GetCurrentHashAsUInt128();

    private bool ReadMarker(ReadOnlySpan<byte> line, int size)
    {
        if (line.Length < size || line[..size].ContainsAnyExcept(line[0]) || line[size..] is not ([] or [(byte)' ', ..]))
            return false;

        var label = RawText.Decode(line[size..].TrimStart((byte)' '));
        var previous = _section;
        (_section, Labels) = ((char)line[0], _section) switch
        {
            ('<', Section.Common) => (Section.Ours, Labels with { Ours = label }),
            ('|', Section.Ours) => (Section.Base, Labels with { Base = label }),
            ('=', Section.Ours or Section.Base) => (Section.Theirs, Labels),
            ('>', Section.Theirs) => (Section.Common, Labels with { Theirs = label }),
            _ => (_section, Labels),
        };
        HasMarkers |= _section == Section.Theirs;
        return _section != previous;
    }

    private void ReadText(ReadOnlySpan<byte> line)
    {
        if (_section is Section.Ours or Section.Theirs)
            ConflictingLines++;
        if (_section is Section.Common or Section.Ours)
            Append(_ours, line);
        if (_section is Section.Common or Section.Theirs)
            Append(_theirs, line);
    }

    private static void Append(XxHash128 hash, ReadOnlySpan<byte> line)
    {
        hash.Append(line);
        hash.Append("\n"u8);
    }
}
