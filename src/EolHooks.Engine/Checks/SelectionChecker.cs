using System.Collections.Concurrent;
using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Files;
using EolHooks.Git.Processes;

namespace EolHooks.Engine.Checks;

/// <summary>The one path from a selection to its verdict: read, then judge.</summary>
public sealed class SelectionChecker(Repository repository, Selection selection, Progress progress)
{
    private const int Batch = 10_000;

    private readonly Started _started = Start(repository, selection);
    private readonly ConcurrentBag<WorkingFileException> _unread = [];

    public Settings Settings => selection.Policy.Settings;

    public AttributeTable Attributes => _started.Attributes.Value.Table;

    /// <summary>Every file that was read, with or without findings.</summary>
    public List<CheckedFile> Cases => field ??= JudgeAll(selection.Candidates, Attributes);

    /// <summary>Fails on a bad setting or attribute, before any content is read.</summary>
    public Settings ValidSettings()
    {
        foreach (var candidate in selection.Candidates)
            selection.Policy.For(candidate.Path, Attributes).Validate();
        return Settings;
    }

    /// <summary>Reads even the files that attributes exempt.</summary>
    public List<FileToCheck> Everything() => [.. Read(selection.Candidates, Attributes, _ => true).Select(file => file.Subject)];

    public CheckResult Run()
    {
        var settings = Settings;
        var notes = new PolicyNotes(repository, selection);
        var count = 0;
        // A clean file is only counted, so that a large repository's are not all held at once.
        var found = JudgeAll(selection.Candidates, Attributes, keep: file =>
        {
            count += file.Findings.Count > 0 || file.Subject.Policy.ExemptionAtSight(file.Subject.Content) is null ? 1 : 0;
            return file.Findings.Count > 0 || FileChecker.NeedsTexts(file.Subject);
        });
        found.RemoveAll(file => file.Findings.Count == 0);
        return new(
            selection,
            settings,
            Locate(found),
            count,
            [.. notes.About(Attributes), .. UnstagedNote(_started.Attributes.Value.Unstaged, found)]
        )
        {
            Unread = [.. _unread.Select(failure => failure.Message).Order(StringComparer.Ordinal)],
        };
    }

    /// <summary>Sets git to work on the attributes and on the settings together.</summary>
    private static Started Start(Repository repository, Selection selection)
    {
        var attributes = selection.Policy.Attributes.Of([.. selection.Candidates.Select(candidate => candidate.Path)]);
        var ahead = new ReadAhead(repository, selection, Batch, wait: () =>
        {
            selection.Policy.StartSettings();
            attributes.Settle();
        });
        selection.Policy.StartSettings();
        return new(attributes, ahead);
    }

    private List<CheckedFile> JudgeAll(
        IReadOnlyList<SelectedFile> candidates,
        AttributeTable attributes,
        Func<CheckedFile, bool>? keep = null
    )
    {
        var files = Read(candidates, attributes, policy => !policy.Validate().IsNeverRead, _unread.Add)
            .Select(file => new CheckedFile(file.Candidate, file.Subject, FileChecker.Findings(file.Subject, Settings)))
            .Where(keep ?? (_ => true))
            .ToList();
        new SecondPass(repository, selection).Take(files);
        return files;
    }

    private IEnumerable<(SelectedFile Candidate, FileToCheck Subject)> Read(
        IReadOnlyList<SelectedFile> candidates,
        AttributeTable attributes,
        Func<PathPolicy, bool> wanted,
        Action<WorkingFileException>? unread = null
    )
    {
        using var activity = progress.Begin("checking", candidates.Count);
        var reader = new SelectionReader(repository, selection, _started.Ahead, unread);
        var files = candidates.Select(candidate =>
            (Candidate: candidate, Policy: selection.Policy.For(candidate.Path, attributes))
        );
        var batches = files.Where(file => wanted(file.Policy)).Chunk(Batch);
        foreach (var file in batches.SelectMany(some => reader.Read(some, activity)))
            yield return file;
    }

    /// <summary>Reads again the files whose lines a report quotes, and those in which new damage must be told from old.</summary>
    private List<CheckedFile> Locate(List<CheckedFile> found)
    {
        var quoted = ReportLimits
            .Of(found.SelectMany(file => file.Findings), ReportLimits.InCommand)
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
        ContentLoader.Visit(repository, [.. chosen.Select(index => found[index])], Limits.Held, (place, document, baselines) =>
        {
            var file = found[chosen[place]];
            located[chosen[place]] = file with
            {
                Findings = [.. file.Findings.Select(finding => FindingLocator.Locate(finding, document, baselines))],
            };
        });
        return located;
    }

    private IEnumerable<Note> UnstagedNote(IReadOnlyList<RepoPath> unstaged, List<CheckedFile> found)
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

    private static HashSet<(RepoPath Path, Rule Rule, Ending? Expected)> Outline(IEnumerable<CheckedFile> cases) =>
        [.. cases.SelectMany(file => file.Findings).Select(finding => (finding.Path, finding.Rule, finding.Expected?.Ending))];

    private sealed record Started(Pending<AttributeAnswer> Attributes, ReadAhead Ahead);
}
