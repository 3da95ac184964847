using System.IO.Hashing;
using System.Runtime.InteropServices;
using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Git.Configuration;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Conversions;

/// <summary>Git's answer for a list of paths.</summary>
public sealed class AttributeTable(Dictionary<RepoPath, Attributes> byPath)
{
    /// <summary>
    /// A pattern such as *~ or [a-z]* may match any one name, but only one for every file matches two of these.
    /// </summary>
    internal static readonly RepoPath[] ProbePaths = [new("~9d41c7e0~"), new("qzj_xwv+Q"), new("7K=8H=2F=50")];

    public Attributes Defaults =>
        field ??= new(
            ProbePaths
                .SelectMany(name => this[name].All)
                .GroupBy(state => state)
                .Where(same => same.Count() > 1)
                .Select(same => same.Key)
        );

    /// <summary>The paths that have any attribute.</summary>
    public IEnumerable<RepoPath> Paths => byPath.Keys.Except(ProbePaths);

    /// <summary>Each attribute of these paths that git passes over, once.</summary>
    public IEnumerable<string> IgnoredByGit => byPath.Values.Distinct().SelectMany(kind => kind.IgnoredByGit()).Distinct();

    public Attributes this[RepoPath path] => byPath.GetValueOrDefault(path, Attributes.None);
}

/// <summary>A running git that waits to be asked, once.</summary>
public delegate Pending<AttributeTable> AttributeQuery(IEnumerable<RepoPath> paths);

public readonly struct AttributeReader(RepositoryContext repository)
{
    public const string FileName = ".gitattributes";

    /// <summary>From the files on disk alone. Git then has no index to read, which is most of its work.</summary>
    public AttributeQuery FromDiskAlone()
    {
        static AttributeQuery Start(GitCommand git) =>
            Prepare(
                WithoutOtherSource(git)
                    .WithVariable("GIT_INDEX_FILE", Path.Join(Path.GetTempPath(), Path.GetRandomFileName()))
                    .WithConfig("core.fsmonitor="),
                []
            );

        // A folder with .git in it is nearly always the root, so git need not wait for the layout to say so.
        var owner = repository;
        var early = Directory.Exists(Path.Join(owner.InCurrentFolder.Folder, ".git")) ? Start(owner.InCurrentFolder) : null;
        return paths => (early is not null && owner.Layout.Prefix.Length == 0 ? early : Start(owner.AtRoot))(paths);
    }

    /// <summary>As git add and git status see them.</summary>
    public Pending<AttributeTable> FromDisk(IEnumerable<RepoPath> paths) => Prepare(repository.AtRoot, [])(paths);

    /// <summary>As if these were the repository's .gitattributes files. Git before 2.40 cannot be asked about a commit.</summary>
    public AttributeTable FromFiles(IReadOnlyDictionary<RepoPath, byte[]> files, IEnumerable<RepoPath> paths)
    {
        using var temporary = new TemporaryIndex(repository);
        if (files.Count > 0)
        {
            // Git skips a BOM in a file on disk, but not in a blob.
            var ids = temporary.Store([
                .. files.Values.Select(content => content is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : content),
            ]);
            temporary.Git.Read(
                ["update-index", "-z", "--index-info"],
                NulRecords.Join(files.Keys.Zip(ids, (path, id) => $"100644 {id}\t{path.Text}"))
            );
        }
        return Prepare(WithoutOtherSource(temporary.Git), ["--cached"])(paths).Value;
    }

    /// <summary>Records are path, name, state. Paths with the same attributes share one object.</summary>
    /// <param name="asked">Git answers in this order. The table shares these strings, and keeps no copies.</param>
    internal static AttributeTable Parse(ReadOnlySpan<byte> output, List<RepoPath> asked)
    {
        var (byPath, place) = (new Dictionary<RepoPath, Attributes>(), 0);
        var shared = new Dictionary<UInt128, Attributes>();
        var states = new List<byte>();
        var records = new NulRecords(output);
        for (var path = records.AtEnd ? [] : records.Next(); !path.IsEmpty;)
        {
            states.Clear();
            ReadOnlySpan<byte> next;
            do
            {
                states.AddRange(records.Next());
                states.Add(0);
                states.AddRange(records.Next());
                states.Add(0);
                next = records.AtEnd ? [] : records.Next();
            } while (next.SequenceEqual(path));

            var key = XxHash128.HashToUInt128(CollectionsMarshal.AsSpan(states));
            if (!shared.TryGetValue(key, out var attributes))
                shared[key] = attributes = ParseStates([.. states]);
            var answered = RepoPath.FromBytes(path);
            place = Math.Max(place, asked.IndexOf(answered, place));
            byPath[asked[place] == answered ? asked[place] : answered] = attributes;
            path = next;
        }
        return new(byPath);
    }

    /// <summary>
    /// Either would have git answer from some commit, and not from the version being checked. An empty attr.tree is none.
    /// </summary>
    private static GitCommand WithoutOtherSource(GitCommand git) =>
        git.WithVariable("GIT_ATTR_SOURCE", null).WithConfig("attr.tree=");

    private static Attributes ParseStates(ReadOnlySpan<byte> states)
    {
        var all = new Dictionary<string, string>();
        for (var records = new NulRecords(states); !records.AtEnd;)
            all[RawText.Decode(records.Next())] = RawText.Decode(records.Next());
        return new(all);
    }

    private static AttributeQuery Prepare(GitCommand git, string[] source)
    {
        var input = new TaskCompletionSource<byte[]>();
        var running = git.WithCLocale().Start(["check-attr", .. source, "--all", "-z", "--stdin"], input.Task);
        return paths =>
        {
            List<RepoPath> asked = [.. paths, .. AttributeTable.ProbePaths];
            input.SetResult(NulRecords.Join(asked.Select(path => path.Text)));
            return running.Then(result => Parse(result.Checked(), asked));
        };
    }
}
