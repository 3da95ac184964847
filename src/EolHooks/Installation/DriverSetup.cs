using EolHooks.Core;
using EolHooks.Core.Merges;
using EolHooks.Git;
using EolHooks.Git.Configuration;

namespace EolHooks.Installation;

/// <summary>The merge driver's script, and the config that makes git call it.</summary>
internal sealed class DriverSetup(Repository repository)
{
    public const string Name = MergePlan.DriverName;

    /// <summary>
    /// Tells the driver that it stands in for git's union merge, or that it merges the bases of a criss-cross history.
    /// </summary>
    public const string RoleVariable = "EOLHOOKS_MERGE";
    public const string BaseRole = "base";

    private const string DefaultKey = "merge.default";
    private const string CommandKey = $"merge.{Name}.driver";
    private const string RecursiveKey = $"merge.{Name}.recursive";
    private const string UnionKey = $"merge.{MergePlan.Union}.driver";
    private const string UnionRecursiveKey = $"merge.{MergePlan.Union}.recursive";
    private const string BaseDriver = $"{Name}-{BaseRole}";

    // Asking git for the folder lets the repository move. Git quotes the path and the labels itself.
    // The script is read by the shell that git has started, so none has to be found on PATH.
    private const string Locate =
        $"set -- %O %A %B %L %P %S %X %Y; script=$(git rev-parse --git-common-dir)/eolhooks/{HookNames.MergeDriver}";
    private const string Call = ". \"$script\"";

    private static readonly (string Key, string Value)[] OwnEntries =
    [
        // An empty base differs from both sides, and so keeps their conflict.
        ($"merge.{BaseDriver}.driver", $"{Locate}; export {RoleVariable}={BaseRole}; [ -f \"$script\" ] || : >\"$2\"; {Call}"),
        (RecursiveKey, BaseDriver),
        (CommandKey, $"{Locate}; {Call}"),
    ];

    // A driver in the config takes the place of git's own of that name.
    private static readonly (string Key, string Value)[] UnionEntries =
    [
        (UnionKey, $"{Locate}; export {RoleVariable}={MergePlan.Union}; {Call}"),
        (UnionRecursiveKey, BaseDriver),
    ];

    public Shim Script { get; } = new(Path.Join(InstallRecord.Home(repository.Layout), HookNames.MergeDriver));

    public bool IsConfigured => repository.Config.Local(CommandKey) is not null;

    public bool LacksBaseDriver => repository.Config[RecursiveKey] is null;

    /// <summary>What is wrong with an installed driver, or null. Installing again corrects each.</summary>
    public string? Fault =>
        !IsConfigured ? null
        : !Script.IsOurs ? "its script is missing, so merges stop on every file that both sides changed"
        : LacksBaseDriver ? $"{RecursiveKey} is not set, so a merge can lose one side of a binary file"
        : Array.Exists(OwnEntries, entry => repository.Config.Local(entry.Key) != entry.Value)
            ? "its entries in git config are out of date"
        : null;

    private bool HasOwnUnion => repository.Config[UnionKey]?.Value?.Contains(RoleVariable, StringComparison.Ordinal) == true;

    public void Install(Action<string> say)
    {
        Refresh(say);
        if (repository.Config[DefaultKey] is { Value: not Name } other)
        {
            say(
                $"merge.default is already {Quoting.Argument(other.Value ?? "")} ({other.Origin}), and stays so. "
                    + $"The driver will merge only the paths that .gitattributes gives merge={Name}."
            );
            return;
        }
        Set(DefaultKey, Name);
        say("the merge driver is on: conflicts that are only line endings no longer appear.");
        say("git passes no -X option to a driver, so -Xours, -Xtheirs, -Xignore-space-change and their like do nothing now.");
        say("for one merge without the driver: git -c merge.default=text merge -Xours");
    }

    public void Refresh(Action<string> say)
    {
        Directory.CreateDirectory(InstallRecord.Home(repository.Layout));
        Script.Write(new(HookNames.MergeDriver), say);
        var takesUnion = repository.Config[UnionKey] is null || HasOwnUnion;
        foreach (var (key, value) in Entries(takesUnion))
            Set(key, value);
    }

    public void Uninstall(Action<string> say)
    {
        if (repository.Config.Local(DefaultKey) == Name)
            Set(DefaultKey, null);
        // Git dies on a driver that has a setting and no command, so the commands go last.
        foreach (var (key, _) in Entries(HasOwnUnion).OrderBy(entry => entry.Value != BaseDriver))
            Set(key, null);
        Script.Remove(say);
        if (IsConfigured)
            say("removed the merge driver.");
    }

    private static (string Key, string Value)[] Entries(bool withUnion) =>
        withUnion ? [.. OwnEntries, .. UnionEntries] : OwnEntries;

    private void Set(string key, string? value)
    {
        if (repository.Config.Local(key) != value)
            GitConfig.WriteLocal(repository, key, value);
    }
}
