using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace EolHooks.Git.Processes;

/// <summary>
/// On Windows, git shares our console. In a hidden one, a prompt for a passphrase would wait unseen,
/// Ctrl+C would not reach git, and each git would cost a conhost process.
/// </summary>
internal static partial class ConsoleSharing
{
    private static readonly bool LacksConsole = OperatingSystem.IsWindows() && GetConsoleCP() == 0;

    public static void Apply(ProcessStartInfo start) => Apply(start, LacksConsole);

    internal static void Apply(ProcessStartInfo start, bool lacksConsole)
    {
        // With no console to share, as under a graphical client, each process would open a window.
        start.CreateNoWindow = lacksConsole;
        if (!lacksConsole)
            return;
        // So git and ssh must ask through a dialog, or fail, as they do when they have no console at all.
        start.Environment.TryAdd("GIT_TERMINAL_PROMPT", "0");
        start.Environment.TryAdd("SSH_ASKPASS_REQUIRE", "force");
    }

    [SupportedOSPlatform("windows")]
    [LibraryImport("kernel32")]
    private static partial uint GetConsoleCP();
}
