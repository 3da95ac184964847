using EolHooks.Core;
using EolHooks.Git;
using EolHooks.Git.Conversions;
using EolHooks.Git.Processes;

namespace EolHooks.Engine.Selections;

/// <param name="Unstaged">The .gitattributes files that affect the paths and have unstaged changes.</param>
public sealed record AttributeAnswer(AttributeTable Table, IReadOnlyList<RepoPath> Unstaged);

/// <summary>Asks git for the attributes in the version being checked, by the cheapest way that is right.</summary>
public sealed class PolicyAttributes(Repository repository, PolicyFiles policy)
{
    private AttributeQuery? _prepared;

    /// <summary>Starts git for the next question about the index, while its paths are still being listed.</summary>
    public void Prepare() => _prepared = repository.Attributes.FromDiskAlone();

    public Pending<AttributeAnswer> Of(IReadOnlyList<RepoPath> paths) =>
        policy.Source switch
        {
            PolicySource.Index => InIndex(paths),
            PolicySource.Disk => repository.Attributes.FromDisk(paths).Then(table => new AttributeAnswer(table, [])),
            _ => new(() => new(FromFiles(paths), [])),
        };

    /// <summary>
    /// The disk's answer holds for the index too while the files are the same in both, as they nearly always are.
    /// </summary>
    private Pending<AttributeAnswer> InIndex(IReadOnlyList<RepoPath> paths)
    {
        var onDisk = (_prepared ?? repository.Attributes.FromDiskAlone())(paths);
        _prepared = null;
        return new(() =>
        {
            var differing = RepoPath
                .FoldersOf(paths)
                .Select(folder => new RepoPath(folder + AttributeReader.FileName))
                .Where(path => !policy.IsSameOnDisk(path))
                .ToList();
            return new(differing.Count == 0 ? onDisk.Value : FromFiles(paths), differing.FindAll(policy.HasUnstagedChanges));
        });
    }

    private AttributeTable FromFiles(IReadOnlyList<RepoPath> paths) =>
        repository.Attributes.FromFiles(policy.Named(AttributeReader.FileName), paths);
}
