using EolHooks.Core;
using EolHooks.Engine.Selections;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.Proposals;

/// <summary>The policy files with planned edits, which git can be asked about before anything is written.</summary>
internal sealed class PolicyPreview(TrackedFiles files)
{
    private AttributeTable? _attributes = files.Attributes;

    public LocalAttributeBlock Block { get; } = new(LocalAttributes.Read(files.Repository));

    public PolicyFiles Policy { get; private set; } = files.Policy;

    /// <summary>Each is made to the staged version and to the one on disk.</summary>
    public Dictionary<RepoPath, Func<byte[], byte[]>> Edits { get; } = [];

    public IReadOnlyList<string> LocalLines
    {
        get => field ?? Block.Lines;
        set => (_attributes, field) = (value.SequenceEqual(LocalLines) ? _attributes : null, value);
    }

    public AttributeTable Attributes => _attributes ??= AskGit();

    /// <summary>Every file under these attributes. The copies are made one at a time.</summary>
    public IEnumerable<TrackedFile> Apply(IEnumerable<TrackedFile> tracked)
    {
        var (policy, attributes) = (Policy, Attributes);
        return policy == files.Policy && attributes == files.Attributes
            ? tracked
            : tracked.Select(file => file.Under(policy.For(file.Path, attributes)));
    }

    public void Edit(RepoPath path, Func<byte[], byte[]> edit)
    {
        var isNew = !Policy.Files.ContainsKey(path);
        Edits[path] = Edits.TryGetValue(path, out var earlier) ? content => edit(earlier(content)) : edit;
        Policy = Policy.With(path, edit(Policy.Files.GetValueOrDefault(path, [])));
        if (isNew || path.Name is AttributeReader.FileName)
            _attributes = null;
    }

    private AttributeTable AskGit()
    {
        var (inTree, paths) = (Policy.Named(AttributeReader.FileName), files.All.Select(file => file.Path).Concat(Edits.Keys));
        return LocalLines.SequenceEqual(Block.Lines)
            ? files.Repository.Attributes.FromFiles(inTree, paths)
            : LocalAttributePreview.Of(files.Repository, Block.With(LocalLines) ?? [], inTree, paths);
    }
}
