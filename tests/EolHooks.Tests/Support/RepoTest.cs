using EolHooks.Git.Processes;
using NUnit.Framework.Interfaces;

namespace EolHooks.Tests.Support;

/// <summary>Gives each test a home folder of its own, with a new repository in it.</summary>
public abstract class RepoTest
{
    protected const int Fails = Repo.Fails;
    protected const int Refused = Repo.Refused;

    private readonly string _home = Directory.CreateTempSubdirectory("eolhooks-test-").FullName;

    protected Repo Repo => field ??= At("repo").Init();

    /// <summary>For a test that breaks a repository on purpose.</summary>
    protected bool SkipsFsck { get; set; }

    /// <summary>Whatever a test has committed, with our help or without it, must pass git fsck.</summary>
    [TearDown]
    public void CheckObjectsAndRemoveHome()
    {
        try
        {
            if (SkipsFsck || TestContext.CurrentContext.Result.Outcome != ResultState.Success)
                return;
            foreach (var repo in Directory.GetDirectories(_home).Select(folder => At(Path.GetFileName(folder))).Where(HasCommits))
                repo.Git("-c", "safe.directory=*", "fsck", "--no-dangling");
        }
        finally
        {
            RemoveHome();
        }
    }

    private static bool HasCommits(Repo repo) => File.Exists(repo.PathOf(".git/COMMIT_EDITMSG"));

    private void RemoveHome()
    {
        if (OperatingSystem.IsWindows())
        {
            foreach (var file in Directory.EnumerateFiles(_home, "*", SearchOption.AllDirectories))
                File.SetAttributes(file, FileAttributes.Normal);
        }
        try
        {
            Directory.Delete(_home, recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException && !OperatingSystem.IsWindows())
        {
            // .NET cannot delete a name that is not UTF-8, or what lies in a closed folder.
            new Repo(Path.GetTempPath(), "").Run("sh", ["-c", "chmod -R u+rwx \"$0\"; rm -rf \"$0\"", _home]);
        }
    }

    protected Repo At(string name) => new(_home, name);

    protected static void Needs(string program)
    {
        if (ProgramSearch.Find(program) is null)
            Assert.Ignore($"{program} is not installed.");
    }

    /// <summary>A CRLF file, with a staged line that has LF.</summary>
    protected Repo Damaged(string mode = "block") => Repo.Save("f.cs", Clean).Install(mode).Stage("f.cs", Mixed);
}
