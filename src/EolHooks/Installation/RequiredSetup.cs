using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Configuration;

namespace EolHooks.Installation;

/// <summary>What the settings ask of every clone, beyond the usual hooks.</summary>
internal sealed record RequiredSetup(bool PrePush, bool MergeDriver)
{
    public static readonly RequiredSetup None = new(false, false);

    /// <summary>The file on disk counts, so that an edit can be tried before it is staged.</summary>
    public static RequiredSetup Read(Repository repository)
    {
        // The other keys are left out, since install --mode is how a bad mode in git config is corrected.
        var overrides = repository.Config.OwnSettings.Where(entry => entry.Key is Settings.PrePushKey or Settings.MergeDriverKey);
        var settings = new Settings([.. InFile(repository), .. overrides]);
        return new(settings.PrePush, settings.MergeDriver);
    }

    /// <summary>For callers that have no need to report bad settings.</summary>
    public static RequiredSetup ReadIfValid(Repository repository)
    {
        try
        {
            return Read(repository);
        }
        catch (FailureException)
        {
            return None;
        }
    }

    private static IReadOnlyList<ConfigEntry> InFile(Repository repository) =>
        repository.Layout.Root is null ? []
        : repository.WorkTree.Read(PolicyFiles.SettingsPath) is { } content
            ? GitConfig.ParseFile(repository, content, Settings.FileName).Value
        : PolicyFiles.InIndex(repository).StartSettings().Value;
}
