using System.Text;
using EolHooks.Core;
using EolHooks.Git.Files;
using EolHooks.Git.Processes;

namespace EolHooks.Installation;

/// <summary>One of the scripts in hooks/, filled in and placed in a repository.</summary>
internal sealed class Shim(string path)
{
    private const string Mark = "# eolhooks shim ";
    private const int LongestShim = 1 << 20;

    public string Path => path;

    /// <summary>True of a dangling link too.</summary>
    public bool IsOccupied => IsTaken(path);

    public bool IsOurs => Lines is [_, var second, ..] && second.StartsWith(Mark, StringComparison.Ordinal);

    /// <summary>Whether it came from the template folder, and only hands over to the global install.</summary>
    public bool FollowsGlobal => IsOurs && ValueOf("global") is not null;

    /// <summary>Whether it starts the NAME.exe that Git for Windows would have started in its place.</summary>
    public bool RunsExeBeside => Text.Contains("$hook.exe", StringComparison.Ordinal);

    public bool IsScriptWithCrlf => Text is ['#', '!', ..] text && text.Contains("\r\n", StringComparison.Ordinal);

    /// <summary>Whether someone changed more than its endings.</summary>
    public bool IsEdited => Lines[1] != Mark + Checksum(string.Join('\n', Lines[2..]));

    private string Text =>
        ProgramSearch.LeadsToFile(path) && new FileInfo(path).Length <= LongestShim ? RawText.Decode(File.ReadAllBytes(path)) : "";

    private string[] Lines => Text.Replace("\r", "").Split('\n');

    /// <summary>
    /// The shim for a hook. pre-commit and prek rename a hook that they replace to NAME.legacy, and go on running it there.
    /// </summary>
    public static Shim For(string folder, string hook)
    {
        var (usual, adopted) = (
            new Shim(System.IO.Path.Join(folder, hook)),
            new Shim(System.IO.Path.Join(folder, hook + ".legacy"))
        );
        return adopted.IsOurs && !usual.IsOurs && usual.Text.Contains("hook-impl", StringComparison.Ordinal) ? adopted : usual;
    }

    public static bool IsTaken(string path) => System.IO.Path.Exists(path) || new FileInfo(path).LinkTarget is not null;

    /// <summary>The value that was filled in for a shell variable.</summary>
    public string? ValueOf(string variable) =>
        Array
            .Find(Lines, line => line.StartsWith(variable + "='", StringComparison.Ordinal) && line.EndsWith('\''))
            ?[(variable.Length + 2)..^1].Replace("'\\''", "'");

    /// <returns>Whether the file changed.</returns>
    public bool Write(string template, ToolLocation location, params (string Name, string Value)[] more) =>
        Write(new ShimScript(template, location, more));

    /// <returns>Whether the file changed.</returns>
    public bool Write(ShimScript script)
    {
        var lines = script.Lines();
        lines[1] = Mark + Checksum(string.Join('\n', lines.Skip(2)));

        var text = string.Join('\n', lines);
        if (text == Text && ProgramSearch.IsExecutable(path))
            return false;
        AtomicFile.Write(path, RawText.Encode(text), executable: true);
        return true;
    }

    private static string Checksum(string body) => ContentHash.Of(Encoding.UTF8.GetBytes(body))[..8];
}
