using EolHooks.Core;
using EolHooks.Git.Files;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Configuration;

/// <summary>Git as this user has it outside any repository.</summary>
public sealed class UserConfig
{
    private readonly GitCommand _git = new GitCommand(Path.GetTempPath())
        .WithVariable("GIT_DIR", null)
        .WithVariable("GIT_WORK_TREE", null)
        .WithVariable("GIT_CONFIG", null);

    public Version Version => field ??= GitVersion.Require(new(_git));

    /// <summary>The system's values and the user's.</summary>
    public GitConfig Values =>
        field ??= new([
            .. GitConfig.Parse(GitConfig.List(_git).Value.Checked()).All.Where(value => value.Scope is "system" or "global"),
        ]);

    /// <summary>Where programs keep their configuration.</summary>
    public string ConfigHome =>
        field ??= Environment.GetEnvironmentVariable("XDG_CONFIG_HOME") is { } given && Path.IsPathFullyQualified(given)
            ? given
            : Path.GetFullPath(Expand("~/.config"));

    /// <summary>The files that git reads as global config.</summary>
    public IReadOnlyList<string> Files =>
        field ??= Environment.GetEnvironmentVariable("GIT_CONFIG_GLOBAL") switch
        {
            null => [Path.GetFullPath(Expand("~/.gitconfig")), Path.Join(ConfigHome, "git", "config")],
            "" => throw new FailureException(new GitFailure.GlobalConfigDisabled()),
            var given => [Path.GetFullPath(given)],
        };

    /// <summary>The one that git config --global writes.</summary>
    public string FileToWrite => Files.FirstOrDefault(File.Exists) ?? Files[0];

    /// <summary>Resolves ~ and %(prefix) as git does, even where the global config cannot be read.</summary>
    public string Expand(string path) =>
        _git.WithVariable("GIT_CONFIG_GLOBAL", "/dev/null")
            .WithConfig($"probe.path={path}")
            .Run(["config", "--type=path", "probe.path"])
            .OrFail()
            .Text;

    /// <summary>The keys in one file's content, each with the last value that it has there.</summary>
    public Dictionary<string, string> Entries(byte[] content)
    {
        var listing = _git.Read(
            ["config", "--no-includes", "--file", "-", "--list", "-z", "--show-scope", "--show-origin"],
            content
        );
        return GitConfig
            .Parse(listing)
            .All.GroupBy(value => value.Key)
            .ToDictionary(key => key.Key, key => key.Last().Value ?? "true");
    }

    /// <summary>Has git edit a copy of a config file.</summary>
    /// <param name="value">Null removes the key.</param>
    public byte[] Edit(byte[] content, string key, string? value)
    {
        using var folder = new TemporaryFolder();
        var copy = folder.Write(content);
        _git.Read(["config", "--file", copy, .. value is null ? ["--unset-all", key] : new[] { "--replace-all", key, value }]);
        return File.ReadAllBytes(copy);
    }

    /// <summary>Gives <paramref name="read"/> a new, empty repository, which holds what git's own template folder has.</summary>
    public T WithNewRepository<T>(Func<string, T> read)
    {
        using var folder = new TemporaryFolder();
        _git.Read(["init", "--quiet", "--bare", folder.Path]);
        return read(folder.Path);
    }
}
