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

/// <summary>The .eolhooks, .gitattributes and .editorconfig files of the version being judged.</summary>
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
    private readonly Lazy<ChecksumLists> _checksums;
    private readonly string _version;
    private Pending<IReadOnlyList<ConfigEntry>>? _settings;

    private PolicyFiles(
        Repository repository,
        PolicySource source,
        string version,
        Pending<PolicyContents> contents,
        Lazy<ChecksumLists> checksums
    ) => (_repository, Source, _version, _contents, _checksums) = (repository, source, version, contents, checksums);

    public PolicySource Source { get; }

    public IReadOnlyDictionary<RepoPath, byte[]> Files => _contents.Value.Files;

    /// <summary>The policy files that are symbolic links, and so are not read, or lead to no file of this version.</summary>
    public IEnumerable<RepoPath> UnreadLinks => _contents.Value.Links.Keys.Where(path => !Files.ContainsKey(path));

    public PolicyLookup Lookup => field ??= new(() => Named(AttributeReader.FileName), () => _checksums.Value);

    public PolicyAttributes Attributes => field ??= new(_repository, this);

    public EditorConfigs EditorConfigs => field ??= new(Named(EditorConfigs.FileName));

    public Settings Settings => field ??= new([.. StartSettings().Value, .. _repository.Config.OwnSettings]);

    public static PolicyFiles InIndex(Repository repository) => Among(repository, repository.Index.Entries(Patterns));

    /// <param name="listing">Index entries that include every such file.</param>
    public static PolicyFiles Among(Repository repository, Pending<List<IndexEntry>> listing)
    {
        var loader = IndexLoader(repository);
        return new(repository, PolicySource.Index, "the staged", listing.Then(loader.Load), new(() => loader.Checksums(false)));
    }

    /// <summary>Only the files that bear on the staged changes.</summary>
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
        return new(repository, PolicySource.Commit, $"commit {commit[..10]}'s", contents, new(() => loader.Checksums(false)));
    }

    public static PolicyFiles OnDisk(Repository repository)
    {
        var (loader, untracked) = (IndexLoader(repository), repository.Index.Untracked(Patterns));
        var contents = InIndex(repository)._contents.Then(stored => loader.OnDisk(stored, untracked.Value));
        return new(repository, PolicySource.Disk, "the file", contents, new(() => loader.Checksums(withUntracked: true)));
    }

    /// <summary>As if a file were committed with this content.</summary>
    public PolicyFiles With(RepoPath path, byte[] content)
    {
        var contents = _contents.Then(old => old with { Files = new(old.Files) { [path] = content } });
        return new(_repository, PolicySource.Commit, _version, contents, _checksums);
    }

    /// <summary>All that these files say about one path.</summary>
    public PathPolicy For(RepoPath path, AttributeTable attributes) =>
        new(path, attributes[path], attributes.Defaults, EditorConfigs) { Lookup = Lookup };

    public Dictionary<RepoPath, byte[]> Named(string name) =>
        Files.Where(file => file.Key.Name.SequenceEqual(name)).ToDictionary();

    /// <summary>A file that is missing on disk has none: git then reads its staged version.</summary>
    public bool HasUnstagedChanges(RepoPath path) =>
        _repository.WorkTree.Stat(path).Kind == FileKind.File && !IsLink(path) && !IsSameOnDisk(path);

    public bool IsLink(RepoPath path) => _contents.Value.Links.ContainsKey(path);

    /// <summary>Endings aside, which mean nothing in these files.</summary>
    public bool IsSameOnDisk(RepoPath path)
    {
        if (_repository.WorkTree.Read(path) is not { } onDisk)
            return _repository.WorkTree.Stat(path).Kind == FileKind.Missing && !Files.ContainsKey(path);
        return ByteConversion.StripCr(onDisk).AsSpan().SequenceEqual(ByteConversion.StripCr(Files.GetValueOrDefault(path, [])));
    }

    /// <summary>Has git parse the settings file, without waiting for it.</summary>
    public Pending<IReadOnlyList<ConfigEntry>> StartSettings()
    {
        if (_settings is not null)
            return _settings;
        if (Files.TryGetValue(SettingsPath, out var content))
            return _settings = GitConfig.ParseFile(_repository, content, $"{_version} {Settings.FileName}");
        // A file that was never added still counts here, so that it can be tried out.
        return _settings =
            Source != PolicySource.Commit && _repository.WorkTree.Read(SettingsPath) is { } untracked
                ? GitConfig.ParseFile(_repository, untracked, Settings.FileName)
                : new(() => []);
    }

    internal static bool IsPolicy(RepoPath path) =>
        path == SettingsPath || path.Name is AttributeReader.FileName or EditorConfigs.FileName;

    private static PolicyLoader IndexLoader(Repository repository) =>
        new(repository, pathspecs => repository.Index.Entries(pathspecs).Value);
}
