using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Files;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Checks;

/// <summary>Scans the candidates, then the baselines that matter, on every core.</summary>
/// <param name="unread">Is given each working file that cannot be read. Without it, the first one ends the reading.</param>
internal sealed class SelectionReader(Repository repository, Selection selection, Action<WorkingFileException>? unread = null)
{
    private readonly bool _onDisk = selection.Basis == CheckBasis.Working;
    private readonly CloneConfig? _config = selection.Policy.Source == PolicySource.Commit ? null : repository.Config.Conversion;

    /// <summary>Leaves out a file that has gone from the disk.</summary>
    public IEnumerable<(SelectedFile Selected, FileToCheck Input)> Read(
        IReadOnlyList<(SelectedFile Selected, PathPolicy Policy)> files,
        ProgressStep activity
    )
    {
        var inputs = new FileToCheck?[files.Count];
        void Accept(int index, Scan? content)
        {
            inputs[index] = content is null ? null : SubjectOf(files[index].Selected, files[index].Policy, content);
            activity.Advance();
        }

        if (_onDisk)
        {
            WorkerThreads.Run(files.Count, WorkerThreads.For(files.Count), (_, index) => Accept(index, TryScanWorking(files[index].Policy)));
        }
        else
        {
            repository.Blobs.ReadAll([.. files.Select(file => Stored(file.Selected))], (index, content, _) =>
                Accept(index, Scanner.Of(content, files[index].Policy.StoredScan))
            );
        }

        AddBaselines(files, inputs);
        for (var index = 0; index < files.Count; index++)
        {
            if (inputs[index] is { } file)
                yield return (files[index].Selected, file);
        }
    }

    private StoredFile Stored(SelectedFile file) =>
        new(
            file.Blob?.Id ?? throw new ArgumentNullException(nameof(file)),
            selection.Policy.Source == PolicySource.Index ? file.Path : null
        );

    private Scan? TryScanWorking(PathPolicy policy)
    {
        try
        {
            return ScanWorking(policy);
        }
        catch (WorkingFileException failure) when (unread is not null)
        {
            unread(failure);
            return null;
        }
    }

    private Scan? ScanWorking(PathPolicy policy) =>
        repository.WorkTree.Read(policy.Path, content => Scanner.Of(content, policy.WorkingScan));

    private FileToCheck SubjectOf(SelectedFile file, PathPolicy policy, Scan content) =>
        new(selection.Basis, policy, file.Executable, content, [])
        {
            Config = _config,
            // The blob cannot show that git took CRs out of it. Only the original can.
            AlteredOnAdd =
                _config is not null
                && BinaryAsTextRule.IsExposed(policy, content)
                && ScanWorking(policy) is { Bytes.HasCrlf: true },
        };

    private List<int> NeedingBaselines(IReadOnlyList<(SelectedFile Selected, PathPolicy Policy)> files, FileToCheck?[] inputs)
    {
        var (needing, screened) = (new List<int>(), new List<int>());
        for (var index = 0; index < files.Count; index++)
        {
            var hasBaselines = files[index].Selected.Baselines.Count > 0;
            if (hasBaselines && inputs[index] is { } file && (_onDisk || FileChecker.NeedsBaselines(file)))
                (!_onDisk && FlipPrecheck.AppliesTo(file) ? screened : needing).Add(index);
        }
        var cleared = new bool[screened.Count];
        repository.Blobs.ReadPrefixes(screened.ConvertAll(index => files[index].Selected.Baselines[0].Id), (place, head) =>
            cleared[place] = FlipPrecheck.RulesOutFlip(inputs[screened[place]]?.Content.Uniform, head)
        );
        return [.. needing, .. screened.Where((_, place) => !cleared[place])];
    }

    private void AddBaselines(IReadOnlyList<(SelectedFile Selected, PathPolicy Policy)> files, FileToCheck?[] inputs)
    {
        var slots = new List<(Scan[] Scans, int Place, ScanOptions Options)>();
        var wanted = new List<StoredFile>();
        foreach (var index in NeedingBaselines(files, inputs))
        {
            var (file, policy) = files[index];
            var scans = new Scan[file.Baselines.Count];
            inputs[index] = inputs[index] is { } input ? input with { Baselines = scans } : null;
            foreach (var (place, baseline) in file.Baselines.Index())
            {
                slots.Add((scans, place, _onDisk ? policy.StoredScan with { CountBytes = true } : policy.StoredScan));
                wanted.Add(new(baseline.Id, _onDisk ? file.Path : null));
            }
        }
        repository.Blobs.ReadAll(wanted, (index, content, _) =>
            slots[index].Scans[slots[index].Place] = Scanner.Of(content, slots[index].Options)
        );
    }
}
