using EolHooks.Core;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Configuration;

/// <summary>
/// core.sharedRepository: the permissions that git gives what it writes under the git directory, whatever the umask.
/// </summary>
/// <param name="Granted">Read and write bits.</param>
/// <param name="IsExact">Whether they replace what the umask left, or add to it.</param>
public sealed record SharedPermissions(UnixFileMode Granted, bool IsExact = false)
{
    private const string Key = "core.sharedrepository";
    private const UnixFileMode Reading = UnixFileMode.UserRead | UnixFileMode.GroupRead | UnixFileMode.OtherRead;
    private const UnixFileMode Writing = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;
    private const UnixFileMode Running = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
    private const UnixFileMode OfOwner = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode OfGroup = UnixFileMode.GroupRead | UnixFileMode.GroupWrite;

    public static readonly SharedPermissions None = new(UnixFileMode.None);
    private static readonly SharedPermissions Group = new(OfOwner | OfGroup);
    private static readonly SharedPermissions Everybody = new(OfOwner | OfGroup | UnixFileMode.OtherRead);

    public static SharedPermissions Of(GitConfig config) =>
        config[Key]?.Value switch
        {
            "all" or "world" or "everybody" => Everybody,
            "group" => Group,
            { Length: > 0 and < 10 } digits when digits.All(digit => digit is >= '0' and <= '7') => OfNumber(digits),
            _ => config.IsTrue(Key) ? Group : None,
        };

    /// <summary>Makes a folder, and any that are missing above it.</summary>
    public string CreateFolder(string path)
    {
        if (Path.GetDirectoryName(path) is { Length: > 0 } parent && !Directory.Exists(parent))
            CreateFolder(parent);
        Directory.CreateDirectory(path);
        Apply(path);
        return path;
    }

    /// <summary>For a folder, if it is there, and the files directly in it.</summary>
    public void ApplyWithFiles(string folder)
    {
        if (this == None || !Directory.Exists(folder))
            return;
        foreach (var path in Directory.GetFiles(folder).Append(folder))
            Apply(path);
    }

    public void Apply(string path)
    {
        if (this == None || OperatingSystem.IsWindows() || new FileInfo(path).LinkTarget is not null)
            return;
        try
        {
            var mode = File.GetUnixFileMode(path);
            if (Adjust(mode, Directory.Exists(path)) is var wanted && wanted != mode)
                File.SetUnixFileMode(path, wanted);
        }
        catch (Exception failure) when (failure is UnauthorizedAccessException or FileNotFoundException)
        {
            // It belongs to another user, and only they can change it. Or it was their temporary file, and has gone.
        }
    }

    internal UnixFileMode Adjust(UnixFileMode mode, bool isFolder)
    {
        var granted = mode.HasFlag(UnixFileMode.UserWrite) ? Granted : Granted & ~Writing;
        if (mode.HasFlag(UnixFileMode.UserExecute))
            granted |= (UnixFileMode)((int)(granted & Reading) >> 2);
        mode = (IsExact ? mode & ~(Reading | Writing | Running) : mode) | granted;
        // What is made in the folder then belongs to its group.
        return isFolder && (mode & OfGroup) != 0 ? mode | UnixFileMode.SetGroup : mode;
    }

    private static SharedPermissions OfNumber(string octal) =>
        Convert.ToInt32(octal, 8) switch
        {
            0 => None,
            1 => Group,
            2 => Everybody,
            var bits when ((UnixFileMode)bits).HasFlag(OfOwner) => new((UnixFileMode)bits & (Reading | Writing), IsExact: true),
            _ => throw new FailureException(new GitFailure.InvalidSharedPermissions(octal)),
        };
}
