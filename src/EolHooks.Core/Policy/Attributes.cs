using System.Globalization;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Policy;

/// <summary>A path's git attributes, each spelled as git check-attr does: "set", "unset" or its value.</summary>
public sealed class Attributes
{
    public const string Set = "set";
    public const string Unset = "unset";

    public static readonly Attributes None = new([]);

    public Attributes(IEnumerable<KeyValuePair<string, string>> states)
    {
        All = new Dictionary<string, string>(states);
        MarkerSize =
            int.TryParse(this["conflict-marker-size"], CultureInfo.InvariantCulture, out var size) && size > 0
                ? size
                : ScanOptions.DefaultMarkerSize;
        Declared = Conversion.Declared(this);
        HasFilter = ValueOf("filter") is not null;
        EolHooks = this[PathPolicy.Attribute];
    }

    public IReadOnlyDictionary<string, string> All { get; }

    public int MarkerSize { get; }

    /// <summary>What these attributes say of conversion, before any clone's config fills the gaps.</summary>
    public DeclaredConversion? Declared { get; }

    public bool HasFilter { get; }

    /// <summary>The state of the eolhooks attribute.</summary>
    public string? EolHooks { get; }

    /// <summary>Null where the working file is in the stored encoding.</summary>
    public string? WorkingEncoding =>
        ValueOf("working-tree-encoding") is { Length: > 0 } name && name.ToUpperInvariant() is not ("UTF-8" or "UTF8")
            ? name
            : null;

    /// <summary>Whether git converts the file whatever its content is.</summary>
    public bool ForcesText => Declared is { Mode: TextMode.Always };

    /// <summary>Whether a checkout changes more than endings.</summary>
    public bool TransformsContent => HasFilter || WorkingEncoding is not null || this["ident"] == Set;

    /// <summary>Null for an unspecified attribute.</summary>
    public string? this[string name] => All.GetValueOrDefault(name);

    /// <summary>From the words of one line, such as -text and eol=lf. Macros are not expanded.</summary>
    public static Attributes Parse(IEnumerable<string> states) => None.Then(states);

    /// <summary>These attributes, overruled by a later line.</summary>
    public Attributes Then(IEnumerable<string> states) => Then(states.Where(state => state[0] != '!').Select(StateOf));

    public Attributes Then(Attributes later) => Then(later.All);

    public bool SameAs(Attributes other) => All.Count == other.All.Count && All.All(state => other[state.Key] == state.Value);

    /// <summary>The attribute as a .gitattributes line would give it.</summary>
    public string Format(string name) =>
        this[name] switch
        {
            null => "!" + name,
            Set => name,
            Unset => "-" + name,
            var value => $"{name}={Quoting.Visible(value)}",
        };

    /// <summary>Values that git passes over in silence, such as eol=CRLF.</summary>
    public IEnumerable<string> IgnoredByGit()
    {
        foreach (var (name, value) in All)
        {
            var key = name.ToLowerInvariant();
            var isMiscased = key is "text" or "eol" or "crlf" or "binary" or "eolhooks" && key != name;
            var isBadEol = name == "eol" && value is not ("lf" or "crlf" or Unset);
            var isBadText = name == "text" && value is not (Set or Unset or "auto" or "input");
            if (isMiscased || isBadEol || isBadText)
                yield return Format(name);
        }
    }

    private static KeyValuePair<string, string> StateOf(string word) =>
        new(
            AttributeLine.NameOf(word),
            word[0] == '-' ? Unset
                : word.Split('=', 2) is [_, var value] ? value
                : Set
        );

    private Attributes Then(IEnumerable<KeyValuePair<string, string>> later) =>
        new(All.Concat(later).Reverse().DistinctBy(state => state.Key));

    private string? ValueOf(string name) => this[name] is not (Set or Unset) and var value ? value : null;
}
