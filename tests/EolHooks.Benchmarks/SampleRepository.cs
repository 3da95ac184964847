using System.Diagnostics;
using System.Text;

namespace EolHooks.Benchmarks;

/// <summary>A temporary repository, sealed from the user's config.</summary>
internal sealed class SampleRepository : IDisposable
{
    private SampleRepository(string title)
    {
        Title = title;
        Directory.CreateDirectory(Root);
    }

    public string Title { get; }

    public string Home { get; } = Directory.CreateTempSubdirectory("eolhooks-bench-").FullName;

    public string Root => Path.Join(Home, "repo");

    public static SampleRepository CopyOf(string source, params string[] options)
    {
        var repo = new SampleRepository(Path.GetFileName(Path.TrimEndingDirectorySeparator(source)));
        repo.Git(["clone", "-q", .. options, source, "."]);
        return repo;
    }

    public static SampleRepository Generate(int files) =>
        Generate(SourceText.Files(seed: 1).Take(files).Select(text => (".cs", text)));

    public static SampleRepository Generate(IEnumerable<(string Extension, string Text)> files, bool autoCrlf = false)
    {
        var repo = new SampleRepository("generated");
        var stream = Path.Join(repo.Home, "import");
        using (var import = new StreamWriter(stream))
        {
            import.Write("commit refs/heads/main\ncommitter Bench <bench@example.com> 1700000000 +0000\ndata 0\n");
            foreach (var (number, (extension, text)) in files.Index())
            {
                var path = $"src/part{number / 1000}/unit{number / 25 % 40}/File{number}{extension}";
                import.Write($"M 100644 inline {path}\ndata {Encoding.UTF8.GetByteCount(text)}\n{text}\n");
            }
        }
        repo.Git("init", "-q", "-b", "main");
        repo.Git("config", "core.autocrlf", autoCrlf ? "true" : "false");
        repo.Run(["git", "fast-import", "--quiet"], stream);
        repo.Git("reset", "-q", "--hard");
        File.Delete(stream);
        return repo;
    }

    public string Git(params string[] arguments) =>
        Run(["git", .. arguments]) is (0, var output)
            ? output
            : throw new InvalidOperationException($"git {arguments[0]} failed.");

    public (int ExitCode, string Output) Run(IReadOnlyList<string> command, string? inputFile = null)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            WorkingDirectory = Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in start.Environment.Keys.Where(name => name.Split('_') is ["GIT" or "XDG", _, ..]).ToList())
            start.Environment.Remove(name);
        (start.Environment["HOME"], start.Environment["GIT_CONFIG_NOSYSTEM"]) = (Home, "1");
        foreach (var role in new[] { "AUTHOR", "COMMITTER" })
            (start.Environment[$"GIT_{role}_NAME"], start.Environment[$"GIT_{role}_EMAIL"]) = ("Bench", "bench@example.com");

        using var process = Process.Start(start) ?? throw new InvalidOperationException($"{command[0]} did not start.");
        var errors = process.StandardError.ReadToEndAsync();
        using (var input = inputFile is null ? Stream.Null : File.OpenRead(inputFile))
            input.CopyTo(process.StandardInput.BaseStream);
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output + errors.Result);
    }

    public void Dispose()
    {
        foreach (var file in OperatingSystem.IsWindows() ? Directory.GetFiles(Home, "*", SearchOption.AllDirectories) : [])
            File.SetAttributes(file, FileAttributes.Normal);
        Directory.Delete(Home, recursive: true);
    }
}
