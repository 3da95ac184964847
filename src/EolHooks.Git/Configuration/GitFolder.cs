using EolHooks.Core;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Configuration;

/// <summary>What can be told of a git directory without asking git.</summary>
internal static class GitFolder
{
    /// <summary>Git's own test. It passes over a .git that fails it, and looks further up.</summary>
    public static bool IsValid(string gitDir) =>
        Directory.Exists(Path.Join(gitDir, "objects"))
        && Directory.Exists(Path.Join(gitDir, "refs"))
        && FirstLine(Path.Join(gitDir, "HEAD")) is { } head
        && (head.StartsWith("ref: refs/", StringComparison.Ordinal) || (head.Length >= 40 && head.All(char.IsAsciiHexDigit)));

    /// <summary>
    /// With GIT_DIR alone, git takes the current folder for the root. That is how it starts a hook in a linked worktree,
    /// and it is wrong as soon as the hook changes folder.
    /// </summary>
    public static GitCommand WithItsWorkTree(GitCommand git)
    {
        if (Environment.GetEnvironmentVariable("GIT_DIR") is not { Length: > 0 } given || IsWorkTreeGiven)
            return git;
        var gitDir = Normal(given, git.Folder);
        if (Upwards(git.Folder).Contains(gitDir))
            return git;
        if (Upwards(git.Folder).FirstOrDefault(folder => GitDirOf(folder) == gitDir) is { } root)
            return root == git.Folder ? git : git.WithVariable("GIT_DIR", gitDir).WithVariable("GIT_WORK_TREE", root);

        // The hook has left the work tree. A linked one is on record.
        return FirstLine(Path.Join(gitDir, "gitdir")) is { } link && Path.GetDirectoryName(Normal(link, gitDir)) is { } linked
            ? git.WithVariable("GIT_DIR", gitDir).WithVariable("GIT_WORK_TREE", linked) with { Folder = linked }
            : git;
    }

    // For a hook, git turns an explicit work tree into ".".
    private static bool IsWorkTreeGiven =>
        Environment.GetEnvironmentVariable("GIT_WORK_TREE") is { } tree
        && (tree != "." || Environment.GetEnvironmentVariable("GIT_PREFIX") is null);

    private static string GitDirOf(string folder)
    {
        const string Pointer = "gitdir: ";
        var entry = Path.Join(folder, ".git");
        return FirstLine(entry) is { } line && line.StartsWith(Pointer, StringComparison.Ordinal)
            ? Normal(line[Pointer.Length..], folder)
            : entry;
    }

    private static IEnumerable<string> Upwards(string folder)
    {
        for (var current = folder; current is not null; current = Path.GetDirectoryName(current))
            yield return current;
    }

    private static string Normal(string path, string from) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, from));

    private static string? FirstLine(string file)
    {
        try
        {
            return File.Exists(file) ? RawText.Decode(File.ReadAllBytes(file)).Split('\n')[0].TrimEnd('\r') : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Git will say what is wrong.
            return null;
        }
    }
}
