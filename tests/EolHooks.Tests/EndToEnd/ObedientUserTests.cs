using System.Text.RegularExpressions;
using Bogus;

namespace EolHooks.Tests.EndToEnd;

/// <summary>
/// Seeded days of a user who types only what is printed. Each edit has a line of its own, so no conflict is a true one.
/// </summary>
public partial class ObedientUserTests : RepoTest
{
    private static readonly string[] Files = ["top.cs", "in/deep.cs"];

    private readonly List<string> _transcript = [];
    private readonly Dictionary<string, List<string>> _expected = Files.ToDictionary(
        file => file,
        file => Enumerable.Range(0, 60).Select(line => $"{file} {line}").ToList()
    );
    private Randomizer _random;
    private Repo _user;
    private string _ending;
    private int _edits;

    /// <summary>EOLHOOKS_DAYS=200 makes it a long run.</summary>
    private static IEnumerable<int> Seeds =>
        Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable("EOLHOOKS_DAYS"), out var days) ? days : 6);

    [Test]
    public void The_day_ends_with_every_edit_on_the_server_and_no_damage([ValueSource(nameof(Seeds))] int seed)
    {
        _random = new(seed);
        var server = SetUp();
        for (var step = 0; step < 6; step++)
            _random.ArrayElement<Action>([CommitAnEdit, CommitAnEdit, TeammateEdits, TeammateEdits, Pull])();
        Pull();
        Persist("git push -q", result => result.ExitCode == 0);

        var transcript = string.Join('\n', _transcript);
        Assert.That(_user.Status, Is.Empty, transcript);
        _user.Git("fsck");
        foreach (var (file, lines) in _expected)
        {
            var text = string.Concat(lines.Select(line => line + _ending));
            Assert.That(server.Blob("main:" + file), Is.EqualTo(text), transcript);
        }
    }

    private Repo SetUp()
    {
        (var attributes, _ending) = _random.ArrayElement([
            ("", "\r\n"),
            ("", "\n"),
            ("* text=auto\n", "\n"),
            ("* -text eolhooks=crlf\r\n", "\r\n"),
        ]);
        foreach (var (file, lines) in _expected)
            Repo.Write(file, string.Concat(lines.Select(line => line + _ending)));
        Repo.Write(".gitattributes", attributes).Git("add", ".");
        var server = Repo.SaveStaged().WithServer();
        var (autoCrlf, mode) = (_random.ArrayElement(["false", "true", "input"]), _random.ArrayElement(["block", "fix"]));
        server.Clone("user", autoCrlf).Install(mode, _random.Bool() ? ["--pre-push"] : []);
        server.Install("block", "--server");
        _transcript.Add($"# {attributes.Trim()} autocrlf={autoCrlf} {mode}");
        _user = At(_random.Bool() ? "user" : "user/in");
        _user.Env["GIT_EDITOR"] = "echo message >>";
        return server;
    }

    private string Edit(Repo repo)
    {
        var (file, at) = (_random.ArrayElement(Files), 2 + (5 * _edits++));
        var lines = Line().Matches(repo.Read(file)).Select(line => line.Value).ToList();
        var (own, other) = lines[at].EndsWith("\r\n", StringComparison.Ordinal) ? ("\r\n", "\n") : ("\n", "\r\n");
        var harm = _random.ArrayElement([own, other, other, "\r\r\n", "flip"]);
        lines[at] = (_expected[file][at] = $"edit {_edits}") + (harm == "flip" ? own : harm);
        repo.Write(file, string.Concat(lines.Select(line => harm == "flip" ? line.TrimEnd('\r', '\n') + other : line)));
        _transcript.Add($"# {Path.GetFileName(repo.Dir)} edits {file}:{at + 1} with {Regex.Escape(harm)}");
        return file;
    }

    private void CommitAnEdit()
    {
        var file = Edit(At("user"));
        var options = _random.ArrayElement(["", "-a", $":/{file}", "--no-verify"]);
        if (options is "" or "--no-verify")
            Type("git add -u");
        Persist($"git commit -qm edit {options}", result => result.ExitCode == 0);
    }

    /// <summary>As a web editor does, past conversion and every hook.</summary>
    private void TeammateEdits()
    {
        Repo.Shell("git fetch -q; git reset -q --hard origin/main");
        var file = Edit(Repo);
        Repo.Shell(
            $"git update-index --cacheinfo 100644,$(git hash-object -w --no-filters {file}),{file}; git commit -qm web; "
                + "git -C ../server fetch -q ../repo main:main"
        );
    }

    private void Pull() =>
        Persist(
            "git pull -q " + _random.ArrayElement(["--rebase", "--no-rebase"]),
            _ => _user.Shell("git rev-list main..origin/main; git status --porcelain").Out.Length == 0
        );

    private void Persist(string command, Func<Result, bool> isDone)
    {
        for (var round = 0; round < 3; round++)
        {
            var result = Type(command);
            Follow(result, depth: 0);
            if (isDone(result))
                return;
        }
        Assert.Fail($"The advice does not get this through: {command}\n{string.Join('\n', _transcript)}");
    }

    private void Follow(Result result, int depth)
    {
        Assert.That(depth, Is.LessThan(20), string.Join('\n', _transcript));
        foreach (var command in result.Commands())
        {
            var next = Type(command);
            // A command may stop again, as a rebase does at its next conflict. It must then say how to go on.
            Assert.That(next.ExitCode == 0 || (next.ExitCode == 1 && next.Commands().Count > 0), string.Join('\n', _transcript));
            Follow(next, depth + 1);
        }
    }

    private Result Type(string command)
    {
        var result = _user.Run("sh", ["-c", command]);
        _transcript.Add($"$ {command}\n{result.Said}");
        return result;
    }

    [GeneratedRegex(@".*\n")]
    private static partial Regex Line();
}
