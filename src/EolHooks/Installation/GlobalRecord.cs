using EolHooks.Engine.Transactions;

namespace EolHooks.Installation;

/// <summary>What install --global did. A stored format, described in docs/formats.md.</summary>
/// <param name="Everywhere">Whether repositories without an .eolhooks are guarded too.</param>
/// <param name="Made">The files and folders that did not exist, and go again if they end up empty.</param>
/// <param name="Template">The template folder that has the shims, on a git without config-based hooks.</param>
/// <param name="Seeded">The fingerprint of each file that was copied into a template folder of our own.</param>
internal sealed record GlobalRecord(
    int Version,
    string ConfigFile,
    ConfigChanges Changes,
    bool Everywhere,
    bool NoConflictHook,
    IReadOnlyList<string> Made,
    string? Template = null,
    IReadOnlyDictionary<string, string>? Seeded = null
)
{
    public const int CurrentVersion = 1;

    public static string PathIn(string home) => Path.Join(home, "install.json");

    public static GlobalRecord? Read(string home) =>
        File.Exists(PathIn(home)) ? StoredJson.Read(PathIn(home), InstallJson.Default.GlobalRecord, CurrentVersion) : null;

    public void Write(string home) => StoredJson.Write(PathIn(home), this, InstallJson.Default.GlobalRecord);
}
