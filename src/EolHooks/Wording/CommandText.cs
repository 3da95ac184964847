using EolHooks.Core;
using EolHooks.Engine.Remedies;
using EolHooks.Git.Processes;
using EolHooks.Locations;

namespace EolHooks.Wording;

/// <summary>Spells a command so that the user can type it.</summary>
internal static class CommandText
{
    /// <summary>The folder that -C named. The user is still where they were, so every command needs it again.</summary>
    public static string? Folder { get; set; }

    /// <summary>For the end of a sentence.</summary>
    public static string Undo => $"To take that back: {Typed("undo")}";

    /// <summary>What a server's hook says is read on another machine, of which we know nothing.</summary>
    private static bool IsForClient => Environment.GetEnvironmentVariable("GIT_QUARANTINE_PATH") is not null;

    /// <summary>For a sentence. The user is still in the folder where they started, so it repeats their -C.</summary>
    public static string AsTyped(this Remedy remedy) => Of(remedy.In(Folder));

    /// <summary>One of our own commands, for a sentence.</summary>
    public static string Typed(params string[] arguments) => Remedy.EolHooks(arguments).AsTyped();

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
