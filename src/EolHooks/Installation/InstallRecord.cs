using System.Text.Json.Serialization;
using EolHooks.Engine.Transactions;
using EolHooks.Git.Configuration;

namespace EolHooks.Installation;

/// <summary>What install and uninstall cannot tell by looking. A stored format, described in docs/formats.md.</summary>
/// <param name="Mode">What install set eolhooks.mode to.</param>
/// <param name="ModeBefore">What the clone's config had until then.</param>
/// <param name="HooksDir">Set where core.hooksPath moved the hooks.</param>
/// <param name="NoConflictHook">Whether the user left post-index-change out.</param>
internal sealed record InstallRecord(
    int Version,
    string? Mode = null,
    string? ModeBefore = null,
    string? HooksDir = null,
    bool MadeHooksDir = false,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool NoConflictHook = false
)
{
    private const int CurrentVersion = 1;

    public static string Home(RepositoryLayout layout) => Path.Join(layout.CommonDir, "eolhooks");

    public static string DefaultHooksDir(RepositoryLayout layout) => Path.GetFullPath(Path.Join(layout.CommonDir, "hooks"));

    public static InstallRecord Read(RepositoryLayout layout) =>
        File.Exists(PathIn(layout))
            ? StoredJson.Read(PathIn(layout), InstallJson.Default.InstallRecord, CurrentVersion)
            : new(CurrentVersion);

    public static void Delete(RepositoryLayout layout)
    {
        Disk.Delete(PathIn(layout));
        Disk.RemoveIfEmpty(Home(layout));
    }

    public void Write(RepositoryLayout layout)
    {
        if (this == Read(layout))
            return;
        Directory.CreateDirectory(Home(layout));
        StoredJson.Write(PathIn(layout), this, InstallJson.Default.InstallRecord);
    }

    private static string PathIn(RepositoryLayout layout) => Path.Join(Home(layout), "install.json");
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(InstallRecord))]
[JsonSerializable(typeof(GlobalRecord))]
internal sealed partial class InstallJson : JsonSerializerContext;
