using System.Diagnostics;
using EolHooks.Git.Processes;

namespace EolHooks.Tests.Support;

/// <summary>
/// The tests start the command thousands of times, and the native build starts ten times faster than the one beside them.
/// </summary>
public static class CommandUnderTest
{
    private static readonly string Name = OperatingSystem.IsWindows() ? "eolhooks.exe" : "eolhooks";

    public static string Find() =>
        Environment.GetEnvironmentVariable("EOLHOOKS_UNDER_TEST") ?? Publish() ?? Path.Join(AppContext.BaseDirectory, Name);

    /// <summary>Does next to nothing if the source has not changed.</summary>
    /// <returns>Null where there is no SDK or no C toolchain. Any other failure of the build fails the tests.</returns>
    private static string Publish()
    {
        if (ProgramSearch.Find("dotnet") is not { } dotnet)
            return null;
        var folder = Path.Join(Source.Root, "artifacts", "under-test");
        // Without optimisation it builds in half the time, and starts nearly as fast.
        string[] options =
        [
            "--configuration=Debug",
            "-p:OptimizationPreference=",
            "-p:StripSymbols=false",
            "-p:PublishAot=true",
            "-p:DebugType=none",
            "--use-current-runtime",
            "--disable-build-servers",
        ];
        var start = new ProcessStartInfo(
            dotnet,
            ["publish", "src/EolHooks", .. options, "--artifacts-path", folder, "--output", Path.Join(folder, "command")]
        )
        {
            WorkingDirectory = Source.Root,
            RedirectStandardOutput = true,
        };
        using var build = Process.Start(start);
        var log = build.StandardOutput.ReadToEnd();
        build.WaitForExit();
        if (build.ExitCode == 0)
            return Path.Join(folder, "command", Name);
        if (!log.Contains("Platform linker"))
            throw new InvalidOperationException($"The native build failed.\n{log}");
        TestContext.Progress.WriteLine("There is no C toolchain for a native build, so the tests will be slow.");
        return null;
    }
}
