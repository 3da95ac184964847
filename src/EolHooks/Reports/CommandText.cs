using EolHooks.Core;
using EolHooks.Engine.Remedies;
using EolHooks.Git.Processes;
using EolHooks.Locations;

namespace EolHooks.Reports;

/// <summary>Spells a command so that the user can type it.</summary>
internal static class CommandText
{
    public static readonly string[] Verbs =
        "install uninstall check fix resolve refresh undo convert exempt explain doctor init hook completion --help".Split(' ');

    /// <summary>What a server's hook says is read on another machine, of which we know nothing.</summary>
    private static bool IsForClient => Environment.GetEnvironmentVariable("GIT_QUARANTINE_PATH") is not null;

    /// <summary>For a sentence. The user is still in the folder where they started, so it repeats their -C.</summary>
    public static string AsTyped(this Remedy remedy) => Of(remedy.In(AdviceReport.Folder));

    public static string Of(Remedy remedy)
    {
        if (IsForClient)
            return ForAnyMachine(remedy);
        var arguments = remedy.Arguments.Select(ShellWords.ForThisSystem).ToList();
        var program = remedy.Program == RemedyProgram.Git ? Git() : Own(isQuoted: !arguments.SequenceEqual(remedy.Arguments));
        return string.Join(' ', [program, .. arguments]);
    }

    /// <summary>For advice that is read elsewhere than it was written.</summary>
    public static string ForAnyMachine(Remedy remedy) =>
        string.Join(
            ' ',
            [remedy.Program == RemedyProgram.Git ? "git" : ToolLocation.Name, .. remedy.Arguments.Select(ShellWords.Portable)]
        );

    /// <summary>Respells each of our commands that a sentence mentions.</summary>
    public static string Within(string sentence)
    {
        if (IsForClient)
            return sentence;
        var words = sentence.Split(' ');
        for (var at = 0; at < words.Length - 1; at++)
        {
            var isBareName = words[at] == ToolLocation.Name && words.ElementAtOrDefault(at - 1) != "dotnet";
            if (isBareName && Verbs.Contains(words[at + 1].TrimEnd('.', ',', ';', ':', ')')))
                words[at] = Own(isQuoted: false);
        }
        return string.Join(' ', words);
    }

    private static string Own(bool isQuoted)
    {
        var words = OwnProgram.Current.Words(isQuoted);
        return string.Join(' ', [AsProgram(words[0]), .. words.Skip(1).Select(ShellWords.ForThisSystem)]);
    }

    private static string Git() => GitProgram.LocationForUser() is { } path ? AsProgram(path) : "git";

    private static string AsProgram(string path) =>
        !OperatingSystem.IsWindows() ? Quoting.Argument(path)
        : ShellWords.WindowsProgram(path.EndsWith(".exe", StringComparison.OrdinalIgnoreCase) ? path[..^".exe".Length] : path);
}
