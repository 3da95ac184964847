using EolHooks.Git.Processes;
using EolHooks.Installation;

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
        repo.Env["PATH"] = folder + Path.PathSeparator + repo.Env["PATH"];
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
                .Select(entry => $"{entry.FullName} {entry.UnixFileMode} {entry.LinkTarget ?? ContentOf(entry)}")
                .Order()
        );

    /// <summary>Makes a shim look for the command at another path.</summary>
    public static Repo PointAt(this Repo repo, string shim, string tool) =>
        repo.Write(shim, repo.Read(shim).Replace(new Shim(repo.PathOf(shim)).ValueOf("tool"), tool));

    /// <summary>Leaves on PATH only git and these programs.</summary>
    public static Repo WithOnly(this Repo repo, params string[] programs)
    {
        var bin = repo.Env["PATH"] = Directory.CreateDirectory(repo.At("bin").Dir).FullName;
        foreach (var program in programs.Append("git"))
            File.CreateSymbolicLink(Path.Join(bin, program), ProgramSearch.Find(program));
        return repo;
    }

    private static string ContentOf(FileSystemInfo entry) => entry is FileInfo ? Text(File.ReadAllBytes(entry.FullName)) : "";
}
