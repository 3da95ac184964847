using System.Globalization;
using System.Text;

namespace EolHooks.Tests.EndToEnd;

/// <summary>
/// One seeded history is rebased, picked or merged twice: by plain git where every file has LF, and with our help where
/// main has converted the files. Both must end with the same commits, messages and text. EOLHOOKS_TWINS sets the number of seeds.
/// </summary>
public class TwinTests : RepoTest
{
    private const int Commits = 5;
    private const int Lines = 4 * (Commits + 1);
    private const string Draft = "an edit that is not staged\n";

    private static readonly string[] Files = ["top.cs", "in/a.cs", "out/b.cs"];
    private static readonly string[] Bodies = ["", "\n#12 is fixed\n", "\nblanks  \n\n\n# and a heading\n"];

    private static readonly string[] Operations =
    [
        "rebase -i main side",
        "rebase --apply main side",
        "rebase -i main side",
        "cherry-pick main..side",
        "rebase main side",
        "merge -m 'Merge it' -m '#34 too' side",
    ];

    private static IEnumerable<int> Seeds =>
        Enumerable.Range(0, int.Parse(Environment.GetEnvironmentVariable("EOLHOOKS_TWINS") ?? "6", CultureInfo.InvariantCulture));

    [TestCaseSource(nameof(Seeds))]
    public void No_commit_message_or_edit_is_lost(int seed)
    {
        var (plain, ours) = (Create("plain", seed, converts: false), Create("ours", seed, converts: true));
        var dice = new Random(~seed);
        ours.Install(dice.Next(2) == 0 ? "block" : "fix");
        if (dice.Next(2) == 0)
            ours.Git("sparse-checkout", "set", "--cone", dice.Next(2) == 0 ? "--sparse-index" : "--no-sparse-index", "in");
        var (operation, hasDraft) = (Operations[seed % Operations.Length], dice.Next(2) == 0);

        plain.Run("sh", ["-c", "git " + operation]);
        Finish(plain, () => plain.Run("git", [operation.Split(' ')[0], "--skip"]));
        ours.Run("sh", ["-c", "git " + operation]);
        if (hasDraft)
            ours.Write("in/notes", Draft);
        Finish(ours, () => Resolve(ours));

        Assert.That(Outcome(ours), Is.EqualTo(Outcome(plain)));
        if (ours.Git("stash", "list").Out.Length > 0)
            ours.Git("restore", "--source=stash", "in/notes");
        Assert.That((ours.Read("in/notes"), ours.Status), Is.EqualTo(hasDraft ? (Draft, " M in/notes\n") : ("notes\n", "")));
        ours.Git("fsck", "--no-dangling");
    }

    private static string Outcome(Repo repo)
    {
        var commits = repo.Git("log", "--patch", "--format=%an %at%n%B", "--first-parent", "converted..");
        var lines = (commits.Out + repo.Git("grep", "", "HEAD").Out).Replace("\r", "").Split('\n');
        return string.Join('\n', lines.Where(line => !line.StartsWith("index ", StringComparison.Ordinal)))
            + (File.Exists(repo.PathOf(".git/execs")) ? repo.Read(".git/execs") : "");
    }

    /// <summary>A user who adds a file at each edit, and otherwise does what is passed in.</summary>
    private static void Finish(Repo repo, Action atOtherStop)
    {
        bool Has(string name) => Path.Exists(repo.PathOf(".git/" + name));
        for (var round = 0; repo.IsRebasing() || Has("sequencer") || Has("MERGE_HEAD"); round++)
        {
            Assert.That(round, Is.LessThan(4 * Commits), "It does not end.");
            if (!IsAtEdit(repo))
            {
                atOtherStop();
                continue;
            }
            repo.Shell("echo amended >>in/amended; git add in/amended; git commit -q --amend -C HEAD --cleanup=verbatim");
            if (repo.Status.Length > 0)
                repo.Git("stash");
            repo.Run("git", ["rebase", "--continue"]);
        }
    }

    private static bool IsAtEdit(Repo repo) =>
        File.Exists(repo.PathOf(".git/rebase-merge/done"))
        && repo.Read(".git/rebase-merge/done").TrimEnd().Split('\n')[^1].Split(' ')[0] is "edit" or "break"
        && !File.Exists(repo.PathOf(".git/MERGE_MSG"));

    private static void Resolve(Repo repo)
    {
        var result = repo.Run(Repo.Exe, ["resolve", "--continue"]);
        if (result.Out.Contains("edits that are not staged"))
            repo.Choose(result, "they do not");
        else if (result.Out.Contains("can be left out"))
            repo.Run("git", ["cherry-pick", "--skip"]);
        else
            Assert.That(result.ExitCode, Is.Zero, result.Said);
    }

    /// <summary>Each commit of side changes one line. Main changes another, and may make side's last change too.</summary>
    private Repo Create(string name, int seed, bool converts)
    {
        var (repo, dice, stream) = (At(name).Init(), new Random(seed), new StringBuilder());
        var (before, after) = dice.Next(2) == 0 ? ("\r\n", "\n") : ("\n", "\r\n");
        void Commit(string branch, string message, string ending, Dictionary<string, string[]> files)
        {
            stream.Append($"commit refs/heads/{branch}\ncommitter Author <a@example.com> 1700000000 +0000\n");
            stream.Append($"data {message.Length}\n{message}");
            foreach (var (path, lines) in files)
            {
                var text = string.Concat(lines.Select(line => line + (converts && path != "in/notes" ? ending : "\n")));
                stream.Append($"M 100644 inline {path}\ndata {text.Length}\n{text}\n");
            }
        }
        static Dictionary<string, string[]> Original() =>
            Files.ToDictionary(path => path, path => Enumerable.Range(0, Lines).Select(line => $"{path} {line}").ToArray());

        var (side, main, plan) = (Original(), Original(), new List<string>());
        Commit("side", "base\n", before, new(side) { ["in/notes"] = ["notes"] });
        stream.Append("reset refs/heads/main\nfrom refs/heads/side\n\n");
        for (var number = 1; number <= Commits; number++)
        {
            var (path, command) = (Files[dice.Next(Files.Length)], dice.GetItems(["pick", "edit", "fixup", "exec"], 1)[0]);
            side[path][4 * (number - 1)] = $"change {number}";
            Commit("side", $"commit {number}\n{Bodies[dice.Next(Bodies.Length)]}", before, side);
            if (number == Commits && command == "pick")
                main[path][4 * (number - 1)] = $"change {number}";
            if (command == "exec")
                plan.Add($"-e '{number}s|$|\\\nexec git log -1 --format=%at >>.git/execs|'");
            else if (command != "fixup" || number > 1)
                plan.Add($"-e '{number}s/^pick/{command}/'");
        }
        main[Files[0]][^1] = "main";
        Commit("main", "convert\n", after, main);

        Assert.That(repo.Run("git", ["fast-import", "--quiet"], stream.ToString()).Errors, Is.Empty);
        repo.Shell("git reset -q --hard; git tag converted");
        repo.Env["GIT_SEQUENCE_EDITOR"] = $"sed -i.old -e '' {string.Join(' ', plan)}";
        repo.Env["GIT_AUTHOR_DATE"] = "1700000001 +0000";
        return repo;
    }
}
