using System.Text.Json.Nodes;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Wording;

namespace EolHooks.Reports;

/// <summary>SARIF 2.1.0.</summary>
internal static class SarifReport
{
    private const string Schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    public static void Write(CheckResult result) =>
        JsonReport.Print(json =>
        {
            var driver = new JsonObject
            {
                ["name"] = "eolhooks",
                ["version"] = typeof(SarifReport).Assembly.GetName().Version?.ToString(3),
                ["rules"] = new JsonArray([.. RuleRegistry.All.Select(Describe)]),
            };
            var run = new JsonObject
            {
                ["tool"] = new JsonObject { ["driver"] = driver },
                ["results"] = new JsonArray([.. result.Findings.Select(Result)]),
            };
            json.WriteString("$schema", Schema);
            json.WriteString("version", "2.1.0");
            json.WritePropertyName("runs");
            new JsonArray(run).WriteTo(json);
        });

    private static JsonObject Describe(Rule rule) =>
        new()
        {
            ["id"] = rule.Name,
            ["shortDescription"] = Text(rule.Summary()),
            ["defaultConfiguration"] = new JsonObject { ["level"] = Level(rule.DefaultSeverity) },
        };

    private static JsonObject Result(Finding finding) =>
        new()
        {
            ["ruleId"] = finding.Rule.Name,
            ["level"] = Level(finding.Severity),
            ["message"] = Text(finding.Message()),
            ["locations"] = new JsonArray(
                new JsonObject
                {
                    ["physicalLocation"] = new JsonObject
                    {
                        ["artifactLocation"] = new JsonObject { ["uri"] = finding.Path.ToUri(), ["uriBaseId"] = "%SRCROOT%" },
                        ["region"] = new JsonObject { ["startLine"] = finding.Occurrences.FirstLine },
                    },
                }
            ),
        };

    private static string Level(Severity severity) => severity == Severity.Error ? "error" : "warning";

    // Braces mark a placeholder, and brackets a link.
    private static JsonObject Text(string text) =>
        new() { ["text"] = text.Replace("{", "{{").Replace("}", "}}").Replace("[", "\\[").Replace("]", "\\]") };
}
