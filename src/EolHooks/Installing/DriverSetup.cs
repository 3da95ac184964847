using EolHooks.Core;
using EolHooks.Core.Merging;
using EolHooks.Git;
using EolHooks.Git.Locating;

namespace EolHooks.Installing;

/// <summary>The merge driver's script, and the config that makes git call it.</summary>
internal sealed class DriverSetup(Repository repository)
{
    public const string Name = MergePlan.DriverName;
    private const string DefaultKey = "merge.default";
    private const string CommandKey = $"merge.{Name}.driver";

    // Asking git for the folder lets the repository move. Git quotes the path and the labels itself.
    private const string Command =
        $"sh \"$(git rev-parse --git-common-dir)/eolhooks/{HookNames.MergeDriver}\" %O %A %B %L %P %S %X %Y";

    public Shim Script { get; } = new(Path.Join(InstallRecord.Home(repository.Layout), HookNames.MergeDriver));

    public bool IsConfigured => repository.Config.Local(CommandKey) is not null;

    public IEnumerable<string> Install(ToolLocation location)
    {
        Refresh(location);
        if (repository.Config[DefaultKey] is { Value: not Name } other)
        {
            return
            [
                $"merge.default is already {Quoting.Argument(other.Value ?? "")} ({other.Origin}), and stays so. "
                    + $"The driver will merge only the paths that .gitattributes gives merge={Name}.",
            ];
        }
        Set(DefaultKey, Name);
        return
        [
            "the merge driver is on: conflicts that are only line endings no longer appear.",
            "git does not pass -Xours or -Xtheirs to a driver, so such a merge now stops on its conflicts. For one merge: git -c merge.default=text merge -Xours",
        ];
    }

    public void Refresh(ToolLocation location)
    {
        Directory.CreateDirectory(InstallRecord.Home(repository.Layout));
        Script.Write(HookNames.MergeDriver, location);
        Set(CommandKey, Command);
    }

    public IEnumerable<string> Uninstall()
    {
        if (repository.Config.Local(DefaultKey) == Name)
            Set(DefaultKey, null);
        if (Script.IsOurs)
            File.Delete(Script.Path);
        if (!IsConfigured)
            return [];
        Set(CommandKey, null);
        return ["removed the merge driver."];
    }

    private void Set(string key, string? value)
    {
        if (repository.Config.Local(key) != value)
            GitConfig.WriteLocal(repository, key, value);
    }
}
