using EolHooks.Core;
using EolHooks.Git.Commits;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Engine.Selections;

internal static class ChangedFiles
{
    /// <summary>The files that differ from every parent. One that equals a parent's version has only old damage.</summary>
    public static List<SelectedFile> From(List<Pending<List<FileChange>>> diffs, Func<RepoPath, bool> admit)
    {
        var others = diffs
            .Skip(1)
            .Select(diff => diff.Value.DistinctBy(change => change.Path).ToDictionary(change => change.Path))
            .ToList();
        bool IsWanted(RepoPath path) => admit(path) && others.TrueForAll(other => other.ContainsKey(path));

        List<TreeEntry> BaselinesOf(FileChange change)
        {
            var earlier = change.Old.Concat(others.SelectMany(other => other[change.Path].Old));
            return [.. earlier.Where(entry => entry.IsFile).DistinctBy(entry => entry.Id)];
        }

        var files = new List<SelectedFile>();
        foreach (var change in diffs[0].Value)
        {
            if (change is not { New: { IsFile: true } blob, Unmerged: false } || !IsWanted(change.Path))
                continue;
            // Outside a merge there is only one, and a commit of many files should not pay for the query.
            var baselines = others.Count == 0 && change.Old is [{ IsFile: true }] ? change.Old : BaselinesOf(change);
            var renamedFrom = change.OldPath == change.Path ? (RepoPath?)null : change.OldPath;
            if (baselines.All(baseline => baseline.Id != blob.Id))
                files.Add(new(change.Path, blob, baselines, blob.IsExecutable) { RenamedFrom = renamedFrom });
        }
        return files;
    }
}
