using EolHooks.Core;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Configuration;

/// <summary>Where a repository keeps things, as git tells it. Paths are absolute.</summary>
/// <param name="Root">Null without a work tree.</param>
/// <param name="Prefix">The current folder, from the root.</param>
/// <param name="IndexFile">The index in use, which is a temporary one during some commits.</param>
public sealed record RepositoryLayout(
    string? Root,
    string Prefix,
    string GitDir,
    string CommonDir,
    string IndexFile,
    string HooksDir,
    bool IsSha256,
    bool IsShallow
)
{
    private const string Absolute = "--path-format=absolute";

    private static readonly string[] Redirections = ["GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR"];

    // The last one fails without a work tree, after the others have been printed.
    private static readonly string[][] Questions =
    [
        ["--is-inside-work-tree"],
        ["--is-shallow-repository"],
        ["--show-object-format"],
        ["--git-dir"],
        ["--git-common-dir"],
        ["--git-path", "index"],
        ["--git-path", "hooks"],
        ["--show-prefix"],
        ["--show-toplevel"],
    ];

    public string WorkRoot => Root ?? throw new FailureException(new GitFailure.NoWorkTree());

    /// <summary>In a hook of git commit PATH, whose index holds only HEAD and those paths.</summary>
    public bool IsPartialCommit => Path.GetFileName(IndexFile).StartsWith("next-index-", StringComparison.Ordinal);

    /// <summary>Whether git will drop this index if the commit fails, as it does for -a, --include, --patch and paths.</summary>
    public bool IsIndexTemporary => IsPartialCommit || Path.GetFileName(IndexFile) == "index.lock";

    /// <summary>Git knows this tree without storing it.</summary>
    internal string EmptyTree =>
        IsSha256
            ? "6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321"
            : "4b825dc642cb6eb9a060e54bf8d69288fbee4904";

    /// <summary>At the root of an ordinary clone, git's config gives the whole layout, which saves a process.</summary>
    internal static Pending<RepositoryLayout> Find(GitCommand git, Pending<GitConfig?> config) =>
        OrdinaryGitDir(git.Folder) is { } gitDir
            ? config.Then(known => (known is null ? null : FromConfig(git.Folder, gitDir, known)) ?? Ask(git).Value)
            : Ask(git);

    /// <summary>Null unless the folder looks like the root of an ordinary clone. Git's config must still confirm it.</summary>
    internal static string? OrdinaryGitDir(string folder)
    {
        var gitDir = Path.Join(folder, ".git");
        var isOrdinary =
            Array.TrueForAll(Redirections, name => Environment.GetEnvironmentVariable(name) is null)
            && new DirectoryInfo(gitDir) is { Exists: true, LinkTarget: null }
            && new DirectoryInfo(Path.Join(gitDir, "hooks")).LinkTarget is null
            && GitFolder.IsValid(gitDir);
        return isOrdinary ? gitDir : null;
    }

    private static RepositoryLayout? FromConfig(string root, string gitDir, GitConfig config)
    {
        // Git lists this file only if it trusts the repository. The path is relative to the root, wherever that is.
        var isTrusted = config["core.repositoryformatversion"] is { Scope: "local", Source: "file:.git/config" };
        if (!isTrusted || config.IsTrue("core.bare") || (config["core.worktree"] ?? config["core.hookspath"]) is not null)
            return null;
        var index = Environment.GetEnvironmentVariable("GIT_INDEX_FILE") is { Length: > 0 } given
            ? Path.GetFullPath(given, root)
            : Path.Join(gitDir, "index");
        return new FileInfo(index).LinkTarget is not null
            ? null
            : new(
                root,
                "",
                gitDir,
                gitDir,
                index,
                Path.Join(gitDir, "hooks"),
                config.Is("extensions.objectformat", "sha256"),
                File.Exists(Path.Join(gitDir, "shallow"))
            );
    }

    private static Pending<RepositoryLayout> Ask(GitCommand git) =>
        git.Start(["rev-parse", Absolute, .. Questions.SelectMany(question => question)])
            .Then(result => Parse(Answers(git, result)));

    internal static RepositoryLayout Parse(string[] answers)
    {
        if (answers is not ([not "true", _, _, _, _, _, _, ..] or [_, _, _, _, _, _, _, _, _]))
            throw NulRecords.Malformed(RawText.Encode(string.Join('\n', answers)));
        var inside = answers[0] == "true";
        return new(
            inside ? answers[8] : null,
            inside ? answers[7] : "",
            answers[3],
            answers[4],
            answers[5],
            answers[6],
            answers[2] == "sha256",
            answers[1] == "true"
        );
    }

    private static string[] Answers(GitCommand git, GitResult result)
    {
        var answers = result.Text.Split('\n');
        // Git before 2.31 prints back the option that it does not know.
        if (answers[0] == Absolute)
            throw GitVersion.TooOld(git.Run(["version"]).Text);
        if (!result.Succeeded && answers[0] != "false")
            throw new FailureException(new GitFailure.NoRepository(git.Folder, result.Error));
        if (!RawText.IsUtf8(answers.ElementAtOrDefault(3) ?? ""))
            throw new FailureException(new GitFailure.GitDirNotUtf8());

        // A folder's name may hold a newline, and rev-parse has no -z.
        var asked = result.Succeeded ? Questions : Questions[..^2];
        return answers.Length > asked.Length
            ? [.. asked.Select(question => git.Run(["rev-parse", Absolute, .. question]).OrFail().Text)]
            : answers;
    }
}
