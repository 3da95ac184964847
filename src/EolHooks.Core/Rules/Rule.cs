namespace EolHooks.Core.Rules;

public enum Severity
{
    Off,
    Warn,
    Error,
}

public sealed class Rule
{
    public static readonly Rule Mixed = new("mixed", "CRLF and LF in one file");
    public static readonly Rule DoubledCr = new("doubled-cr", "A line that ends in CR CR LF");
    public static readonly Rule WrongEnding = new("wrong-ending", "One ending throughout, but not the required one");
    public static readonly Rule Flipped = new("flipped", "Every ending changed, and nothing asked for it");
    public static readonly Rule ConflictMarker = new("conflict-marker", "An opening or closing conflict marker");
    public static readonly Rule LoneCr = new("lone-cr", "A CR without an LF", Severity.Warn);
    public static readonly Rule StrayBom = new("stray-bom", "A byte order mark that is not the first character of the file");
    public static readonly Rule Utf16Damaged = new("utf16-damaged", "UTF-16 that a byte-wise conversion broke");
    public static readonly Rule BinaryAsText = new(
        "binary-as-text",
        "A binary or UTF-16 file that the text attribute makes git alter"
    );

    public static readonly IReadOnlyList<Rule> All =
    [
        Mixed,
        DoubledCr,
        WrongEnding,
        Flipped,
        ConflictMarker,
        LoneCr,
        StrayBom,
        Utf16Damaged,
        BinaryAsText,
    ];

    private Rule(string name, string summary, Severity severity = Severity.Error) =>
        (Name, Summary, DefaultSeverity) = (name, summary, severity);

    public string Name { get; }

    public string Summary { get; }

    public Severity DefaultSeverity { get; }

    /// <summary>Whether the rule is about LF against CRLF.</summary>
    public bool ComparesEndings => this == Mixed || this == WrongEnding || this == Flipped;

    public override string ToString() => Name;
}
