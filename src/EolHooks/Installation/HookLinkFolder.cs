using EolHooks.Git.Files;

namespace EolHooks.Installation;

/// <summary>
/// A folder of links beside the hooks folder, in which each saved hook has its old name and its old neighbours.
/// It holds nothing of its own, except what a hook writes there.
/// </summary>
internal sealed class HookLinkFolder(string hooksDir)
{
    public string Folder { get; } = hooksDir + ".eolhooks";

    public string Name => Path.GetFileName(Folder);

    /// <returns>False where links cannot be made, as on Windows outside developer mode.</returns>
    public bool Build()
    {
        var names = Directory.EnumerateFileSystemEntries(hooksDir).Select(path => Path.GetFileName(path)).ToList();
        try
        {
            Directory.CreateDirectory(Folder);
            foreach (var name in names)
                Link(name, names.Contains(name + SavedHook.Suffix) ? name + SavedHook.Suffix : name);
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            Remove();
            return false;
        }
    }

    public void Remove()
    {
        if (!Directory.Exists(Folder))
            return;
        foreach (var entry in new DirectoryInfo(Folder).GetFileSystemInfos().Where(entry => entry.LinkTarget is not null))
            FileRetry.Run(entry.Delete);
        Disk.RemoveIfEmpty(Folder);
    }

    private void Link(string name, string source)
    {
        var (path, target) = (Path.Join(Folder, name), Path.Join("..", Path.GetFileName(hooksDir), source));
        var existing = new FileInfo(path).LinkTarget;
        if (existing == target || (existing is null && Path.Exists(path)))
            return;
        Disk.Delete(path);
        var isFolder = Directory.Exists(Path.Join(hooksDir, source));
        _ = isFolder ? Directory.CreateSymbolicLink(path, target) : File.CreateSymbolicLink(path, target);
    }
}
