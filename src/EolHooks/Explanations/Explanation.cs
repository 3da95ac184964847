using EolHooks.Advisors;
using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Diagnostics;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Conversions;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Explanations;

/// <summary>Prints what explain has found out about a file, on one screen.</summary>
internal sealed class Explanation(Repository repository, FileDiagnostics file)
{
    private static readonly string[] AlwaysShown = ["text", "eol", PathPolicy.Attribute];
    private static readonly string[] AlsoRelevant = ["crlf", "binary", "filter", "ident", "working-tree-encoding", "merge"];

    private readonly Terminal _out = Terminal.Out;
    private readonly TextReport _report = new(Terminal.Out, ReportLimits.InHook);
    private string _heading = "";

    public ExitCode Print()
    {
        _out.Line(new StyledText(file.Path.ToString(), TextStyle.Bold));
        Endings();
        Attributes();
        Config();

        var git = new ConversionSummary(file.DiskPolicy.Attributes, repository.Config, file.OnDisk?.Bytes, file.InIndex?.Bytes);
        Row("Git", "add", git.OnAdd);
        Row("Git", "checkout", git.OnCheckout);
        Row("Git", "round trip", git.RoundTrip);
        if (file.NextCommit is { } input && Kind(input) is { } kind)
            Sentence("Kind", kind);
        Sentence("Expected", Expected());
        if (file.NeededOnDisk is { } need)
            Sentence("On disk", $"{need.Ending?.Name() ?? "as stored"}: {need.Describe()}.");
        if (file.LastFlip is var (commit, to, isWide))
        {
            var wide = isWide ? ", which converted most such files" : "";
            Sentence("History", $"changed from {to.Other().Name()} to {to.Name()} in commit {commit.Label}{wide}.");
        }
        return Damage();
    }

    private void Endings()
    {
        List<(string Name, FileVersion? Version)> versions =
        [
            ("HEAD", file.InHead),
            .. file.InConflict
                ? file.Stages.Select(entry => (StageName(entry.Stage), file.Read(entry.Entry)))
                : [("index", file.InIndex)],
            ("disk", file.OnDisk),
        ];
        var rows = versions.ConvertAll(item =>
            item.Version is { } version
                ? (item.Name, Summary: EndingSummary.Summary(version.Scan), Picture: EndingSummary.Picture(version.Terminators))
                : (item.Name, Summary: "no regular file", Picture: "")
        );
        var width = rows.Max(row => row.Picture.Length > 0 ? row.Summary.Length : 0);
        foreach (var (name, summary, picture) in rows)
            Row("Endings", name, picture.Length == 0 ? summary : $"{summary.PadRight(width)}  [{picture}]");
        if (rows.Exists(row => row.Picture.Length > 0))
            _out.Line(new StyledText($"{"",27}{EndingSummary.Legend}", TextStyle.Faint));
    }

    private string StageName(int stage) =>
        stage switch
        {
            2 => new SideNames(repository).Ours,
            3 => new SideNames(repository).Theirs ?? "theirs",
            _ => "base",
        };

    private void Attributes()
    {
        var attributes = file.DiskPolicy.Attributes;
        var sources = new AttributeSources(repository, [file.Path], file.DiskFiles.Named(AttributeReader.FileName));
        string? SourceOf(string name) =>
            sources.Find(file.Path, [name]) is { } found
                ? $"{found.File}:{found.Line.Number} ({Quoting.Visible(found.Line.Pattern)})"
                : null;

        var names = AlwaysShown
            .Concat(AlsoRelevant)
            .Concat(attributes.All.Keys)
            .Distinct()
            .ToLookup(name => AlwaysShown.Contains(name) || (attributes[name] ?? SourceOf(name)) is not null);
        foreach (var name in names[true])
        {
            var state = attributes[name] switch
            {
                null => "unspecified",
                Core.Policy.Attributes.Set or Core.Policy.Attributes.Unset => attributes[name],
                var value => "value " + value,
            };
            Row("Attributes", name, SourceOf(name) is { } source ? $"{state}, by {source}" : $"{state}");
        }
        if (names[false].Any())
            Row("Attributes", "unspecified:", string.Join(", ", names[false]));
        if (!attributes.SameAs(file.StagedPolicy.Attributes))
        {
            Sentence(
                "Attributes",
                "These are the attributes on disk, which git add uses. A check uses the staged ones, and they differ."
            );
        }

        var attributeFiles = file.DiskFiles.Named(AttributeReader.FileName);
        foreach (var (path, content) in attributeFiles.Where(above => file.Path.Folders().Contains(above.Key.Folder)))
        {
            if (PolicyNotes.WhyGitIgnores(content) is { } why)
                Sentence("Attributes", $"Git ignores {path}: {why.Describe()}.");
        }
        foreach (var ignored in attributes.IgnoredByGit())
            Sentence("Attributes", $"Git ignores {ignored}.");
    }

    private void Config()
    {
        (string Key, string Default)[] keys = [("core.autocrlf", "false"), ("core.eol", "native"), ("core.safecrlf", "warn")];
        foreach (var (key, fallback) in keys)
        {
            Row(
                "Config",
                key,
                repository.Config[key] is { } value ? $"{value.Value ?? "true"}, by {value.Origin}" : $"{fallback}, by default"
            );
        }

        if (file.StagedPolicy.EditorConfig is { } ending)
            Row("Config", "end_of_line", $"{ending.Key()}, by {file.StagedPolicy.EditorConfigs.FileOf(file.Path)}");
        foreach (var problem in file.DiskFiles.SettingsProblems.Where(above => file.Path.Folders().Contains(above.File.Folder)))
            Sentence("Config", problem.Describe() + ".");
    }

    /// <summary>Null for an ordinary file, and for an exempt one, which the next row describes.</summary>
    private static string? Kind(FileToCheck file) =>
        file.Policy.Exemption(file.Content) is not null ? null
        : file.Exclusion is { } exclusion ? $"{exclusion.Describe()}, so it is repaired only when you name it by path."
        : file.Content.Format switch
        {
            { Parts: DataParts.QuotedCells } format => $"{format.Describe()}; the newlines in its quoted cells are data.",
            { Treatment: not (EndingTreatment.Ordinary or EndingTreatment.AlwaysBinary) } format => $"{format.Describe()}.",
            _ => null,
        };

    private string Expected()
    {
        if (file.NextCommit is not { } input)
            return "nothing: symbolic links and submodules are exempt.";
        if (input.Policy.Exemption(input.Content) is { } why)
            return $"nothing. The file is exempt: {why.Describe()}.";
        var expected = ExpectedEnding.For(input);
        return expected.IsRequired
            ? $"{expected.Ending.Name()} in the repository is required: {expected.Describe()}."
            : $"{expected.Ending.Name()} in the repository, though no rule requires it: {expected.Describe()}.";
    }

    private ExitCode Damage()
    {
        if (file.InConflict)
        {
            _report.Conflicts([file.Path]);
            return ExitCode.Problems;
        }
        if (file.Damage() is not { } result)
        {
            Sentence("Damage", "none.");
            return ExitCode.Clean;
        }
        var where = result.Selection.Basis switch
        {
            CheckBasis.Change => "staged, and not yet committed:",
            CheckBasis.Stored => "stored:",
            _ => "on disk only:",
        };
        Sentence("Damage", where);
        _report.Findings(result.Findings);
        var scope = result.Selection.Scope with { Pathspecs = [file.Path.AsPathspec()] };
        _out.Advise(new Advisor(repository, result, new(scope)).For(new([], result.Findings)));
        return result.HasErrors ? ExitCode.Problems : ExitCode.Clean;
    }

    private void Row(string heading, string name, string text) => Sentence(heading, $"{name,-14} {text}");

    private void Sentence(string heading, string text)
    {
        _out.Line(new($"{(heading == _heading ? "" : heading),-12}", TextStyle.Bold), text);
        _heading = heading;
    }
}
