using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Git.MergeCommands;

public static class SettledConflicts
{
    /// <summary>The stages of the conflicts that have been settled since the last merge: git's resolve-undo record.</summary>
    public static List<IndexEntry> In(RepositoryContext repository)
    {
        var entries = new List<IndexEntry>();
        for (var records = new NulRecords(repository.AtRoot.Read(["ls-files", "-z", "--resolve-undo"])); !records.AtEnd;)
        {
            // A record is "MODE ID STAGE", a tab and the path.
            var record = records.Next();
            var tab = record.IndexOf((byte)'\t');
            if (tab > 9 && TreeEntry.Parse(record[..6], record[7..(tab - 2)]) is { } entry)
                entries.Add(new(RepoPath.FromBytes(record[(tab + 1)..]), entry, record[tab - 1] - '0'));
        }
        return entries;
    }
}
