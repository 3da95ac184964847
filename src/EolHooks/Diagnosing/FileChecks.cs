using EolHooks.Core;
using EolHooks.Core.Kinds;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Engine.Inspecting;
using EolHooks.Engine.Selecting;
using EolHooks.Git.Converting;

namespace EolHooks.Diagnosing;

/// <summary>What the stored files and their attributes will do on someone's machine.</summary>
internal sealed class FileChecks(Inspection inspection, PolicyFiles policy)
{
    /// <summary>The default of Git for Windows.</summary>
    private static readonly CloneConfig Windows = new(AutoCrlf.True, Ending.Crlf);

    private static readonly CloneConfig Unix = new(AutoCrlf.False, Ending.Lf);

    private readonly List<Subject> _files = inspection.Cases.ConvertAll(file => file.Subject);

    private IEnumerable<Subject> Texts => _files.Where(file => file.Content.IsText && !file.Policy.Attributes.HasFilter);

    public IEnumerable<Check> Run()
    {
        yield return Check.Over(
            "attributes",
            AttributeProblems(),
            "git reads every .gitattributes as written",
            "correct the file, and git add it"
        );
        yield return Check.Over(
            "always-modified",
            Texts.Where(file => file.Policy.ForcesText && file.Content.Bytes is { HasCrlf: true }).Select(file => file.Path),
            "no file is stored with CRLF under text",
            "stored with CRLF under text or eol, so git shows them as modified whenever it looks",
            "eolhooks fix --all"
        );

        yield return NeedsAttributes(
            "binary-under-text",
            "git converts no binary or UTF-16 file",
            "binary or UTF-16, and converted as text",
            file => BinaryAsTextRule.IsExposed(file.Policy, file.Content) ? BinaryAsTextRule.Remedy(file.Content) : null
        );
        yield return NeedsAttributes(
            "scripts",
            "every script is checked out with LF",
            "a Windows checkout gives these scripts CRLF, which breaks them",
            file => file.IsScript && MayBeCheckedOutWithout(Ending.Lf, file, Windows) ? "text eol=lf" : null
        );
        yield return NeedsAttributes(
            "batch-files",
            "every batch file is checked out with CRLF",
            "a checkout can leave these with LF, where cmd.exe may miss a label",
            file => file.Content.Treatment == Treatment.NeedsCrlf && MayBeCheckedOutWithout(Ending.Crlf, file, Unix) ? "text eol=crlf" : null
        );
        yield return Check.Over(
            "editorconfig",
            Texts.Where(Disagrees).Select(file => file.Path),
            ".editorconfig agrees with .gitattributes",
            ".editorconfig asks editors for one ending, and .gitattributes gives the other",
            "make end_of_line and the eol or eolhooks attribute agree"
        );
        yield return Check.Over(
            "damage",
            inspection.Cases.Where(file => file.Findings.Any(finding => finding.IsError)).Select(file => file.Subject.Path),
            "no stored file has an error",
            "stored with errors",
            "eolhooks check --all, then eolhooks fix --all"
        );
    }

    private static bool Disagrees(Subject file)
    {
        var attributes = file.Policy.Attributes;
        var onDisk = attributes.Declared is { Mode: not TextMode.Never } declared ? declared.Checkout : file.Policy.Required;
        return onDisk is not null && file.Policy.EditorConfig is { } wanted && wanted != onDisk;
    }

    private static bool MayBeCheckedOutWithout(Ending wanted, Subject file, CloneConfig clone)
    {
        if (file is not { Content: { HasEndings: true, Encoding.IsWide: false }, Policy.Attributes.HasFilter: false })
            return false;
        var addsCr =
            Conversion.Of(file.Policy.Attributes, clone) is { Mode: not TextMode.Never, Checkout: Ending.Crlf }
            && file.Content.Uniform == Ending.Lf;
        return (addsCr ? Ending.Crlf : file.Content.Uniform) != wanted;
    }

    private Check NeedsAttributes(string name, string passed, string failed, Func<Subject, string?> needs)
    {
        const int Shown = 4;
        var lines = AttributeLines.For(_files, needs).Select(line => $"`{line}`").ToList();
        var remedy =
            $"add to .gitattributes: {string.Join(", ", lines.Take(Shown))}"
            + (lines.Count > Shown ? $", and the like for {lines.Count - Shown} more" : "");
        return Check.Over(name, _files.Where(file => needs(file) is not null).Select(file => file.Path), passed, failed, remedy);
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
        foreach (var ignored in inspection.Attributes.IgnoredByGit)
            yield return $"git ignores {ignored}";
    }
}
