namespace EolHooks.Tests;

/// <summary>The tests make and delete a great many files, which is quicker in memory. Set TMPDIR to use a disk.</summary>
[SetUpFixture]
public class MemoryDisk
{
    private const string Mount = "/dev/shm";
    private const string Variable = "TMPDIR";

    private static readonly string Folder = $"{Mount}/eolhooks-tests-{Environment.ProcessId}";

    [OneTimeSetUp]
    public static void Use()
    {
        if (OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable(Variable) is null && IsFit())
            Environment.SetEnvironmentVariable(Variable, Directory.CreateDirectory(Folder).FullName);
    }

    [OneTimeTearDown]
    public static void Leave()
    {
        if (Environment.GetEnvironmentVariable(Variable) != Folder)
            return;
        Environment.SetEnvironmentVariable(Variable, null);
        Directory.Delete(Folder, recursive: true);
    }

    // A container's is small, and runs no hook.
    private static bool IsFit() =>
        File.ReadLines("/proc/mounts").LastOrDefault(line => line.Contains($" {Mount} ")) is { } mount
        && !mount.Contains("noexec")
        && new DriveInfo(Mount).AvailableFreeSpace > 4L << 30;
}
