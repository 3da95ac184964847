using EolHooks.Advisors;
using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Gates;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selections;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Hooks;

/// <summary>
/// The first line of a refusal. Some editors show nothing else, so it names a file, the cause and a command that helps.
/// </summary>
internal sealed class RefusalLine(GateVerdict verdict, AdviceContext context, Advice advice)
{
    // Of 200 characters, "eolhooks: " takes ten, and git's "remote: " eight.
    private const int Limit = 182;
    private const int ShortName = 36;

    /// <param name="headline">What was refused.</param>
    public string Text(string headline)
    {
        var (path, sentence, actions) = Parts();
        string[] names = path.Folder.Length == 0 ? [$"{path}"] : [$"{path}", ".../" + Quoting.Name(path.Name.ToString())];
        string Line(string name, string action) => $"{headline}: {sentence(name.Replace("Run:", "Run?"))}. {action}";
        var shortName = Shorten(names[^1], ShortName);
        return actions
                .SelectMany(action => names.Select(name => Line(name, action)))
                .Concat(actions.Select(action => Line(shortName, action)))
                .FirstOrDefault(line => line.Length <= Limit && !line.Contains("Run:", StringComparison.Ordinal))
            ?? Line(shortName, "The next lines say what to do.");
    }

    /// <summary>Keeps the end of a name.</summary>
    public static string Shorten(string name, int length) => name.Length <= length ? name : "..." + name[^(length - 3)..];

    private (RepoPath Path, Func<string, string> Sentence, string[] Actions) Parts()
    {
        var outcome = verdict.Repair.Outcome;
        if (!outcome.HasErrors)
        {
            var repaired = outcome.Repaired[0];
            var next =
                verdict.Outcome == GateOutcome.MergePaused ? Offer("To finish the merge", advice.Steps) : CommandText.Undo;
            return (repaired.Path, name => $"{name} had {Cause(repaired)}, and is repaired now", [next]);
        }

        var errors = outcome.Remaining.Where(finding => finding.IsError).ToList();
        if (errors.FindAll(finding => finding.Fixable && context.UndoneByHook.Contains(finding.Path)) is [_, ..] undone)
        {
            var convertible = undone.Find(ChoiceBuilder.CanConvert);
            var purpose = convertible is null ? "Change its settings, and then" : "To accept its line endings";
            return (
                (convertible ?? undone[0]).Path,
                name => $"a formatter or another hook undid the repair of {name}",
                [Offer(purpose, [advice.Choices[0].Remedy])]
            );
        }

        var helped = advice.Steps.Count > 0 ? errors.Find(IsHelpedBySteps) : null;
        var named = helped ?? errors[0];
        var others = errors.DistinctBy(finding => finding.Path).Count() - 1;
        var more = others == 0 ? "" : $", and {Words.Count(others, "more file has", "more files have")} errors";
        var check = context.ScopeOf([named.Path]).Check.In(context.Folder);
        string[] details = [Offer(helped is null ? "To see what to do" : "To see the repair", [check])];
        return (named.Path, name => $"{name} has {Cause(named)}{more}", helped is null ? details : [.. Repairs(), .. details]);
    }

    private bool IsHelpedBySteps(Finding finding) =>
        finding.Fixable
        || finding.Cause == FindingCause.AlteredWhenAdded
        || verdict.Corrections.CorrectedFiles.Contains(finding.Path);

    /// <summary>Where the names of the files do not fit, a repair of all uncommitted changes does as well.</summary>
    private IEnumerable<string> Repairs()
    {
        const string Purpose = "To repair it";
        static Remedy WithoutPaths(Remedy step) => step with { Arguments = [.. step.Arguments.TakeWhile(word => word != "--")] };
        yield return Offer(Purpose, advice.Steps);
        if (context.Scope.Kind == ScopeKind.Staged)
            yield return Offer(Purpose, advice.Steps.Select(WithoutPaths));
    }

    private static string Offer(string purpose, IEnumerable<Remedy> steps) =>
        $"{purpose}: {string.Join(", then ", steps.Select(step => step.AsTyped()).Distinct())}";

    private static string Cause(Finding finding) =>
        finding.Rule switch
        {
            _ when finding.Cause is FindingCause.UnionDoubled or FindingCause.UnionRemerged => "lines doubled by merge=union",
            MixedRule => "mixed line endings",
            FlippedRule => $"all its line endings changed to {finding.Actual?.Name()}",
            WrongEndingRule => $"{finding.Actual?.Name()} line endings instead of {finding.Expected?.Ending.Name()}",
            DoubledCrRule => "doubled line endings (CR CR LF)",
            LoneCrRule => "a CR without LF",
            StrayBomRule => "a byte order mark (BOM) inside its text",
            ConflictMarkerRule => "conflict markers",
            BinaryAsTextRule => "binary or UTF-16 content that git converts as text",
            Utf16DamagedRule => "damaged UTF-16 text",
            EncodingChangedRule => "a changed encoding",
            WrongEncodingRule => "the wrong encoding",
            var rule => $"an error of the rule {rule.Name}",
        };
}
