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

    private enum BaselineNeed
    {
        None,
        Prefix,
        Whole,
    }

    /// <summary>Leaves out a file that has gone from the disk.</summary>
    public IEnumerable<(SelectedFile Selected, FileToCheck Input)> Read(
        IReadOnlyList<(SelectedFile Selected, PathPolicy Policy)> files,
        ProgressStep activity
    )
    {
        var (inputs, needs) = (new FileToCheck?[files.Count], new BaselineNeed[files.Count]);
        void Accept(int index, Scan? content)
        {
            var (file, policy) = files[index];
            var input = inputs[index] = content is null ? null : InputOf(file, policy, content);
            needs[index] = input is null || file.Baselines.Count == 0 ? BaselineNeed.None : NeedOf(input);
            activity.Advance();
        }

        if (_onDisk)
        {
            WorkerThreads.Run(files.Count, (_, index) => Accept(index, TryScanWorking(files[index].Policy)));
        }
        else
        {
            repository.Blobs.ReadAll([.. files.Select(file => Stored(file.Selected))], (index, content, _) =>
                Accept(index, Scanner.Of(content, OptionsFor(files[index].Selected, files[index].Policy)))
            );
        }

        ReadPrefixes([.. files.Select(file => file.Selected)], inputs, needs);
        AddBaselines(files, inputs, needs);
        for (var index = 0; index < files.Count; index++)
        {
            if (inputs[index] is { } file)
                yield return (files[index].Selected, file);
        }
    }

    private static ScanOptions OptionsFor(SelectedFile file, PathPolicy policy) =>
        policy.StoredScan with
        {
            SkipsUtf8Check = file.Baselines.Count == 0,
        };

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

    private FileToCheck InputOf(SelectedFile file, PathPolicy policy, Scan content) =>
        new(selection.Basis, policy, file.Executable, content, [])
        {
            Config = _config,
            // The blob cannot show that git took CRs out of it. Only the original can.
            AlteredOnAdd =
                _config is not null
                && BinaryAsTextRule.IsExposed(policy, content)
                && ScanWorking(policy) is { Bytes.HasCrlf: true },
        };

    private BaselineNeed NeedOf(FileToCheck file) =>
        _onDisk ? BaselineNeed.Whole
        : !FileChecker.NeedsBaselines(file) ? BaselineNeed.None
        : FlipPrecheck.AppliesTo(file) ? BaselineNeed.Prefix
        : BaselineNeed.Whole;

    /// <summary>Drops the need where the first bytes of the baseline rule out a flip.</summary>
    private void ReadPrefixes(IReadOnlyList<SelectedFile> files, FileToCheck?[] inputs, BaselineNeed[] needs)
    {
        var asked = Enumerable.Range(0, needs.Length).Where(index => needs[index] == BaselineNeed.Prefix).ToList();
        repository.Blobs.ReadPrefixes(asked.ConvertAll(index => files[index].Baselines[0].Id), (place, prefix) =>
        {
            if (FlipPrecheck.RulesOutFlip(inputs[asked[place]]?.Content.Uniform, prefix))
                needs[asked[place]] = BaselineNeed.None;
        });
    }

    private void AddBaselines(
        IReadOnlyList<(SelectedFile Selected, PathPolicy Policy)> files,
        FileToCheck?[] inputs,
        BaselineNeed[] needs
    )
    {
        var slots = new List<(Scan[] Scans, int Place, ScanOptions Options)>();
        var wanted = new List<StoredFile>();
        foreach (var index in Enumerable.Range(0, needs.Length).Where(index => needs[index] != BaselineNeed.None))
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
