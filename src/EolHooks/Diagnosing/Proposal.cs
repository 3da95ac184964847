using System.Text;
using EolHooks.Core;
using EolHooks.Core.Kinds;
using EolHooks.Core.Policy;
using EolHooks.Core.Scanning;

namespace EolHooks.Diagnosing;

/// <summary>
/// Lines for the root .gitattributes. The line for every file goes before the existing rules, so that they still win.
/// The others go after them, and cover only files that no existing rule singles out.
/// </summary>
internal sealed class Proposal
{
    private static readonly string[] AboutEndings = ["text", "eol", "crlf", "binary", "filter", PathPolicy.Attribute];

    private readonly bool _requires;

    public Proposal(Ending ending, IReadOnlyList<Subject> files, Attributes everywhere)
    {
        Ending = ending;
        // Under text=auto git keeps what is stored with CRLF, so converting it takes a rule that requires LF.
        _requires =
            everywhere.Own is null
            && (ending == Ending.Crlf || files.Any(file => Kind(file) is null && file.Content.HasCrlf && IsOpen(file)));
        // "* -crlf" means the same as "* -text", and still lets the paths that have -text be told apart, and stay exempt.
        var asIs = files.Any(file =>
            file.Policy.Attributes["text"] == Attributes.Unset && file.Policy.Attributes["binary"] is null
        )
            ? "-crlf"
            : "-text";
        string?[] states =
        [
            everywhere.Declared is null ? (ending == Ending.Lf ? "text=auto" : asIs) : null,
            _requires ? $"eolhooks={ending.Key()}" : null,
        ];
        First = states.OfType<string>().ToList() is { Count: > 0 } given ? ["* " + string.Join(' ', given)] : [];
        Last = [.. AttributeLines.For(files, Kind).Order(StringComparer.Ordinal)];
    }

    public Ending Ending { get; }

    public IReadOnlyList<string> First { get; }

    public IReadOnlyList<string> Last { get; }

    public bool IsEmpty => First.Count + Last.Count == 0;

    /// <summary>The existing rules stay as they are, between the new lines. A BOM goes, since git would misread it there.</summary>
    public byte[] ApplyTo(byte[] existing)
    {
        var newline =
            existing.Contains((byte)'\n') ? (ByteStats.Of(existing).HasCrlf ? "\r\n" : "\n")
            : Ending == Ending.Crlf ? "\r\n"
            : "\n";
        byte[] Lines(IEnumerable<string> lines) => Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + newline)));

        var body = existing is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : existing;
        return [.. Lines(First), .. body, .. Lines(body is [.., not (byte)'\n'] && Last.Count > 0 ? ["", .. Last] : Last)];
    }

    private static bool IsOpen(Subject file) =>
        AboutEndings.All(name => file.Policy.Attributes[name] == file.Policy.Everywhere[name]);

    /// <summary>The attributes that a file needs beyond the line for every file, or null.</summary>
    private string? Kind(Subject file)
    {
        var overrule = _requires && Ending == Ending.Crlf ? " eolhooks=lf" : "";
        if (!IsOpen(file))
        {
            return
                overrule.Length > 0
                && file.Policy is { Attributes.Declared.Mode: not TextMode.Never, Required: null }
                && file.Content.IsText
                ? overrule.Trim()
                : null;
        }

        if (file.Content.Kind == ContentKind.Binary)
            return file.Policy.ForcesText || file.Policy.Path.Extension == "pdf" ? "binary" : null;
        if (file.Content.DataFormat is not null)
            return Ending == Ending.Lf || file.Policy.Attributes.Declared is { Mode: not TextMode.Never } ? "-text" : null;
        if (file.Content.Encoding.IsWide || (file.Content.Format?.Parts == DataParts.QuotedCells && Ending == Ending.Lf))
            return "-text eolhooks";
        if (file.IsScript || file.Content.Treatment == Treatment.NeedsLf)
            return "text eol=lf" + overrule;
        return file.Content.Treatment == Treatment.NeedsCrlf && Ending == Ending.Lf ? "text eol=crlf" : null;
    }
}
