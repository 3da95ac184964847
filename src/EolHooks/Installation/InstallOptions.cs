using EolHooks.Engine.Remedies;

namespace EolHooks.Installation;

/// <param name="Mode">Null leaves the setting as it is.</param>
/// <param name="ConflictHook">Null keeps the last choice.</param>
/// <param name="Manager">Whether to add our calls to the hook manager's files.</param>
internal sealed record InstallOptions(
    string? Mode = null,
    bool MergeDriver = false,
    bool PrePush = false,
    bool? ConflictHook = null,
    bool Server = false,
    bool Force = false,
    bool Manager = false
)
{
    /// <summary>The command that installs with these options.</summary>
    public Remedy Command()
    {
        string?[] words =
        [
            "install",
            Server ? "--server" : null,
            Manager ? "--manager" : null,
            Mode is null ? null : "--mode=" + Mode,
            MergeDriver ? "--merge-driver" : null,
            PrePush ? "--pre-push" : null,
            ConflictHook is { } wanted ? (wanted ? "--conflict-hook" : "--no-conflict-hook") : null,
            Force ? "--force" : null,
        ];
        return Remedy.EolHooks([.. words.OfType<string>()]);
    }

    /// <summary>The hooks without which a repository is not guarded as these options ask.</summary>
    public string[] RequiredHooks() =>
        [.. Server ? [HookNames.PreReceive] : HookNames.Essential, .. PrePush ? [HookNames.PrePush] : Array.Empty<string>()];
}
