using System.Text;

namespace EolHooks.Core.FileTypes;

public enum EndingTreatment
{
    Ordinary,

    /// <summary>Its endings are data, and are never rewritten unless the path is opted in.</summary>
    Data,

    /// <summary>Its encoding is not ASCII-compatible, so no attribute can have it rewritten.</summary>
    NotAsciiCompatible,

    /// <summary>A rule for every file never takes its CRLF away, and a change to CRLF is a cure.</summary>
    NeedsCrlf,

    NeedsLf,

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
/// <param name="what">Completes "it is ...".</param>
/// <param name="names">File names in any case, with * as a wildcard, between spaces.</param>
public sealed class FileFormat(string what, EndingTreatment treatment, string names = "")
{
    private readonly byte[][] _starts = [];

    public string What => what;

    public EndingTreatment Treatment => treatment;

    public DataParts Parts { get; init; }

    /// <summary>Whether sh runs it even with no #! line, so that LF is required.</summary>
    public bool IsScript { get; init; }

    public IReadOnlyList<string> Names { get; } = names.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>What the content must also show, where other formats share the names.</summary>
    internal ContentSniffer? NameSniffer { get; init; }

    /// <summary>What a file of these names must hold somewhere. Its first character must not recur in it.</summary>
    internal string? RequiredText { get; init; }

    /// <summary>First bytes that tell it under any name.</summary>
    internal string[] Signatures
    {
        init => _starts = Array.ConvertAll(value, Encoding.Latin1.GetBytes);
    }

    /// <summary>Tells it under any name. Every file is put to this test, so it must give up early.</summary>
    internal ContentSniffer? Sniffer { get; init; }

    internal bool MatchesContent(ReadOnlySpan<byte> head)
    {
        foreach (var start in _starts)
        {
            if (!head.IsEmpty && head[0] == start[0] && head.StartsWith(start))
                return true;
        }
        return Sniffer is not null && Sniffer(head);
    }
}
