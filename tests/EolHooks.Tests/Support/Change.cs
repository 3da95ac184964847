using EolHooks.Core;
using EolHooks.Core.Lines;
using EolHooks.Core.Policy;
using EolHooks.Core.RepairPlans;
using EolHooks.Core.Rules;

namespace EolHooks.Tests.Support;

/// <summary>One change for the core alone, with attributes written as on a .gitattributes line.</summary>
public sealed record Change(
    string Content,
    string Path = "f.cs",
    string Attributes = "",
    string[] Before = null,
    string EditorConfig = null,
    string Everywhere = ""
)
{
    public CheckBasis Standing { get; init; }

    public bool Executable { get; init; }

    public AutoCrlf AutoCrlf { get; init; }

    public Settings Settings { get; init; } = new([]);

    public FileToCheck Subject =>
        new(Standing, Policy, Executable, Document.Scan, [.. Baselines.Select(baseline => baseline.Scan)])
        {
            Config = new(AutoCrlf, Ending.Lf),
        };

    public IReadOnlyList<Finding> Findings =>
        [
            .. FileChecker
                .Findings(Subject, Settings, new(Document, Baselines))
                .Select(finding => FindingLocator.Locate(finding, Document, Baselines)),
        ];

    /// <summary>The findings, as "rule:line rule:line".</summary>
    public string Verdict => string.Join(' ', Findings.Select(finding => $"{finding.Rule}:{finding.Occurrences.FirstLine}"));

    public Repair Repair => Repair.Plan(Subject, Document, Baselines, Settings, _ => true);

    public string Repaired => Text(Repair.After.Content);

    private PathPolicy Policy =>
        new(
            new(Path),
            Parse($"{Everywhere} {Attributes}"),
            Parse(Everywhere),
            new(
                EditorConfig is null
                    ? []
                    : new Dictionary<RepoPath, byte[]> { [new(".editorconfig")] = Bytes($"[*]\nend_of_line = {EditorConfig}\n") }
            )
        );

    private Document Document => new(Bytes(Content), Policy.StoredScan);

    private List<Document> Baselines => [.. (Before ?? []).Select(content => Document.With(Bytes(content)))];

    private static Attributes Parse(string line)
    {
        var states = new Dictionary<string, string>();
        foreach (var word in line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            states[word.TrimStart('-').Split('=')[0]] =
                word[0] == '-' ? "unset"
                : word.Split('=') is [_, var value] ? value
                : "set";
        }

        return new(states);
    }
}
