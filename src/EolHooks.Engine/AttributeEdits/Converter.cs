using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Lines;
using EolHooks.Core.Policy;
using EolHooks.Core.RepairPlans;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.AttributeEdits;

/// <summary>Declares an ending for files, and gives it to their staged and working versions.</summary>
public sealed class Converter(Repository repository, Ending ending, Progress progress)
{
    /// <param name="transaction">Null for a dry run.</param>
    public AttributeEditResult Run(IReadOnlyList<string> pathspecs, Transaction? transaction)
    {
        var named = new NamedFiles(repository, pathspecs, untracked: false);
        var selection = new ScopeSelector(repository, pathspecs).All();
        if (selection.Conflicts is [var conflicted, ..])
            throw new FailureException(new ConversionFailure.InConflict(conflicted));

        var (convertible, files) = (new ConvertibleFiles(named, ending), new SelectionChecker(repository, selection, progress));
        var (members, skipped) = (new Dictionary<RepoPath, FileToCheck>(), new List<SkippedFile>());
        foreach (var file in files.ReadAll())
        {
            if (convertible.WhyNot(file) is { } why)
                skipped.Add(new(file.Path, why));
            else
                members[file.Path] = file;
        }
        if (skipped.Find(file => named.IsExact(file.Path) || members.Count == 0) is { } unfit)
            throw new FailureException(new ConversionFailure.Unconvertible(unfit, ending));

        var editor = new AttributeEditor(repository, named);
        Declare(editor, named, members.Values);
        var converted = Convert(selection.Only(members.Keys.ToHashSet()).Files, members, editor, transaction);
        if (transaction is not null)
            editor.Write(transaction);
        var busy = transaction?.Commit().ToList() ?? [];
        return new([.. members.Keys], editor.Lines)
        {
            Converted = [.. converted.Except(busy)],
            Skipped = skipped,
            Busy = busy,
        };
    }

    /// <summary>
    /// A line for a whole folder would overrule one such as "*.bat eol=crlf" for the files that are added there later.
    /// </summary>
    private static bool HasRulesForTypes(PolicyFiles policy) =>
        policy
            .Named(AttributeReader.FileName)
            .Values.SelectMany(AttributeLine.Parse)
            .Any(line =>
                line.Pattern.Split('/')[^1] is ['*', '.', ..]
                && line.States.Any(state => AttributeLine.NameOf(state) is "text" or "eol" or "crlf" or "binary")
            );

    private void Declare(AttributeEditor editor, NamedFiles named, IEnumerable<FileToCheck> members)
    {
        var wholeFolders = !HasRulesForTypes(editor.Policy);
        // A .gitattributes that we are about to create has LF.
        RepoPath[] created = ending == Ending.Crlf ? [new(AttributeReader.FileName)] : [];
        foreach (var group in members.GroupBy(MustNotBeText, file => file.Path))
        {
            bool Holds(Attributes has) =>
                Endings.Parse(has.EolHooks?.ToLowerInvariant()) == ending
                && (group.Key ? has.Declared?.Mode == TextMode.Never : has.Declared?.Checkout == Ending.Lf);

            // With text=auto, git leaves UTF-16 and binary files alone.
            var states = $"{(group.Key ? "-text" : "text=auto eol=lf")} {PathPolicy.Attribute}={ending.Key()}";
            editor.Declare(group, states, Holds, [.. named.Everything.Union(created).Except(group)], wholeFolders);
        }
    }

    /// <summary>Git stores CRLF only where it does not convert. In a table it would convert line breaks in cells.</summary>
    private bool MustNotBeText(FileToCheck file) => ending == Ending.Crlf || file.Content.Format?.Parts == DataParts.QuotedCells;

    private List<RepoPath> Convert(
        IReadOnlyList<SelectedFile> files,
        Dictionary<RepoPath, FileToCheck> inputs,
        AttributeEditor editor,
        Transaction? transaction
    )
    {
        var attributes = editor.Policy.Attributes.Of([.. inputs.Keys]).Value.Table;
        var blobs = files
            .Select(file => (file.Path, Entry: file.Blob ?? default))
            .Where(file => !file.Entry.IsEmpty)
            .ToList();
        var converted = new List<RepoPath>();
        using var activity = progress.Begin(ProgressKind.Converting, blobs.Count);
        repository.Blobs.LoadGroups(blobs.ConvertAll(file => new[] { file.Entry.Id }), Limits.Repair, (at, contents) =>
        {
            activity.Advance();
            var (path, entry) = blobs[at];
            var input = inputs[path] with { Policy = editor.Policy.For(path, attributes) };
            if (editor.Drafts.TryGetValue(path, out var draft))
            {
                (draft.Staged, draft.OnDisk) = Convert(input, draft.Staged, draft.OnDisk);
                return;
            }

            var (blob, working) = (contents?[0] ?? [], repository.WorkTree.Read(path));
            var (staged, onDisk) = Convert(input, blob, working);
            var changesBlob = !staged.AsSpan().SequenceEqual(blob);
            if (changesBlob || !onDisk.AsSpan().SequenceEqual(working))
                converted.Add(path);
            transaction?.Add(
                new(path, [], [new(0, entry)])
                {
                    Staged = changesBlob ? StagedEdit.To(entry.Mode, staged, [blob]) : null,
                    Working = (working, onDisk),
                }
            );
        });
        return converted;
    }

    private (byte[] Staged, byte[]? OnDisk) Convert(FileToCheck file, byte[] blob, byte[]? working)
    {
        var before = new Document(blob, file.Policy.StoredScan);
        var after = before.With((LineRewrite.Unify(ending) with { LoneCr = true }).Apply(before));
        // The working file follows the rule that the repair names.
        Rule repaired = before.Scan.IsCrOnly ? RuleRegistry.Get<LoneCrRule>() : RuleRegistry.Get<WrongEndingRule>();
        var repair = new Repair(before, after, [new(file.Path, repaired, default, ExpectedEnding.For(file))], []);
        return (
            after.Content,
            working is null
                ? null
                : WorkingRepair.Apply(repair, working, file.Policy, repository.Config.Conversion, file.IsScript)
        );
    }
}
