using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Files;

namespace EolHooks.Git.Conversions;

/// <summary>
/// Asks git what the attributes would be with another info/attributes. Git has no option for that, so it is asked in an empty
/// temporary repository.
/// </summary>
public static class LocalAttributePreview
{
    private static readonly string[] SettingsThatMatter = ["core.attributesfile", "core.ignorecase"];

    /// <param name="files">The .gitattributes files, by their path.</param>
    public static AttributeTable Of(
        RepositoryContext repository,
        byte[] local,
        IReadOnlyDictionary<RepoPath, byte[]> files,
        IEnumerable<RepoPath> paths
    )
    {
        using var folder = new TemporaryFolder();
        foreach (var name in new[] { "info", "objects", "refs" })
            Directory.CreateDirectory(folder.PathOf(name));
        File.WriteAllText(folder.PathOf("HEAD"), "ref: refs/heads/main\n");
        File.WriteAllBytes(folder.PathOf("info/attributes"), local);

        var settings = SettingsThatMatter.Select(key => repository.Config[key]).OfType<ConfigValue>();
        var git = repository
            .AtRoot.WithVariable("GIT_DIR", folder.Path)
            .WithVariable("GIT_WORK_TREE", repository.Layout.WorkRoot)
            .WithVariable("GIT_COMMON_DIR", null)
            .WithConfig([.. settings.Select(setting => $"{setting.Key}={setting.Value ?? "true"}")]);
        return new AttributeReader(new(git)).FromFiles(files, paths);
    }
}
