using EolHooks.Git.Processes;

namespace EolHooks.Tests.Support;

/// <summary>Steps that the tests of installing share.</summary>
public static class Installs
{
    public const string Asking = "[eolhooks]\n\tmode = block\n";

    public static bool GitHasConfigHooks(this Repo repo) =>
        Version.Parse(string.Join('.', repo.Git("--version").Out.Split(' ')[2].Split('.')[..2])) >= new Version(2, 54);

    public static Repo WithToolOnPath(this Repo repo) => repo.WithOnPath(Path.GetDirectoryName(Repo.Exe));

    public static Repo WithOnPath(this Repo repo, string folder)
    {
        var path = repo.Env.GetValueOrDefault("PATH") ?? Environment.GetEnvironmentVariable("PATH");
        repo.Env["PATH"] = folder + Path.PathSeparator + path;
        return repo;
    }

    /// <summary>Has git claim another version, which is all that the installer asks of it.</summary>
    public static Repo PretendGitIs(this Repo repo, string version)
    {
        var script =
            $"#!/bin/sh\n[ \"$1\" != --version ] || exec echo git version {version}\nexec '{ProgramSearch.Find("git")}' \"$@\"\n";
        return repo.WithOnPath(repo.At("pretend").Script("git", script).Dir);
    }

    /// <summary>Every name, mode, link and byte under a folder.</summary>
    public static string Snapshot(string folder) =>
        string.Join(
            '\n',
            new DirectoryInfo(folder)
                .GetFileSystemInfos("*", SearchOption.AllDirectories)
                .Select(entry =>
                    $"{entry.FullName} {entry.UnixFileMode} {entry.LinkTarget ?? (entry is FileInfo ? Text(File.ReadAllBytes(entry.FullName)) : "")}"
                )
                .Order()
        );

    /// <summary>Types the command that follows a label, such as "remedy: ", in what was said.</summary>
    public static Result TypeAfter(this Repo repo, string label, Result result) =>
        repo.WithToolOnPath().Shell(result.Said.Split(label)[1].Split('\n')[0]);
}
