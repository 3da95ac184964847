using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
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

/// <summary>Reads policy files, checksum lists and prettier configs from the index or from a commit.</summary>
/// <param name="list">The entries of that version that match pathspecs.</param>
internal sealed class PolicyLoader(Repository repository, Func<IReadOnlyList<string>, List<IndexEntry>> list)
{
    private const int LinkMode = 0b1010_000_000_000_000;
    private const int MostHops = 8;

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

        var contents = Read(files, path => throw new FailureException(new SelectionFailure.PolicyFileTooLarge(path)));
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
            if (!repository.WorkTree.CanStat(path))
                continue;
            // Without core.symlinks, a link is checked out as a file that holds only the name of its target.
            if (repository.WorkTree.Read(stored.Links.GetValueOrDefault(path) ?? path) is { } content)
                stored.Files[path] = content;
            else if (repository.WorkTree.Stat(path).Kind == FileKind.Other)
                stored.Links.TryAdd(path, null);
        }
        return stored;
    }

    public ChecksumLists Checksums(bool fromDisk) =>
        new(
            Find(ChecksumLists.Names, ChecksumLists.IsList, ChecksumLists.IsRead, fromDisk)
                .ToDictionary(file => file.Key, file => TextEncoding.DecodeSettings(file.Value))
        );

    public PrettierConfigs Prettier(bool fromDisk) =>
        new(Find(PrettierConfigs.Names, PrettierConfigs.IsConfig, _ => true, fromDisk));

    /// <summary>The files with such names, in any folder. One that is not needed, or is too large, is empty.</summary>
    private Dictionary<RepoPath, byte[]> Find(
        IEnumerable<string> names,
        Func<RepoPath, bool> isWanted,
        Func<RepoPath, bool> needsContent,
        bool fromDisk
    )
    {
        string[] patterns = [.. names.Select(name => ":(top,icase)*" + name.TrimStart('*'))];
        var untracked = fromDisk ? repository.Index.Untracked(patterns) : null;
        var entries = list(patterns).FindAll(entry => IsOurSide(entry) && entry.Entry.IsFile && isWanted(entry.Path));
        var files = Read(entries.FindAll(entry => needsContent(entry.Path)), _ => []);
        entries.ForEach(entry => files.TryAdd(entry.Path, []));
        foreach (var path in untracked?.Value.Where(isWanted).Concat(files.Keys).ToList() ?? [])
        {
            var isRead =
                needsContent(path)
                && repository.WorkTree.CanStat(path)
                && repository.WorkTree.Stat(path).Length <= Limits.InMemory;
            files[path] = (isRead ? repository.WorkTree.Read(path) : null) ?? files.GetValueOrDefault(path, []);
        }
        return files;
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
