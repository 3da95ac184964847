using System.Runtime.CompilerServices;
using System.Text;
using EolHooks.Git.Processes;

namespace EolHooks.Tests.Platforms;

/// <summary>
/// Lets the test program stand in for a child process, since Wine has neither git nor a shell to tell what it was given.
/// </summary>
internal static class Probe
{
    public const string Variable = "PROBE_ROLE";

    public static string Exe => Path.Join(AppContext.BaseDirectory, ProgramSearch.FileName("EolHooks.Tests"));

    public static GitCommand As(string role) =>
        new GitCommand(AppContext.BaseDirectory) { Program = Exe }.WithVariable(Variable, role);

    [ModuleInitializer]
    internal static void Act()
    {
        if (Environment.GetEnvironmentVariable(Variable) is not { } role)
            return;
        using (var output = Console.OpenStandardOutput())
        {
            if (role == "errors")
                Console.OpenStandardInput().CopyTo(Console.OpenStandardError());
            if (role == "input")
                Console.OpenStandardInput().CopyTo(output);
            else
                output.Write(Encoding.UTF8.GetBytes(Answer(role, Environment.GetCommandLineArgs()[1..])));
        }
        Environment.Exit(0);
    }

    private static string Answer(string role, string[] arguments) =>
        role switch
        {
            "arguments" => string.Concat(arguments.Select(argument => argument + "\n")),
            "errors" => "done",
            "title" when OperatingSystem.IsWindows() => Console.Title,
            "parent" => TitleSeenByChild(arguments[0]),
            _ => throw new ArgumentException(role, nameof(role)),
        };

    private static string TitleSeenByChild(string title)
    {
        Console.Title = title;
        return As("title").Run(["probe"]).Text;
    }
}
