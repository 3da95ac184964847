using System.Diagnostics;
using System.Text;

namespace EolHooks.Benchmarks;

/// <summary>A throw-away repository, sealed from the user's config.</summary>
internal sealed class Workbench : IDisposable
{
    private Workbench(string title)
    {
        Title = title;
        Directory.CreateDirectory(Root);
    }

    public string Title { get; }

    public string Home { get; } = Directory.CreateTempSubdirectory("eolhooks-bench-").FullName;

    public string Root => Path.Join(Home, "repo");

    public static Workbench CopyOf(string source, params string[] options)
    {
        var bench = new Workbench(Path.GetFileName(Path.TrimEndingDirectorySeparator(source)));
        bench.Git(["clone", "-q", .. options, source, "."]);
        return bench;
    }

    public static Workbench Generate(int files)
    {
        var bench = new Workbench("generated");
        var stream = Path.Join(bench.Home, "import");
        using (var import = new StreamWriter(stream))
        {
            import.Write("commit refs/heads/main\ncommitter Bench <bench@example.com> 1700000000 +0000\ndata 0\n");
            foreach (var (number, text) in SourceText.Files(seed: 1).Take(files).Index())
            {
                import.Write(
                    $"M 100644 inline src/part{number / 1000}/unit{number / 25 % 40}/File{number}.cs\ndata {Encoding.UTF8.GetByteCount(text)}\n{text}\n"
                );
            }
        }
        bench.Git("init", "-q", "-b", "main");
        bench.Run(["git", "fast-import", "--quiet"], stream);
        bench.Git("reset", "-q", "--hard");
        return bench;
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
        foreach (
            var name in start
                .Environment.Keys.Where(name =>
                    name.StartsWith("GIT_", StringComparison.Ordinal) || name.StartsWith("XDG_", StringComparison.Ordinal)
                )
                .ToList()
        )
        {
            start.Environment.Remove(name);
        }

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
        foreach (
            var file in Directory.EnumerateFiles(Home, "*", SearchOption.AllDirectories).Where(_ => OperatingSystem.IsWindows())
        )
        {
            File.SetAttributes(file, FileAttributes.Normal);
        }

        Directory.Delete(Home, recursive: true);
    }
}
