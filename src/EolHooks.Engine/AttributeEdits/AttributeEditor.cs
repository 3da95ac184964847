using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.AttributeEdits;

/// <summary>Gives paths attributes, in whichever .gitattributes has the last word on them.</summary>
/// <param name="holds">Whether a path's attributes already say it.</param>
internal sealed class AttributeEditor(Repository repository, Func<Attributes, bool> holds)
{
    private readonly Dictionary<RepoPath, AttributeDraft> _drafts = [];

    /// <summary>The staged policy, with the lines added.</summary>
    public PolicyFiles Policy { get; private set; } = PolicyFiles.InIndex(repository);

    public IReadOnlyDictionary<RepoPath, AttributeDraft> Drafts => _drafts;

    public IReadOnlyList<AddedAttributeLine> Lines =>
        [.. _drafts.Values.SelectMany(draft => draft.Lines.Select(line => new AddedAttributeLine(draft.Path, line)))];

    public void Make(ILookup<string, RepoPath> patterns, string states)
    {
        var lacking = Lacking([.. patterns.SelectMany(paths => paths)]);
        Add("", [.. patterns.Where(paths => paths.Any(lacking.Contains)).Select(paths => paths.Key)], states);

        // A .gitattributes nearer to a file overrides the root's.
        foreach (var paths in Lacking([.. lacking]).GroupBy(NearestFolder).Where(paths => paths.Key.Length > 0).ToList())
            Add(paths.Key, [.. paths.Select(path => AttributePattern.For(new(path.Text[paths.Key.Length..])))], states);
        if (Lacking([.. lacking]).ToList() is [_, ..] overridden)
        {
            throw new FailureException(
                $"info/attributes in the git directory overrides .gitattributes for {PathList.Of(overridden)}. Change it there. Nothing was changed."
            );
        }
    }

    /// <summary>Adds the edited .gitattributes files to a transaction.</summary>
    public void Write(Transaction transaction)
    {
        var attributes = Policy.Attributes.Of([.. _drafts.Keys]).Value.Table;
        foreach (var draft in _drafts.Values)
            transaction.Add(draft.Edit(Conversion.Of(attributes[draft.Path], repository.Config.Conversion)));
    }

    private string NearestFolder(RepoPath path) =>
        path.Folders().LastOrDefault(folder => Policy.Files.ContainsKey(new(folder + AttributeReader.FileName))) ?? "";

    private HashSet<RepoPath> Lacking(List<RepoPath> paths)
    {
        if (paths.Count == 0)
            return [];
        var attributes = Policy.Attributes.Of(paths).Value.Table;
        return [.. paths.Where(path => !holds(attributes[path]))];
    }

    private void Add(string folder, List<string> patterns, string states)
    {
        if (patterns.Count == 0)
            return;
        var path = new RepoPath(folder + AttributeReader.FileName);
        if (!_drafts.TryGetValue(path, out var draft))
            _drafts[path] = draft = new(repository, path);
        draft.Add(patterns, states);
        Policy = Policy.With(path, draft.Staged);
    }
}
