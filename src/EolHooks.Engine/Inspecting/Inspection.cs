using System.Collections.Concurrent;
using EolHooks.Core;
using EolHooks.Core.Judging;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Engine.Selecting;
using EolHooks.Git;
using EolHooks.Git.Converting;
using EolHooks.Git.Files;
using EolHooks.Git.Running;

namespace EolHooks.Engine.Inspecting;

/// <summary>The one path from a selection to its verdict: read, then judge.</summary>
public sealed class Inspection(Repository repository, Selection selection, Progress progress)
{
    private readonly Pending<AttributeAnswer> _attributes = Start(selection);
    private readonly ConcurrentBag<WorkingFileException> _unread = [];

    public Settings Settings => selection.Policy.Settings;

    public AttributeTable Attributes => _attributes.Value.Table;

    /// <summary>Every file that was read, with or without findings.</summary>
    public List<JudgedFile> Cases => field ??= JudgeAll(selection.Candidates, Attributes);

    /// <summary>Fails on a bad setting or attribute, before any content is read.</summary>
    public Settings ValidSettings()
    {
        foreach (var candidate in selection.Candidates)
            selection.Policy.For(candidate.Path, Attributes).Validate();
        return Settings;
    }

    /// <summary>Reads even the files that attributes exempt.</summary>
    public List<Subject> Everything() =>
        [
            .. new SubjectReader(repository, selection, progress)
                .Read([.. selection.Candidates.Select(candidate => (candidate, selection.Policy.For(candidate.Path, Attributes)))])
                .Select(file => file.Subject),
        ];

    public Verdict Run()
    {
        var settings = Settings;
        var notes = new PolicyNotes(repository, selection);
        var found = Cases.FindAll(file => file.Findings.Count > 0);
        var count = Cases.Count(file => file.Findings.Count > 0 || file.Subject.Policy.ExemptionAtSight(file.Subject.Content) is null);
        return new(
            selection,
            settings,
            Locate(found),
            count,
            [.. notes.About(Attributes), .. UnstagedNote(_attributes.Value.Unstaged, found)]
        )
        {
            Unread = [.. _unread.Select(failure => failure.Message).Order(StringComparer.Ordinal)],
        };
    }

    /// <summary>Sets git to work on the attributes and on the settings together.</summary>
    private static Pending<AttributeAnswer> Start(Selection selection)
    {
        var attributes = selection.Policy.Attributes.Of([.. selection.Candidates.Select(candidate => candidate.Path)]);
        selection.Policy.StartSettings();
        return attributes;
    }

    private List<JudgedFile> JudgeAll(IReadOnlyList<Candidate> candidates, AttributeTable attributes)
    {
        var files = candidates
            .Select(candidate => (Candidate: candidate, Policy: selection.Policy.For(candidate.Path, attributes).Validate()))
            .Where(file => !file.Policy.IsNeverRead);
        var cases = new List<JudgedFile>(candidates.Count);
        foreach (var (candidate, subject) in new SubjectReader(repository, selection, progress, _unread.Add).Read([.. files]))
            cases.Add(new(candidate, subject, Judge.Findings(subject, Settings)));
        new SecondLook(repository, selection).Take(cases);
        return cases;
    }

    /// <summary>Reads again the files whose lines a report quotes, and those in which new damage must be told from old.</summary>
    private List<JudgedFile> Locate(List<JudgedFile> found)
    {
        var quoted = Showcase
            .Of(found.SelectMany(file => file.Findings), Showcase.InCommand)
            .Select(finding => finding.Path)
            .ToHashSet();
        var chosen = Enumerable
            .Range(0, found.Count)
            .Where(index =>
                found[index] is { Subject.Content: { IsText: true, Length: <= Limits.Held } } file
                && (quoted.Contains(file.Subject.Path) || file.DamagedBaselines(Limits.Held).Any())
            )
            .ToList();

        var located = found.ToList();
        Contents.Visit(repository, [.. chosen.Select(index => found[index])], Limits.Held, (place, document, baselines) =>
        {
            var file = found[chosen[place]];
            located[chosen[place]] = file with
            {
                Findings = [.. file.Findings.Select(finding => Locator.Locate(finding, document, baselines))],
            };
        });
        return located;
    }

    private IEnumerable<Note> UnstagedNote(IReadOnlyList<RepoPath> unstaged, List<JudgedFile> found)
    {
        if (unstaged.Count == 0)
            yield break;
        var onDisk = repository.Attributes.FromDisk(selection.Candidates.Select(candidate => candidate.Path)).Value;
        var affected = selection
            .Candidates.Where(candidate => !onDisk[candidate.Path].SameAs(Attributes[candidate.Path]))
            .ToList();
        var paths = affected.Select(candidate => candidate.Path).ToHashSet();

        var differences = Outline(found.Where(file => paths.Contains(file.Subject.Path)));
        string? problem = null;
        try
        {
            differences.SymmetricExceptWith(Outline(JudgeAll(affected, onDisk)));
        }
        catch (FailureException failure)
        {
            problem = failure.Message;
        }
        var changed = differences.Select(difference => difference.Path).Distinct().ToList();
        if (problem is not null)
        {
            yield return new($"{unstaged[0]} has unstaged changes that would stop the check: {problem}", IsUrgent: true);
        }
        else if (changed.Count > 0)
        {
            yield return new(
                repository.Layout.IsPartialCommit
                    ? $"{unstaged[0]} has changes that are not in this commit, and would change the verdict on {PathList.Of(changed)}."
                    : $"{unstaged[0]} has unstaged changes that would change the verdict on {PathList.Of(changed)}. The staged version counts.",
                IsUrgent: true
            );
        }
    }

    private static HashSet<(RepoPath Path, Rule Rule, Ending? Expected)> Outline(IEnumerable<JudgedFile> cases) =>
        [.. cases.SelectMany(file => file.Findings).Select(finding => (finding.Path, finding.Rule, finding.Expected?.Ending))];
}
