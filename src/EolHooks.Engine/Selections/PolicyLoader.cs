using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Scans;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Files;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Selections;

/// <summary>The policy files of one version.</summary>
/// <param name="Links">
/// Those that are symbolic links, each with the file that it leads to. Null where it was not followed.
/// </param>
internal sealed record PolicyContents(Dictionary<RepoPath, byte[]> Files, Dictionary<RepoPath, RepoPath?> Links);

/// <summary>Reads policy files and checksum lists from the index or from a commit.</summary>
/// <param name="list">The entries of that version that match pathspecs.</param>
internal sealed class PolicyLoader(Repository repository, Func<IReadOnlyList<string>, List<IndexEntry>> list)
{
    private const int LinkMode = 0b1010_000_000_000_000;
    private const int MostHops = 8;

    private static string[] ListPatterns => [.. ChecksumLists.Names.Select(name => ":(top,icase)*" + name.TrimStart('*'))];

    public PolicyContents Load(List<IndexEntry> entries)
    {
        var found = entries.FindAll(entry => IsOurSide(entry) && PolicyFiles.IsPolicy(entry.Path));
        var files = found.FindAll(entry => entry.Entry.IsFile);
        var links = new Dictionary<RepoPath, RepoPath?>();
        foreach (var link in found.Where(entry => entry.Entry.Mode == LinkMode))
        {
            // Editors follow a link, but git does not.
            var target = link.Path.Name is AttributeReader.FileName ? null : Follow(link);
            links[link.Path] = target?.Path;
            if (target is not null)
                files.Add(target with { Path = link.Path });
        }

        var contents = Read(files, path =>
            throw new FailureException($"{path} is over 8 MiB, which is too large for a settings file.")
        );
        // An intent-to-add entry is empty, and must not hide the file on disk.
        if (contents.GetValueOrDefault(PolicyFiles.SettingsPath) is [])
            contents.Remove(PolicyFiles.SettingsPath);
        return new(contents, links);
    }

    /// <summary>The same files as the disk has them, with those that were never added.</summary>
    public PolicyContents OnDisk(PolicyContents stored, IReadOnlyList<RepoPath> untracked)
    {
        foreach (var path in stored.Files.Keys.Concat(untracked).ToList())
        {
            // Without core.symlinks, a link is checked out as a file that holds only the name of its target.
            if (repository.WorkTree.Read(stored.Links.GetValueOrDefault(path) ?? path) is { } content)
                stored.Files[path] = content;
            else if (repository.WorkTree.Stat(path).Kind == FileKind.Other)
                stored.Links.TryAdd(path, null);
        }
        return stored;
    }

    public ChecksumLists Checksums(bool withUntracked)
    {
        var untracked = withUntracked ? repository.Index.Untracked(ListPatterns) : null;
        var entries = list(ListPatterns)
            .FindAll(entry => IsOurSide(entry) && entry.Entry.IsFile && ChecksumLists.IsList(entry.Path));
        var lists = Read(entries.FindAll(entry => ChecksumLists.IsRead(entry.Path)), _ => []);
        entries.ForEach(entry => lists.TryAdd(entry.Path, []));
        foreach (var path in untracked?.Value.Where(ChecksumLists.IsList) ?? [])
        {
            var isRead = ChecksumLists.IsRead(path) && repository.WorkTree.Stat(path).Length <= Limits.InMemory;
            lists[path] = (isRead ? repository.WorkTree.Read(path) : null) ?? [];
        }
        return new(lists.ToDictionary(file => file.Key, file => TextEncoding.DecodeSettings(file.Value)));
    }

    // During a conflict git reads our side.
    private static bool IsOurSide(IndexEntry entry) => entry.Stage is 0 or 2;

    /// <summary>Null if the name leaves the repository.</summary>
    private static RepoPath? Resolve(string folder, string name)
    {
        var parts = new List<string>();
        foreach (var part in (folder + name).Split('/').Where(part => part is not ("" or ".")))
        {
            if (part != "..")
                parts.Add(part);
            else if (parts.Count > 0)
                parts.RemoveAt(parts.Count - 1);
            else
                return null;
        }
        return name.StartsWith('/') || parts.Count == 0 || name.Contains('\0') ? null : new(string.Join('/', parts));
    }

    /// <summary>Within this version only, so that every machine reads the same file.</summary>
    private IndexEntry? Follow(IndexEntry link)
    {
        var entry = link;
        for (var hops = 0; hops < MostHops && entry is { Entry.Mode: LinkMode }; hops++)
        {
            var name = repository.Blobs.Load([entry.Entry.Id], Limits.InMemory) is [var text] ? RawText.Decode(text) : "";
            entry =
                Resolve(entry.Path.Folder, name) is { } next && RawText.IsUtf8(next.Text)
                    ? list([":(top,literal)" + next.Text]).Find(found => IsOurSide(found) && found.Path == next)
                    : null;
        }
        return entry is { Entry.IsFile: true } ? entry : null;
    }

    private Dictionary<RepoPath, byte[]> Read(List<IndexEntry> files, Func<RepoPath, byte[]> ifTooLarge)
    {
        var contents = new Dictionary<RepoPath, byte[]>();
        repository.Blobs.LoadGroups([.. files.Select(file => new[] { file.Entry.Id })], Limits.InMemory, (index, loaded) =>
            contents[files[index].Path] = loaded?[0] ?? ifTooLarge(files[index].Path)
        );
        return contents;
    }
}
