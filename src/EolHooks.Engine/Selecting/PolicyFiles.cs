using EolHooks.Core;
using EolHooks.Core.Judging;
using EolHooks.Core.Policy;
using EolHooks.Git;
using EolHooks.Git.Blobs;
using EolHooks.Git.Commits;
using EolHooks.Git.Converting;
using EolHooks.Git.Files;
using EolHooks.Git.Locating;
using EolHooks.Git.Running;

namespace EolHooks.Engine.Selecting;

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
    private readonly Pending<Dictionary<RepoPath, byte[]>> _files;
    private readonly string _version;
    private Pending<IReadOnlyList<ConfigEntry>>? _settings;

    private PolicyFiles(
        Repository repository,
        PolicySource source,
        string version,
        Pending<Dictionary<RepoPath, byte[]>> files
    ) => (_repository, Source, _version, _files) = (repository, source, version, files);

    public PolicySource Source { get; }

    public IReadOnlyDictionary<RepoPath, byte[]> Files => _files.Value;

    public PolicyAttributes Attributes => field ??= new(_repository, this);

    public EditorConfigs EditorConfigs => field ??= new(Named(EditorConfigs.FileName));

    public Settings Settings => field ??= new([.. StartSettings().Value, .. _repository.Config.OwnSettings]);

    public static PolicyFiles InIndex(Repository repository) => Among(repository, repository.Index.Entries(Patterns));

    /// <param name="listing">Index entries that include every such file.</param>
    public static PolicyFiles Among(Repository repository, Pending<List<IndexEntry>> listing) =>
        new(repository, PolicySource.Index, "the staged", listing.Then(entries => Load(repository, entries)));

    /// <summary>Only the files that bear on the staged changes.</summary>
    public static PolicyFiles Above(Repository repository, Pending<List<FileChange>> staged) =>
        Among(
            repository,
            staged.Then(changes =>
            {
                var paths = RepoPath.FoldersOf(changes.Select(change => change.Path))
                    .SelectMany(folder => InAnyFolder.Select(name => new RepoPath(folder + name)));
                return repository.Index.Infer([SettingsPath, .. paths], changes) ?? repository.Index.Entries(Patterns).Value;
            })
        );

    public static PolicyFiles InCommit(Repository repository, string commit) =>
        new(
            repository,
            PolicySource.Commit,
            $"commit {commit[..10]}'s",
            repository.Differences.InTree(commit, Patterns).Then(entries => Load(repository, entries))
        );

    public static PolicyFiles OnDisk(Repository repository)
    {
        var untracked = repository.Index.Untracked(Patterns);
        return new(
            repository,
            PolicySource.Disk,
            "the file",
            InIndex(repository)
                ._files.Then(files =>
                {
                    foreach (var path in files.Keys.Concat(untracked.Value).ToList())
                    {
                        if (repository.WorkTree.Read(path) is { } content)
                            files[path] = content;
                    }
                    return files;
                })
        );
    }

    /// <summary>As if a file were committed with this content.</summary>
    public PolicyFiles With(RepoPath path, byte[] content) =>
        new(
            _repository,
            PolicySource.Commit,
            _version,
            _files.Then(files => new Dictionary<RepoPath, byte[]>(files) { [path] = content })
        );

    /// <summary>All that these files say about one path.</summary>
    public PathPolicy For(RepoPath path, AttributeTable attributes) => new(path, attributes[path], attributes.Everywhere, EditorConfigs);

    public Dictionary<RepoPath, byte[]> Named(string name) =>
        Files.Where(file => file.Key.Name.SequenceEqual(name)).ToDictionary();

    /// <summary>A file that is missing on disk has none: git then reads its staged version.</summary>
    public bool HasUnstagedChanges(RepoPath path) => _repository.WorkTree.Look(path).Kind == FileKind.File && !IsSameOnDisk(path);

    /// <summary>Endings aside, which mean nothing in these files.</summary>
    public bool IsSameOnDisk(RepoPath path)
    {
        if (_repository.WorkTree.Read(path) is not { } onDisk)
            return _repository.WorkTree.Look(path).Kind == FileKind.Missing && !Files.ContainsKey(path);
        return ByteWise.StripCr(onDisk).AsSpan().SequenceEqual(ByteWise.StripCr(Files.GetValueOrDefault(path, [])));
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

    private static Dictionary<RepoPath, byte[]> Load(Repository repository, List<IndexEntry> entries)
    {
        // During a conflict git reads our side.
        var files = entries.FindAll(entry =>
            entry is { Stage: 0 or 2, Entry.IsFile: true }
            && (entry.Path == SettingsPath || entry.Path.Name is AttributeReader.FileName or EditorConfigs.FileName)
        );
        var contents = new Dictionary<RepoPath, byte[]>();
        repository.Blobs.LoadGroups([.. files.Select(file => new[] { file.Entry.Id })], Limits.Held, (index, loaded) =>
            contents[files[index].Path] = loaded?[0]
                ?? throw new FailureException($"{files[index].Path} is over 8 MiB, which is too large for a settings file.")
        );
        // An intent-to-add entry is empty, and must not hide the file on disk.
        return contents.Where(file => file.Value.Length > 0 || file.Key != SettingsPath).ToDictionary();
    }
}
