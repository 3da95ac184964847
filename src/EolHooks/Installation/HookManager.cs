using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Files;
using EolHooks.Locations;

namespace EolHooks.Installation;

/// <summary>
/// A program that takes the place of our shims whenever it installs its hooks, so that its own files must call us.
/// pre-commit and prek are not among them, since they keep a shim and run it.
/// </summary>
internal abstract class HookManager(string root)
{
    protected const string FallbackName = "eolhooks.sh";

    private static readonly string[] ScriptPatterns = ["/" + FallbackName, "/pre-*", "/post-*"];

    public abstract string Name { get; }

    /// <summary>False in a clone that has the manager's files, but where it has not installed its hooks yet.</summary>
    public abstract bool IsInstalled { get; }

    protected string Root => root;

    /// <summary>Where our files go, from the root of the work tree.</summary>
    protected abstract string Folder { get; }

    public static HookManager? Find(RepositoryLayout layout) =>
        layout.Root is { } root
            ? new HookManager?[] { Husky.Find(root, layout.HooksDir), Lefthook.Find(root, layout.HooksDir) }
                .OfType<HookManager>()
                .MaxBy(manager => manager.IsInstalled)
            : null;

    /// <summary>Whether git runs the manager for this hook, and no shim, after the manager's next install.</summary>
    public abstract bool Takes(string hook);

    /// <summary>Whether the manager's files call us for this hook.</summary>
    public abstract bool IsSetUpFor(string hook);

    /// <summary>Makes the manager's files call us.</summary>
    /// <returns>The files that changed, from the root of the work tree.</returns>
    public List<string> SetUp(IEnumerable<string> hooks, Action<string> say)
    {
        var edits = Edits([.. hooks.Where(hook => Takes(hook) && !IsSetUpFor(hook))]);
        foreach (var (file, _) in edits)
            RequireEditable(file);
        // A shell cannot run these files if a checkout gives them CRLF.
        if (edits.Count > 0 && $"{Folder}/.gitattributes" is var attributes && !Disk.IsTaken(PathOf(attributes)))
            edits.Add((attributes, string.Concat(ScriptPatterns.Select(pattern => $"{pattern} text=auto eol=lf\n"))));

        var fallback = $"{Folder}/{FallbackName}";
        if (edits.Count == 0 && !File.Exists(PathOf(fallback)))
            return [];
        Directory.CreateDirectory(PathOf(Folder));
        var wroteFallback = new Shim(PathOf(fallback)).Write(new("not-on-path"), say);
        foreach (var (file, text) in edits)
            Write(PathOf(file), text);
        return [.. edits.Select(edit => edit.File), .. wroteFallback ? [fallback] : Array.Empty<string>()];
    }

    /// <summary>The line that defines the command where it is not on PATH.</summary>
    protected static string ReadFallback(string path) => $"command -v {ToolLocation.Name} >/dev/null || . {path}";

    /// <summary>Puts lines into a text, with the line ending that the text has.</summary>
    protected static string Insert(string text, int at, IEnumerable<string> lines)
    {
        var ending = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        var endsLine = at == 0 || text[at - 1] == '\n';
        return text.Insert(at, (endsLine ? "" : ending) + string.Concat(lines.Select(line => line + ending)));
    }

    /// <summary>The new text of each file that must change for these hooks.</summary>
    protected abstract List<(string File, string Text)> Edits(List<string> hooks);

    protected string PathOf(string file) => Path.Join(root, file);

    protected string Read(string file) => Disk.ReadText(PathOf(file));

    private static void Write(string path, string text)
    {
        var isExecutable = text.StartsWith("#!", StringComparison.Ordinal);
        var mode = !OperatingSystem.IsWindows() && File.Exists(path) ? File.GetUnixFileMode(path) : default(UnixFileMode?);
        AtomicFile.Write(path, RawText.Encode(text), isExecutable);
        if (!OperatingSystem.IsWindows() && mode is { } kept)
            File.SetUnixFileMode(path, kept);
    }

    private void RequireEditable(string file)
    {
        var info = new FileInfo(PathOf(file));
        var why = !Disk.IsTaken(info.FullName) ? null
            : info.LinkTarget is not null || !info.Exists ? "is not a regular file"
            : info.IsReadOnly ? "is read-only"
            : Read(file) is var text && (text.Contains('\0') || (text.Length == 0 && info.Length > 0)) ? "is not a text file"
            : null;
        if (why is not null)
            throw new FailureException($"{Quoting.Name(file)} {why}, so eolhooks cannot be added to it. Nothing was changed.");
    }
}
