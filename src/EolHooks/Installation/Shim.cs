using System.Text;
using EolHooks.Core;
using EolHooks.Git.Files;
using EolHooks.Git.Processes;

namespace EolHooks.Installation;

/// <summary>The place of one of the scripts in hooks/. What is there now may be ours, another program's, or nothing.</summary>
internal sealed class Shim(string path)
{
    /// <summary>pre-commit and prek add this to the name of a hook that they replace, and go on running it.</summary>
    public const string LegacySuffix = ".legacy";

    private const string Mark = "# eolhooks shim ";

    public string Path => path;

    public string Name => System.IO.Path.GetFileName(path);

    public bool IsOccupied => Disk.IsTaken(path);

    public bool IsOurs => Lines is [_, var second, ..] && second.StartsWith(Mark, StringComparison.Ordinal);

    /// <summary>Whether it is the script that pre-commit or prek installs.</summary>
    public bool IsFromPreCommit => !IsOurs && Text.Contains("hook-impl", StringComparison.Ordinal);

    /// <summary>Whether it came from the template folder, and only hands over to the global install.</summary>
    public bool FollowsGlobal => IsOurs && ValueOf("global") is not null;

    /// <summary>Whether it is ours, and nobody has changed more than its line endings.</summary>
    public bool IsUnedited => IsOurs && Lines[1] == Mark + Checksum(Lines);

    public string Text => Disk.ReadText(path);

    private string[] Lines => Text.Replace("\r", "").Split('\n');

    /// <summary>
    /// Where pre-commit runs an earlier hook, our shim takes that place. At NAME, the next "pre-commit install" would move it
    /// over the earlier hook.
    /// </summary>
    public static Shim For(string folder, string hook)
    {
        var usual = new Shim(System.IO.Path.Join(folder, hook));
        var legacy = new Shim(usual.Path + LegacySuffix);
        return legacy.IsOccupied && usual.IsFromPreCommit ? legacy : usual;
    }

    /// <summary>The value that was filled in for a shell variable.</summary>
    public string? ValueOf(string variable) =>
        Array
            .Find(Lines, line => line.StartsWith(variable + "='", StringComparison.Ordinal) && line.EndsWith('\''))
            ?[(variable.Length + 2)..^1].Replace("'\\''", "'");

    /// <returns>Whether the file changed.</returns>
    public bool Write(ShimScript script, Action<string> say)
    {
        KeepEdits(say);
        var lines = script.Lines();
        lines[1] = Mark + Checksum(lines);
        var text = string.Join('\n', lines);
        if (text == Text && ProgramSearch.IsExecutable(path))
            return false;
        AtomicFile.Write(path, RawText.Encode(text), executable: true);
        return true;
    }

    /// <summary>Leaves a file that is not ours.</summary>
    /// <returns>Whether it was ours.</returns>
    public bool Remove(Action<string> say)
    {
        if (!IsOurs)
            return false;
        KeepEdits(say);
        Disk.Delete(path);
        return true;
    }

    private static string Checksum(IEnumerable<string> lines) =>
        ContentHash.Of(Encoding.UTF8.GetBytes(string.Join('\n', lines.Skip(2))))[..8];

    private void KeepEdits(Action<string> say)
    {
        if (!IsOccupied || IsUnedited)
            return;
        var kept = Disk.MoveToNumberedName(path, path + ".edited");
        say($"the {Name} script had been edited. That version is kept as {Quoting.Name(kept)}");
    }
}
