using System.Collections.Concurrent;
using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Files;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Engine.Checks;

/// <summary>Reads the files of a selection and checks them. Every scope and every hook goes through here.</summary>
public sealed class SelectionChecker(Repository repository, Selection selection, Progress progress)
{
    private const int Batch = 10_000;

    private readonly Pending<AttributeAnswer> _attributes = Start(selection);
    private readonly ConcurrentBag<WorkingFileException> _unread = [];

    public Settings Settings => selection.Policy.Settings;

    public AttributeTable Attributes => _attributes.Value.Table;

    /// <summary>Every file that was read, with or without findings.</summary>
    public List<CheckedFile> CheckedFiles => field ??= CheckAll(selection.Files, Attributes);

    /// <summary>Reads even the files that attributes exempt.</summary>
    public List<FileToCheck> ReadAll() =>
        [.. Read(selection.Files, Attributes, _ => true).SelectMany(batch => batch).Select(file => file.Input)];

    public CheckResult Run()
    {
        var settings = Settings;
        var notes = new PolicyNotes(repository, selection);
        var count = 0;
        // A clean file is only counted, so that a large repository's are not all held at once.
        var found = CheckAll(selection.Files, Attributes, keep: file =>
        {
            count += file.Findings.Count > 0 || file.Input.Policy.ExemptionByFileAlone(file.Input.Content) is null ? 1 : 0;
            return file.Findings.Count > 0 || FileChecker.NeedsDocuments(file.Input);
        });
        found.RemoveAll(file => file.Findings.Count == 0);
        Note[] unlisted = selection.UnlistedFolders is [_, ..] folders ? [new Note.UnlistedFolders(folders)] : [];
        return new(
            selection,
            settings,
            Locate(found),
            count,
            [.. notes.About(Attributes), .. UnstagedNote(_attributes.Value.Unstaged, found), .. unlisted]
        )
        {
            Unread =
            [
                .. selection
                    .UnreadFolders.Concat(_unread.Select(failure => failure.FileFailure))
                    .OrderBy(failure => failure.Path.Text, StringComparer.Ordinal),
            ],
        };
    }

    /// <summary>Starts all that can go on at the same time: the attributes, the settings, and loading the hash library.</summary>
    private static Pending<AttributeAnswer> Start(Selection selection)
    {
        var attributes = selection.Policy.Attributes.Of([.. selection.Files.Select(file => file.Path)]);
        BlobStore.PrepareFor(selection.Files.Count);
        selection.Policy.StartSettings();
        return attributes;
    }

    private List<CheckedFile> CheckAll(
        IReadOnlyList<SelectedFile> selected,
        AttributeTable attributes,
        Func<CheckedFile, bool>? keep = null
    )
    {
        var files = Read(selected, attributes, policy => !policy.Validate().IsNeverRead, _unread.Add)
            .SelectMany(Check)
            .Where(keep ?? (_ => true))
            .ToList();
        new SecondPass(repository, selection).Run(files);
        return files;
    }

    private CheckedFile[] Check(List<(SelectedFile Selected, FileToCheck Input)> batch)
    {
        var (settings, files) = (Settings, new CheckedFile[batch.Count]);
        WorkerThreads.Run(batch.Count, (_, at) =>
            files[at] = new(batch[at].Selected, batch[at].Input, FileChecker.Findings(batch[at].Input, settings))
        );
        return files;
    }

    private IEnumerable<List<(SelectedFile Selected, FileToCheck Input)>> Read(
        IReadOnlyList<SelectedFile> selected,
        AttributeTable attributes,
        Func<PathPolicy, bool> wanted,
        Action<WorkingFileException>? unread = null
    )
    {
        using var activity = progress.Begin(ProgressKind.Checking, selected.Count);
        var reader = new SelectionReader(repository, selection, unread);
        var files = selected.Select(file => (Selected: file, Policy: selection.Policy.For(file.Path, attributes)));
        foreach (var batch in files.Where(file => wanted(file.Policy)).Chunk(Batch))
            yield return [.. reader.Read(batch, activity)];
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
                found[index] is { Input.Content: { IsText: true, Length: <= Limits.InMemory } } file
                && (quoted.Contains(file.Input.Path) || file.DamagedBaselines(Limits.InMemory).Any())
            )
            .ToList();

        var located = found.ToList();
        ContentLoader.Visit(repository, chosen.ConvertAll(at => found[at]), Limits.InMemory, (place, document, baselines) =>
        {
            var file = found[chosen[place]];
            located[chosen[place]] = file with
            {
                Findings = [.. file.Findings.Select(finding => FindingLocator.Locate(finding, document, baselines))],
            };
        });
        return located;
    }

    private Note[] UnstagedNote(IReadOnlyList<RepoPath> unstaged, List<CheckedFile> found)
    {
        if (unstaged.Count == 0)
            return [];
        var onDisk = repository.Attributes.FromDisk(selection.Files.Select(file => file.Path)).Value;
        var affected = selection.Files.Where(file => !onDisk[file.Path].SameAs(Attributes[file.Path])).ToList();
        var paths = affected.Select(file => file.Path).ToHashSet();
        var differences = Outline(found.Where(file => paths.Contains(file.Input.Path)));
        try
        {
            differences.SymmetricExceptWith(Outline(CheckAll(affected, onDisk)));
        }
        catch (FailureException failure)
        {
            return [new Note.InvalidUnstagedAttributes(unstaged[0], failure)];
        }
        var changed = differences.Select(difference => difference.Path).Distinct().ToList();
        return changed.Count > 0 ? [new Note.UnstagedAttributes(unstaged[0], changed, repository.Layout.IsPartialCommit)] : [];
    }

    private static HashSet<(RepoPath Path, Rule Rule, Ending? Expected)> Outline(IEnumerable<CheckedFile> files) =>
        [.. files.SelectMany(file => file.Findings).Select(finding => (finding.Path, finding.Rule, finding.Expected?.Ending))];
}
