using EolHooks.Core;
using EolHooks.Core.Judging;
using EolHooks.Core.Policy;
using EolHooks.Git;
using EolHooks.Inspecting;
using EolHooks.Selecting;

namespace EolHooks.Diagnosing;

/// <summary>What the stored files and their attributes will do on someone's machine.</summary>
internal sealed class FileChecks(Inspection inspection, PolicyFiles policy)
{
    /// <summary>The default of Git for Windows.</summary>
    private static readonly CloneConfig Windows = new(AutoCrlf.True, Ending.Crlf);

    private static readonly CloneConfig Unix = new(AutoCrlf.False, Ending.Lf);

    private readonly List<Subject> _files = inspection.Cases.ConvertAll(file => file.Subject);

    private IEnumerable<Subject> Texts => _files.Where(file => file.Content.IsText && !file.Policy.Attributes.HasFilter);

    private static Ending? CheckedOut(Subject file, CloneConfig clone) =>
        Conversion.Of(file.Policy.Attributes, clone) is { Mode: not TextMode.Never, Checkout: Ending.Crlf } && file.Content is { Encoding.IsWide: false, Uniform: Ending.Lf }
            ? Ending.Crlf
            : file.Content.Uniform;

    public IEnumerable<Check> Run()
    {
        yield return Check.Over("attributes", AttributeProblems(), "git reads every .gitattributes as written", "correct the file, and git add it");
        yield return Check.Over(
            "always-modified", Texts.Where(file => file.Policy.ForcesText && file.Content.Bytes is { HasCrlf: true }).Select(file => file.Path),
            "no file is stored with CRLF under text", "stored with CRLF under text or eol, so git shows them as modified whenever it looks", "eolhooks fix --all");

        var exposed = _files.FindAll(file => BinaryAsText.IsExposed(file.Policy, file.Content));
        yield return Check.Over(
            "binary-under-text", exposed.Select(file => file.Path), "git converts no binary or UTF-16 file", "binary or UTF-16, and converted as text",
            AddLines(exposed.Select(file => BinaryAsText.Remedy(file.Path, file.Content))));

        var scripts = Texts.Where(file => file.IsScript && file.Content.HasEndings && CheckedOut(file, Windows) != Ending.Lf).ToList();
        yield return Check.Over(
            "scripts", scripts.Select(file => file.Path), "every script is checked out with LF", "a Windows checkout gives these scripts CRLF, which breaks them",
            AddLines(scripts.Select(file => AttributePattern.ForTypeOf(file.Path) + " text eol=lf")));

        var batches = Texts.Where(file => file.Policy.IsBatchFile && file.Content.HasEndings && CheckedOut(file, Unix) != Ending.Crlf).ToList();
        yield return Check.Over(
            "batch-files", batches.Select(file => file.Path), "every batch file is checked out with CRLF", "a checkout can leave these with LF, where cmd.exe may miss a label",
            AddLines(batches.Select(file => AttributePattern.ForTypeOf(file.Path) + " text eol=crlf")));

        yield return Check.Over(
            "editorconfig", Texts.Where(Disagrees).Select(file => file.Path), ".editorconfig agrees with .gitattributes",
            ".editorconfig asks editors for one ending, and .gitattributes gives the other", "make end_of_line and the eol or eolhooks attribute agree");
        yield return Check.Over(
            "damage", inspection.Cases.Where(file => file.Findings.Any(finding => finding.IsError)).Select(file => file.Subject.Path),
            "no stored file has an error", "stored with errors", "eolhooks check --all, then eolhooks fix --all");
    }

    private static bool Disagrees(Subject file)
    {
        var attributes = file.Policy.Attributes;
        var onDisk = attributes.Declared is { Mode: not TextMode.Never } declared ? declared.Checkout : file.Policy.Required;
        return onDisk is not null && file.Policy.EditorConfig is { } wanted && wanted != onDisk;
    }

    private static string AddLines(IEnumerable<string> lines)
    {
        var all = lines.Distinct().ToList();
        return "add to .gitattributes: " + string.Join(", ", all.Take(4).Select(line => $"`{line}`")) + (all.Count > 4 ? $", and the like for {all.Count - 4} more" : "");
    }

    private IEnumerable<string> AttributeProblems()
    {
        foreach (var (path, content) in policy.Named(AttributeReader.FileName))
        {
            if (PolicyNotes.WhyGitIgnores(content) is { } why)
                yield return $"git ignores {path}: {why}";
            else if (content is [0xEF, 0xBB, 0xBF, not ((byte)'#' or (byte)'\r' or (byte)'\n'), ..])
                yield return $"{path} starts with a BOM, so git loses its first rule on checkout";
        }
        foreach (var ignored in inspection.Attributes.Kinds.SelectMany(kind => kind.IgnoredByGit()).Distinct())
            yield return $"git ignores {ignored}";
    }
}
