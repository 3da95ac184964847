using System.Runtime.CompilerServices;
using EolHooks.Core;
using EolHooks.Git;

namespace EolHooks.Engine.Selections;

/// <summary>Where the disk ignores letter case, git still does not: it matches no path that is typed in another.</summary>
public sealed class LetterCase
{
    private static readonly ConditionalWeakTable<Repository, LetterCase> Known = [];

    private readonly string _root;
    private readonly ILookup<string, RepoPath> _files;
    private readonly Lazy<ILookup<string, string>> _folders;

    private LetterCase(Repository repository)
    {
        var paths = repository.Index.Entries([]).Value.Select(entry => entry.Path).Distinct().ToList();
        _root = repository.Layout.WorkRoot;
        _files = paths.ToLookup(path => path.Text, StringComparer.OrdinalIgnoreCase);
        _folders = new(() => RepoPath.FoldersOf(paths).ToLookup(folder => folder, StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>Null where case matters, or there is no disk to ask.</summary>
    public static LetterCase? Of(Repository repository) =>
        IsIgnored(repository) && repository.Layout.Root is not null ? Known.GetValue(repository, key => new(key)) : null;

    public static bool IsIgnored(Repository repository) => repository.Config.IsTrue("core.ignorecase");

    public bool IsTracked(RepoPath path) => _files[path.Text].Contains(path);

    /// <summary>Another tracked path that shares this one's file on disk.</summary>
    public RepoPath? TwinOf(RepoPath path) => _files[path.Text].Where(other => other != path).Cast<RepoPath?>().FirstOrDefault();

    /// <summary>As the index spells it, or else as the disk does.</summary>
    public RepoPath Respell(RepoPath path)
    {
        if (path.Text.Length == 0 || IsTracked(path) || _folders.Value[path.Text + "/"].Contains(path.Text + "/"))
            return path;
        if (_files[path.Text].Select(file => file.Text).Concat(_folders.Value[path.Text + "/"]).FirstOrDefault() is { } recorded)
            return new(recorded.TrimEnd('/'));
        return new(path.Text.Split('/').Aggregate("", (folder, name) => $"{folder}{OnDisk(folder, name)}/")[..^1]);
    }

    private string OnDisk(string folder, string name)
    {
        var full = Path.Join(_root, folder);
        var options = new EnumerationOptions { AttributesToSkip = 0 };
        var names = Directory.Exists(full)
            ? Directory.GetFileSystemEntries(full, "*", options).Select(Path.GetFileName).ToList()
            : [];
        return names.Contains(name) ? name : names.Find(other => name.Equals(other, StringComparison.OrdinalIgnoreCase)) ?? name;
    }
}
