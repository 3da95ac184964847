using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Commits;

/// <param name="Changes">For a merge, only the files that differ from every parent.</param>
public sealed record Commit(string Id, string Subject, List<FileChange> Changes)
{
    /// <summary>Safe to print.</summary>
    public string Label => $"{Id[..10]} {Quoting.Visible(Subject.Length > 60 ? Subject[..57] + "..." : Subject)}";
}

public static class History
{
    private const byte Mark = (byte)'@';

    private static readonly string[] Format = ["--encoding=UTF-8", "--no-color", "--no-notes", "--format=@%H %s", .. Diffs.Raw];

    /// <summary>The commits of a range that changed these paths, newest first.</summary>
    public static List<Commit> Of(
        RepositoryContext repository,
        IReadOnlyList<string> revisions,
        IReadOnlyList<RepoPath> paths,
        int most
    ) => Log(repository, revisions, paths, [$"--max-count={most}", "--topo-order", "-c", "-M"]);

    internal static List<Commit> Log(
        RepositoryContext repository,
        IEnumerable<string> revisions,
        IEnumerable<RepoPath> paths,
        string[] options
    )
    {
        // Git takes revisions and paths on its input only as lines, but there they may be any bytes.
        var pathspecs = paths.Select(path => HasLineBreak(path.Text) ? AsGlob(path.Text) : ":(top,literal)" + path.Text);
        var input = RawText.Encode(string.Join('\n', [.. revisions, "--", .. pathspecs, ""]));
        var git = repository.AtRoot.WithConfig("log.follow=false", "log.showRoot=true", "log.showSignature=false");
        return Parse(git.WithoutReplaceRefs().Read(["log", .. options, .. Format, "--stdin"], input));
    }

    internal static bool HasLineBreak(string text) => text.AsSpan().ContainsAny('\n', '\r');

    internal static List<Commit> Parse(ReadOnlySpan<byte> output)
    {
        var commits = new List<Commit>();
        for (var records = new NulRecords(output); !records.AtEnd;)
        {
            var record = records.Next().TrimStart((byte)'\n');
            if (record is [Mark, .. var title] && title.IndexOf((byte)' ') is >= 40 and var space)
                commits.Add(new(RawText.Decode(title[..space]), RawText.Decode(title[(space + 1)..]), []));
            else if (!record.IsEmpty && commits is [.., var last])
                last.Changes.Add(Diffs.ParseChange(record, ref records));
            else if (!record.IsEmpty)
                throw NulRecords.Malformed(record);
        }
        return commits;
    }

    private static string AsGlob(string path) =>
        ":(top)" + string.Concat(path.Select(c => c is '\n' or '\r' or '*' or '[' or '\\' ? '?' : c));
}
