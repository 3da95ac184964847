using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using EolHooks.Git;
using EolHooks.Git.Processes;

namespace EolHooks.Tests.Support;

public sealed record Result(int ExitCode, byte[] Output, string Errors)
{
    public string Out => Encoding.UTF8.GetString(Output);

    public string Said => Out + Errors;
}

/// <summary>A folder that real git and the real command work in, sealed from the user's home, config and locale.</summary>
public sealed class Repo(string home, string name)
{
    /// <summary>Any exit code but 0.</summary>
    public const int Fails = -1;

    /// <summary>A gate must have refused, and named a rule. A hook that cannot run fails too, and that is no refusal.</summary>
    public const int Refused = -2;

    public static readonly string Exe = CommandUnderTest.Find();

    private static readonly string[] Inherited = ["GIT_", "XDG_", "PRE_COMMIT", "EOLHOOKS_", "NO_COLOR"];

    public string Home => home;

    public string Dir { get; } = Path.Join(home, name);

    public Dictionary<string, string> Env { get; } =
        new()
        {
            ["HOME"] = home,
            ["PATH"] = Path.GetDirectoryName(Exe) + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"),
            ["LC_ALL"] = "C",
            ["DOTNET_ROOT"] = Path.GetFullPath(Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), "../../..")),
            ["GIT_CONFIG_NOSYSTEM"] = "1",
            ["GIT_ATTR_NOSYSTEM"] = "1",
            // Each commit would start one more git, and flush to a disk that is wiped a moment later.
            ["GIT_CONFIG_COUNT"] = "1",
            ["GIT_CONFIG_KEY_0"] = "maintenance.auto",
            ["GIT_CONFIG_VALUE_0"] = "false",
            ["GIT_TEST_FSYNC"] = "0",
            ["GIT_EDITOR"] = "true",
            ["GIT_AUTHOR_NAME"] = "Test",
            ["GIT_AUTHOR_EMAIL"] = "test@example.com",
            ["GIT_COMMITTER_NAME"] = "Test",
            ["GIT_COMMITTER_EMAIL"] = "test@example.com",
        };

    public string Status => Git("status", "--porcelain").Out;

    public string Head => Git("rev-parse", "HEAD").Out.Trim();

    public Repo At(string other) => new(home, other);

    public string PathOf(string path) => Path.Join(Dir, path);

    public Repo Init(params string[] options)
    {
        Directory.CreateDirectory(Dir);
        var result = Run("git", ["init", "-q", "-b", "main", .. options]);
        if (result.ExitCode != 0 && result.Errors.Contains("unknown option"))
            Assert.Ignore($"This git has no {options[0]}.");
        Expect(0, result, options);
        return this;
    }

    /// <summary>The git layer, in this process.</summary>
    public Repository Open() =>
        new(Env.Aggregate(new GitCommand(Dir), (git, variable) => git.WithVariable(variable.Key, variable.Value)));

    public Process Start(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Dir,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var variable in start.Environment.Keys.Where(variable => Inherited.Any(variable.StartsWith)).ToList())
            start.Environment.Remove(variable);
        foreach (var (variable, value) in Env)
            start.Environment[variable] = value;
        start.StandardErrorEncoding = Encoding.UTF8;
        return Process.Start(start);
    }

    public Result Run(string program, IEnumerable<string> arguments, string input = "")
    {
        using var process = Start(program, arguments);
        using var output = new MemoryStream();
        var (reading, errors) = (process.StandardOutput.BaseStream.CopyToAsync(output), process.StandardError.ReadToEndAsync());
        if (input.Length > 0)
            process.StandardInput.BaseStream.Write(Bytes(input));
        process.StandardInput.Close();
        if (!Task.WhenAll(reading, errors, process.WaitForExitAsync()).Wait(TimeSpan.FromSeconds(90)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} hung.");
        }
        return new(process.ExitCode, output.ToArray(), errors.Result);
    }

    public Result Git(params string[] arguments) => Git(0, arguments);

    public Result Git(int exit, params string[] arguments) => Expect(exit, Run("git", arguments), arguments);

    public Result Tool(params string[] arguments) => Tool(0, arguments);

    public Result Tool(int exit, params string[] arguments) => Expect(exit, Run(Exe, arguments), arguments);

    /// <summary>For what .NET cannot spell, such as a name that is not UTF-8. The command is "$0".</summary>
    public Result Shell(string script, int exit = 0) => Expect(exit, Run("sh", ["-ec", script, Exe]), [script]);

    public Result Commit(int exit = 0, params string[] more) => Git(exit, ["commit", "-qm", "change", .. more]);

    public Repo Install(string mode = "block", params string[] more)
    {
        Tool(["install", "--mode", mode, .. more]);
        return this;
    }

    /// <summary>Each finding of a check, as "path:line:rule".</summary>
    public List<string> Findings(params string[] scope) =>
        [.. Json(scope)["findings"].AsArray().Select(finding => $"{finding["path"]}:{finding["line"]}:{finding["rule"]}")];

    public JsonNode Json(params string[] scope)
    {
        var result = Run(Exe, ["check", "--format", "json", .. scope]);
        Assert.That(result.ExitCode, Is.AnyOf(0, 1), result.Said);
        return JsonNode.Parse(result.Output);
    }

    public Repo Write(string path, string content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(path)));
        File.WriteAllBytes(PathOf(path), Bytes(content));
        return this;
    }

    public Repo Script(string path, string content)
    {
        Write(path, content);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(PathOf(path), (UnixFileMode)0b111_101_101);
        return this;
    }

    public Repo Stage(string path, string content)
    {
        Write(path, content).Git("add", "--", ":(literal)" + path);
        return this;
    }

    /// <summary>Commits without hooks, as a web editor does.</summary>
    public Repo Save(string path, string content, string message = "save") => Stage(path, content).SaveStaged(message);

    public Repo SaveStaged(string message = "save")
    {
        Git("-c", "core.hooksPath=no-hooks", "commit", "-qm", message);
        return this;
    }

    /// <summary>Leaves ours on main and theirs on the branch "side".</summary>
    public Repo Fork(string ancestor, string ours, string theirs, string path = "f.cs")
    {
        Save(path, ancestor).Git("checkout", "-qb", "side");
        Save(path, theirs, "their change").Git("checkout", "-q", "main");
        return ours == ancestor ? this : Save(path, ours, "our change");
    }

    public string Read(string path) => Text(File.ReadAllBytes(PathOf(path)));

    public string Blob(string revision) => Text(Git("cat-file", "blob", revision).Output);

    private static Result Expect(int exit, Result result, string[] arguments)
    {
        Assert.That(
            result.ExitCode,
            exit < 0 ? Is.Not.Zero : Is.EqualTo(exit),
            $"{string.Join(' ', arguments)}\n{result.Said}"
        );
        if (exit == Refused)
        {
            Assert.That(
                result.Said,
                Does.Match(@"(?m)^(remote: )?eolhooks: ").And.Match(@"(?m): (error|repaired): .* \[[a-z0-9-]+\] *$")
            );
        }

        Assert.That(result.Said, Does.Not.Contain("internal error").And.Not.Contain("Unhandled exception"));
        return result;
    }
}
