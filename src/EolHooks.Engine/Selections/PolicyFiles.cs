using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Configuration;
using EolHooks.Git.Conversions;
using EolHooks.Git.Files;
using EolHooks.Git.Objects;
using EolHooks.Git.Processes;

namespace EolHooks.Engine.Selections;

public enum PolicySource
{
    Index,
    Commit,
    Disk,
}

/// <summary>The .eolhooks, .gitattributes and .editorconfig files of the version being checked.</summary>
public sealed class PolicyFiles
{
    public static readonly RepoPath SettingsPath = new(Settings.FileName);
    public static readonly string[] Names = [Settings.FileName, AttributeReader.FileName, EditorConfigs.FileName];

    private static readonly string[] InAnyFolder = [AttributeReader.FileName, EditorConfigs.FileName];
    private static readonly string[] Patterns =
    [
        .. Names.Select(name => ":(top)" + name),
        .. InAnyFolder.Select(name => ":(top)*/" + name),
    ];

    private readonly Repository _repository;
    private readonly Pending<PolicyContents> _contents;
    private readonly OtherFiles _others;
    private readonly string _settingsOrigin;
    private Tuple<AttributeTable, PolicyLookup>? _lookup;
    private Pending<IReadOnlyList<ConfigEntry>>? _settings;

    private PolicyFiles(
        Repository repository,
        PolicySource source,
        string settingsOrigin,
        Pending<PolicyContents> contents,
        OtherFiles others
    ) => (_repository, Source, _settingsOrigin, _contents, _others) = (repository, source, settingsOrigin, contents, others);

    public PolicySource Source { get; }

    public IReadOnlyDictionary<RepoPath, byte[]> Files => _contents.Value.Files;

    /// <summary>The policy files that are symbolic links, and so are not read, or lead to no file of this version.</summary>
    public IEnumerable<RepoPath> UnreadLinks => _contents.Value.Links.Keys.Where(path => !Files.ContainsKey(path));

    /// <summary>What cannot be read in .editorconfig files and prettier configs.</summary>
    public IEnumerable<SettingsProblem> SettingsProblems => EditorConfigs.Problems.Concat(_others.Prettier.Value.Problems);

    public PolicyAttributes Attributes => field ??= new(_repository, this);

    public EditorConfigs EditorConfigs => field ??= new(Named(EditorConfigs.FileName));

    public Settings Settings => field ??= new([.. StartSettings().Value, .. _repository.Config.OwnSettings]);

    public static PolicyFiles InIndex(Repository repository) => Among(repository, repository.Index.Entries(Patterns));

    /// <param name="listing">Index entries that include every such file.</param>
    public static PolicyFiles Among(Repository repository, Pending<List<IndexEntry>> listing)
    {
        var loader = IndexLoader(repository);
        return new(
            repository,
            PolicySource.Index,
            $"{Settings.FileName} (staged)",
            listing.Then(loader.Load),
            new(loader, false)
        );
    }

    /// <summary>Only the files that affect the staged changes.</summary>
    public static PolicyFiles Above(Repository repository, Pending<List<FileChange>> staged) =>
        Among(
            repository,
            staged.Then(changes =>
            {
                var paths = RepoPath
                    .FoldersOf(changes.Select(change => change.Path))
                    .SelectMany(folder => InAnyFolder.Select(name => new RepoPath(folder + name)));
                return repository.Index.Infer([SettingsPath, .. paths], changes) ?? repository.Index.Entries(Patterns).Value;
            })
        );

    public static PolicyFiles InCommit(Repository repository, string commit)
    {
        var loader = new PolicyLoader(repository, pathspecs => repository.Diffs.InTree(commit, pathspecs).Value);
        var contents = repository.Diffs.InTree(commit, Patterns).Then(loader.Load);
        return new(repository, PolicySource.Commit, $"{commit[..10]}:{Settings.FileName}", contents, new(loader, false));
    }

    public static PolicyFiles OnDisk(Repository repository)
    {
        var (loader, untracked) = (IndexLoader(repository), repository.Index.Untracked(Patterns));
        var contents = InIndex(repository)._contents.Then(stored => loader.OnDisk(stored, untracked.Value));
        return new(repository, PolicySource.Disk, Settings.FileName, contents, new(loader, fromDisk: true));
    }

    /// <summary>As if a file were committed with this content.</summary>
    public PolicyFiles With(RepoPath path, byte[] content)
    {
        var contents = _contents.Then(old => old with { Files = new(old.Files) { [path] = content } });
        return new(_repository, PolicySource.Commit, _settingsOrigin, contents, _others);
    }

    /// <summary>All that these files say about one path.</summary>
    public PathPolicy For(RepoPath path, AttributeTable attributes) =>
        new(path, attributes[path], attributes.Defaults, EditorConfigs) { Lookup = LookupFor(attributes) };

    public Dictionary<RepoPath, byte[]> Named(string name) =>
        Files.Where(file => file.Key.Name.SequenceEqual(name)).ToDictionary();

    /// <summary>A file that is missing on disk has none: git then reads its staged version.</summary>
    public bool HasUnstagedChanges(RepoPath path) =>
        _repository.WorkTree.CanStat(path)
        && _repository.WorkTree.Stat(path).Kind == FileKind.File
        && !IsLink(path)
        && !IsSameOnDisk(path);

    public bool IsLink(RepoPath path) => _contents.Value.Links.ContainsKey(path);

    /// <summary>Ignores line endings, which mean nothing in these files.</summary>
    public bool IsSameOnDisk(RepoPath path)
    {
        try
        {
            if (_repository.WorkTree.Stat(path).Kind is not FileKind.File and var kind)
                return kind == FileKind.Missing && !Files.ContainsKey(path);
        }
        catch (WorkingFileException)
        {
            return false;
        }
        var onDisk = _repository.WorkTree.Read(path) ?? [];
        return ByteConversion.StripCr(onDisk).AsSpan().SequenceEqual(ByteConversion.StripCr(Files.GetValueOrDefault(path, [])));
    }

    /// <summary>Has git parse the settings file, without waiting for it.</summary>
    public Pending<IReadOnlyList<ConfigEntry>> StartSettings()
    {
        if (_settings is not null)
            return _settings;
        if (Files.TryGetValue(SettingsPath, out var content))
            return _settings = GitConfig.ParseFile(_repository, content, _settingsOrigin);
        // A file that was never added still counts here, so that it can be tried out.
        return _settings =
            Source != PolicySource.Commit && _repository.WorkTree.Read(SettingsPath) is { } untracked
                ? GitConfig.ParseFile(_repository, untracked, Settings.FileName)
                : new(() => []);
    }

    /// <summary>Whether it is the .eolhooks at the root, or sets policy for paths.</summary>
    public static bool IsPolicy(RepoPath path) => path == SettingsPath || IsPathPolicy(path);

    /// <summary>Whether it is a .gitattributes or an .editorconfig, in any folder.</summary>
    public static bool IsPathPolicy(RepoPath path) => path.Name is AttributeReader.FileName or EditorConfigs.FileName;

    private static PolicyLoader IndexLoader(Repository repository) =>
        new(repository, pathspecs => repository.Index.Entries(pathspecs).Value);

    /// <summary>One for each table, so that git is asked at most once where the attributes of all its paths come from.</summary>
    private PolicyLookup LookupFor(AttributeTable table) =>
        (_lookup is { } known && known.Item1 == table ? known : _lookup = new(table, NewLookup(table))).Item2;

    private PolicyLookup NewLookup(AttributeTable table)
    {
        var sources = new Lazy<AttributeSources>(() => new(_repository, [.. table.Paths], Named(AttributeReader.FileName)));
        return new(
            (path, names) => table[path].All.Count == 0 ? null : sources.Value.Find(path, names),
            _others.Checksums,
            _others.Prettier
        );
    }

    /// <summary>The files that only a few checks need, each kind read on first use.</summary>
    private sealed class OtherFiles(PolicyLoader loader, bool fromDisk)
    {
        public Lazy<ChecksumLists> Checksums { get; } = new(() => loader.Checksums(fromDisk));

        public Lazy<PrettierConfigs> Prettier { get; } = new(() => loader.Prettier(fromDisk));
    }
}
