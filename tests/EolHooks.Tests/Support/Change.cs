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
    public CheckBasis Basis { get; init; }

    public bool Executable { get; init; }

    public AutoCrlf AutoCrlf { get; init; }

    public Settings Settings { get; init; } = new([]);

    public FileToCheck Input =>
        new(Basis, Policy, Executable, Document.Scan, [.. Baselines.Select(baseline => baseline.Scan)])
        {
            Config = new(AutoCrlf, Ending.Lf),
        };

    public IReadOnlyList<Finding> Findings =>
        [
            .. FileChecker
                .Findings(Input, Settings, new(Document, Baselines))
                .Select(finding => FindingLocator.Locate(finding, Document, Baselines)),
        ];

    /// <summary>The findings, as "rule:line". A warning has ":warn" after it.</summary>
    public string Verdict =>
        string.Join(
            ' ',
            Findings.Select(finding => $"{finding.Rule}:{finding.Occurrences.FirstLine}{(finding.IsError ? "" : ":warn")}")
        );

    public Repair Repair => Repair.Plan(Input, Document, Baselines, Settings, _ => true);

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

    private Document Document => new(Bytes(Content), Basis == CheckBasis.Working ? Policy.WorkingScan : Policy.StoredScan);

    private List<Document> Baselines => [.. (Before ?? []).Select(content => Document.With(Bytes(content)))];

    private static Attributes Parse(string line) =>
        EolHooks.Core.Policy.Attributes.Parse(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
