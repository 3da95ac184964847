using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Files;
using EolHooks.Locations;

namespace EolHooks.Installation;

/// <summary>The folder that git copies into each new repository: the user's own if they have one, else ours.</summary>
internal sealed class TemplateFolder(UserConfig git, string home)
{
    public const string Key = "init.templateDir";

    private static readonly string[] MadeByGit = ["HEAD", "config", "objects", "refs", "reftable"];

    public string Ours { get; } = Path.Join(home, "template");

    private ConfigValue? Configured => git.Values[Key.ToLowerInvariant()];

    public static string HooksIn(string template) => Path.Join(template, "hooks");

    /// <summary>Whether a setting names a template folder of ours that is gone, or that was on another machine.</summary>
    public static bool IsDangling(string key, string? value) =>
        key.Equals(Key, StringComparison.OrdinalIgnoreCase)
        && value is [not '~', ..]
        && value.EndsWith("/eolhooks/template", StringComparison.Ordinal)
        && !Directory.Exists(value);

    /// <summary>Fails where shims in a template would never run.</summary>
    public string Choose()
    {
        if (git.Values["core.hookspath"] is { } moved)
        {
            throw new FailureException(
                $"core.hooksPath is set for every repository ({moved.Origin}), so git {git.Version} runs no hooks but those. "
                    + $"Upgrade to git {GitVersion.WithConfigHooks}, or add `eolhooks hook NAME \"$@\"` to each of them."
            );
        }

        var (theirs, source) = Environment.GetEnvironmentVariable("GIT_TEMPLATE_DIR") is { } given ? (given, "GIT_TEMPLATE_DIR")
            : Configured is { Scope: "global", Value: { Length: > 0 } value } && !IsDangling(Key, value)
                ? (git.Expand(value), Key)
            : (Ours, Key);
        return Path.IsPathFullyQualified(theirs) && !File.Exists(theirs)
            ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(theirs))
            : throw new FailureException($"{source} is {Quoting.CStyle(theirs)}, which is not the full path of a folder.");
    }

    /// <summary>Our folder takes the place of git's, so it must have what that has, such as info/exclude.</summary>
    /// <returns>The fingerprint of each file, by its path in the folder.</returns>
    public Dictionary<string, string> Seed() =>
        Configured is { Scope: "system", Value: { } value } && git.Expand(value) is var system && Directory.Exists(system)
            ? Copy(system, [])
            : git.WithNewRepository(folder => Copy(folder, MadeByGit));

    /// <summary>Leaves whatever the user has added or changed.</summary>
    public void Unseed(IReadOnlyDictionary<string, string> seeded)
    {
        foreach (var (name, fingerprint) in seeded)
        {
            var path = Path.Join(Ours, name);
            if (File.Exists(path) && ContentHash.Of(File.ReadAllBytes(path)) == fingerprint)
                Disk.Delete(path);
        }
        Disk.RemoveEmptyFolders(Ours);
    }

    private Dictionary<string, string> Copy(string source, string[] except)
    {
        var copied = new Dictionary<string, string>();
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
        {
            var name = ToolLocation.ForShell(Path.GetRelativePath(source, file));
            var copy = new FileInfo(Path.Join(Ours, name));
            if (except.Contains(name.Split('/')[0]) || copy.Exists)
                continue;
            copy.Directory?.Create();
            File.Copy(file, copy.FullName);
            copied[name] = ContentHash.Of(File.ReadAllBytes(file));
        }
        return copied;
    }
}
