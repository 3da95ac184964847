using System.Text;

namespace EolHooks.Core.FileTypes;

public enum EndingTreatment
{
    Ordinary,

    /// <summary>Its endings are data, and are never rewritten unless the path is opted in.</summary>
    Data,

    /// <summary>Its encoding is not ASCII-compatible, so no attribute can have it rewritten.</summary>
    NotAsciiCompatible,

    /// <summary>A rule for every file never takes its CRLF away, and a change to CRLF is not a flip.</summary>
    NeedsCrlf,

    NeedsLf,

    /// <summary>As <see cref="NeedsLf"/>, but a #! line does not make it a script that must be stored with LF.</summary>
    NeedsLfOnDisk,

    /// <summary>See <see cref="AutoRepairExclusion"/>.</summary>
    MayBeData,

    /// <summary>Never text, so a remedy may cover every file of the type. Content alone decides what is binary.</summary>
    AlwaysBinary,
}

/// <summary>Which CRs and LFs of an otherwise ordinary file are data.</summary>
public enum DataParts
{
    None,
    QuotedCells,
    IconRules,
}

/// <param name="head">The start of the file, after its BOM.</param>
public delegate bool ContentSniffer(ReadOnlySpan<byte> head);

/// <summary>One row of <see cref="FileTypeTable"/>. A file is of this format if its name or its first bytes say so.</summary>
/// <param name="names">File names in any case, with * as a wildcard, between spaces.</param>
public sealed class FileFormat(FormatId id, EndingTreatment treatment, string names = "")
{
    private readonly byte[][] _signatures = [];

    public FormatId Id => id;

    public EndingTreatment Treatment => treatment;

    public DataParts Parts { get; init; }

    /// <summary>Whether sh runs it even with no #! line, so that LF is required.</summary>
    public bool IsScript { get; init; }

    public IReadOnlyList<string> Names { get; } = names.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>What the content must also show, where other formats share the names.</summary>
    internal ContentSniffer? NameSniffer { get; init; }

    /// <summary>What a file of these names must hold somewhere. Its first character must not recur in it.</summary>
    internal string? RequiredText { get; init; }

    /// <summary>First bytes that identify it under any name.</summary>
    internal string[] Signatures
    {
        init => _signatures = Array.ConvertAll(value, Encoding.Latin1.GetBytes);
    }

    /// <summary>Identifies it under any name. This runs for every file, so it must give up early.</summary>
    internal ContentSniffer? Sniffer { get; init; }

    internal bool MatchesContent(ReadOnlySpan<byte> head)
    {
        foreach (var start in _signatures)
        {
            if (!head.IsEmpty && head[0] == start[0] && head.StartsWith(start))
                return true;
        }
        return Sniffer is not null && Sniffer(head);
    }
}
