using EolHooks.Core.Policy;
using EolHooks.Engine.Proposals;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Advisors;

/// <summary>The ways out of doctor's checks on files.</summary>
/// <param name="applied">What doctor --fix has just done, so that it is not advised again. Null for plain doctor.</param>
internal sealed class DoctorAdvisor(Repository repository, SetupGoal? applied)
{
    /// <summary>Each is the name of a check, and a value of --also.</summary>
    public static readonly Dictionary<string, NotedFiles> NotedChecks = new()
    {
        ["migrations"] = NotedFiles.Migrations,
        ["test-data"] = NotedFiles.TestData,
        ["editorconfig-crlf"] = NotedFiles.EditorConfigCrlf,
    };

    public static readonly Remedy Fix = Remedy.EolHooks("doctor", "--fix");
    public static readonly Remedy FixLocally = Remedy.EolHooks("doctor", "--fix", "--local");

    private readonly OperationKind _operation = repository.Operation.Kind;

    public static Advice If(string condition, Remedy command) => Advice.None with { Choices = [new(condition, command)] };

    /// <summary>For a problem that doctor --fix repairs.</summary>
    /// <param name="hasLocalRepair">Whether --local would help with some of it.</param>
    public Advice ToFix(bool hasLocalRepair)
    {
        if (applied is { IsLocal: false })
            return Advice.None;
        if (_operation.HasContinueCommand())
        {
            return hasLocalRepair && applied is null
                ? Advice.Run(FixLocally)
                : If($"you have finished the {_operation.GitCommandName()}, and can commit a repair", Fix);
        }
        return applied is not null ? If("you can commit a repair for the whole team", Fix)
            : hasLocalRepair ? Advice.Run(Fix).Before(If("you cannot commit, and want to repair only this clone", FixLocally))
            : Advice.Run(Fix);
    }

    /// <summary>For files that doctor only notes.</summary>
    public Advice ToInclude(string check, string condition)
    {
        var fix = applied is { IsLocal: true } || _operation.HasContinueCommand() ? FixLocally : Fix;
        return applied?.Also.Contains(NotedChecks[check]) is true
            ? Advice.None
            : If(condition, Remedy.EolHooks([.. fix.Arguments, "--also", check]));
    }

    public static Advice ForExcludedDamage(IReadOnlyList<FileToCheck> files)
    {
        var names = PathList.Of([.. files.Select(file => file.Path)]);
        var places = files.Select(file => file.Exclusion?.Place ?? file.Path).Distinct().Take(Remedy.MostPaths);
        var fix = new Scope(ScopeKind.All, [.. files.Take(Remedy.MostPaths).Select(file => file.Path.AsPathspec())]).Fix;
        var exempt = Remedy.EolHooks(["exempt", .. places.Select(path => path.AsPathspec())]);
        return If($"the line endings of {names} are deliberate", exempt).Before(If("those line endings are a mistake", fix));
    }

    public static Advice ForManualDamage =>
        new([]) { Instructions = $"They need an edit by hand. {CommandText.Typed("check", "--all")} shows the lines." };
}
