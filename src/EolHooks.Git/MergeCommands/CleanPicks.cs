using System.Globalization;
using EolHooks.Git.Commits;
using EolHooks.Git.Configuration;
using EolHooks.Git.Processes;

namespace EolHooks.Git.MergeCommands;

/// <summary>
/// Lists the coming picks of a long rebase that cannot conflict, so that hooks/conflict-guard need not start git for them.
/// A pick cannot conflict if it follows its own parent, and the files that it changes are still as they were in that parent.
/// </summary>
public sealed class CleanPicks(RepositoryContext repository)
{
    // One line: the number of the last step that was examined, and then those of the steps that may conflict.
    private const string ListFile = "rebase-merge/eolhooks-picks";

    // The shell reads the line byte by byte, for every pick.
    private const int MostSteps = 1000;

    private static readonly string[] ChangedPaths = ["diff-tree", "-r", "-z", "--name-only", "--no-renames"];

    private readonly OperationState _state = new(repository);

    /// <summary>For the hook, after a clean pick. The guard asks for the list by creating an empty one.</summary>
    public void RecordIfAsked()
    {
        if (!_state.Exists(ListFile) || _state.ReadText(ListFile).Length > 0 || _state.AutoMerge is not { } merged)
            return;
        var done = TodoStep.ParseAll(_state.ReadLines("rebase-merge/done"));
        if (done is not [.., { Command: TodoCommand.Pick, Commit: { } parent }])
            return;
        var picks = TodoStep.ParseAll(_state.ReadLines(RebaseTodo.File)).TakeWhile(step => step.Command == TodoCommand.Pick);
        var commits = picks.Take(MostSteps).Select(step => step.Commit!).ToList();
        var changes = repository.AtRoot.Start([.. ChangedPaths, "--stdin", "--parents", "--always"], NulRecords.Lines(commits));
        var differing = Records(repository.AtRoot.Read([.. ChangedPaths, parent, merged])).ToHashSet();
        var records = new Queue<string>(Records(changes.Value.Checked()));

        var number = int.Parse(_state.ReadText("rebase-merge/msgnum"), CultureInfo.InvariantCulture);
        var uncertain = new List<int>();
        foreach (var (place, commit) in commits.Index())
        {
            if (!records.TryDequeue(out var header) || header != $"{commit} {parent}")
                break;
            var (next, paths) = (commits.ElementAtOrDefault(place + 1) ?? commit, new List<string>());
            while (records.TryPeek(out var record) && !record.StartsWith(next, StringComparison.Ordinal))
                paths.Add(records.Dequeue());
            (number, parent) = (number + 1, commit);
            if (!differing.Overlaps(paths))
                continue;
            // A rename carries a difference to another path.
            differing.UnionWith(paths);
            uncertain.Add(number);
        }
        _state.WriteText(ListFile, string.Join(' ', [number, .. uncertain]) + "\n");
    }

    /// <summary>At a stop, the files and the to-do list can change.</summary>
    public void Forget()
    {
        if (_state.Exists(ListFile))
            File.Delete(_state.PathOf(ListFile));
    }

    private static IEnumerable<string> Records(byte[] output) => NulRecords.Paths(output).Select(record => record.Text);
}
