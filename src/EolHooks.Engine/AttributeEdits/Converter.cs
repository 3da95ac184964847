using EolHooks.Core;
using EolHooks.Core.Lines;
using EolHooks.Core.Policy;
using EolHooks.Core.RepairPlans;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;
using EolHooks.Core.Wording;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;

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
            throw new FailureException($"{conflicted} is in conflict. Settle that first. Nothing was changed.");

        var files = new SelectionChecker(repository, selection, progress)
            .ReadAll()
            .Select(file => (Input: file, Why: WhyNot(file, named)))
            .ToList();
        var skipped = files
            .Where(file => file.Why is not null)
            .Select(file => new SkippedFile(file.Input.Path, file.Why ?? ""))
            .ToList();
        var members = files.Where(file => file.Why is null).ToDictionary(file => file.Input.Path, file => file.Input);
        if (skipped.Find(file => named.IsExact(file.Path) || members.Count == 0) is { } unfit)
            throw new FailureException($"{unfit.Path} cannot be converted to {ending.Name()}: {unfit.Why}. Nothing was changed.");

        // No attribute of ours makes anything touch binary content.
        var binaries = files
            .Select(file => file.Input)
            .Where(file => file is { Content.Kind: ContentKind.Binary, Policy.Attributes.HasFilter: false });
        var declaration = new AttributeEditor(repository, Says);
        declaration.Make(named.Patterns(members.Keys, binaries.Select(file => file.Path)), States(members.Values));

        var converted = Convert(selection.Only(members.Keys.ToHashSet()).Files, members, declaration, transaction);
        if (transaction is not null)
            declaration.Write(transaction);
        var busy = transaction?.Commit().ToList() ?? [];
        return new([.. members.Keys], declaration.Lines)
        {
            Converted = [.. converted.Except(busy)],
            Skipped = skipped,
            Busy = busy,
        };
    }

    private bool Says(Attributes attributes) =>
        Endings.Parse(attributes.EolHooks?.ToLowerInvariant()) == ending
        && (ending == Ending.Lf || attributes.Declared is null or { Mode: TextMode.Never });

    // Git stores CRLF only where it does not convert.
    private string States(IEnumerable<FileToCheck> files) =>
        (ending == Ending.Crlf && files.Any(file => file.Policy.Attributes.Declared?.Mode != TextMode.Never) ? "-text " : "")
        + $"{PathPolicy.Attribute}={ending.Key()}";

    private string? WhyNot(FileToCheck file, NamedFiles named)
    {
        var bare = file.Policy with { Attributes = Attributes.None, DefaultAttributes = Attributes.None };
        // Naming a file overrules its attributes, and never its nature.
        var overrules = named.IsExact(file.Path) && !file.Policy.Attributes.HasFilter;
        if ((bare.Exemption(file.Content) ?? (overrules ? null : file.Policy.Exemption(file.Content))) is { } exemption)
            return exemption.Describe();
        if (!overrules && file.Exclusion is { } exclusion)
            return $"it is {exclusion.Describe()}, so it is converted only when named";
        if (!overrules && ending == Ending.Lf && file.Policy.KeepsCrlf(file.Content))
            return $"it is {file.Content.Format?.Describe()}, which needs CRLF";
        if (!file.Content.IsText)
            return "it is damaged UTF-16";
        if (file.Content.Length > Limits.Repair)
            return Limits.OverRepairLimit;
        var expected = ExpectedEnding.For(
            file with
            {
                Policy = bare with
                {
                    Lookup = PolicyLookup.None,
                    Attributes = new([new(PathPolicy.Attribute, ending.Key())]),
                },
            }
        );
        return expected.Ending == ending ? null : $"it must have {expected.Ending.Name()} ({expected.Describe()})";
    }

    private List<RepoPath> Convert(
        IReadOnlyList<SelectedFile> files,
        Dictionary<RepoPath, FileToCheck> inputs,
        AttributeEditor declaration,
        Transaction? transaction
    )
    {
        var attributes = declaration.Policy.Attributes.Of([.. inputs.Keys]).Value.Table;
        var blobs = files
            .Select(file => (file.Path, Entry: file.Blob ?? default))
            .Where(file => !file.Entry.IsEmpty)
            .ToList();
        var converted = new List<RepoPath>();
        using var activity = progress.Begin("converting", blobs.Count);
        repository.Blobs.LoadGroups(blobs.ConvertAll(file => new[] { file.Entry.Id }), Limits.Repair, (at, contents) =>
        {
            activity.Advance();
            var (path, entry) = blobs[at];
            var input = inputs[path] with { Policy = declaration.Policy.For(path, attributes) };
            if (declaration.Drafts.TryGetValue(path, out var draft))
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
        // The working file follows by what the repair says it settled.
        Rule settled = before.Scan.IsCrOnly ? RuleRegistry.Get<LoneCrRule>() : RuleRegistry.Get<WrongEndingRule>();
        var repair = new Repair(before, after, [new(file.Path, settled, default, ExpectedEnding.For(file))], []);
        return (
            after.Content,
            working is null
                ? null
                : WorkingRepair.Apply(repair, working, file.Policy, repository.Config.Conversion, file.IsScript)
        );
    }
}
