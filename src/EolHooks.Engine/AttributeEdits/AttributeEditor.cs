using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.AttributeEdits;

/// <summary>Gives named files attributes, in the .gitattributes whose lines win for them.</summary>
internal sealed class AttributeEditor(Repository repository, NamedFiles named)
{
    private readonly Dictionary<RepoPath, AttributeDraft> _drafts = [];

    /// <summary>The staged policy, with the lines added.</summary>
    public PolicyFiles Policy { get; private set; } = PolicyFiles.InIndex(repository);

    public IReadOnlyDictionary<RepoPath, AttributeDraft> Drafts => _drafts;

    public IReadOnlyList<AddedAttributeLine> Lines =>
        [.. _drafts.Values.SelectMany(draft => draft.Lines.Select(line => new AddedAttributeLine(draft.Path, line)))];

    /// <param name="holds">Whether a path's attributes say it already.</param>
    /// <param name="others">The files that no new pattern may match.</param>
    /// <param name="wholeFolders">Whether one pattern may cover a named folder, with the files that are added later.</param>
    public void Declare(
        IEnumerable<RepoPath> paths,
        string states,
        Func<Attributes, bool> holds,
        IReadOnlyList<RepoPath> others,
        bool wholeFolders
    )
    {
        void AddFor(string folder, IEnumerable<RepoPath> members)
        {
            var limits = members.Select(path => (path, named.LimitOf(path, wholeFolders).Within(folder)));
            Add(folder, [.. PathPattern.Of([.. limits], others).Select(pattern => pattern.ForAttributes(folder))], states);
        }

        if (Lacking([.. paths], holds) is not [_, ..] lacking)
            return;
        AddFor("", lacking);
        // A .gitattributes nearer to a file overrides the root's.
        foreach (var members in Lacking(lacking, holds).GroupBy(NearestFolder).Where(members => members.Key != "").ToList())
            AddFor(members.Key, members);
        if (Lacking(lacking, holds) is [_, ..] overridden)
            throw new FailureException(new ConversionFailure.OverriddenLocally(overridden));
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

    private List<RepoPath> Lacking(List<RepoPath> paths, Func<Attributes, bool> holds)
    {
        if (paths.Count == 0)
            return [];
        var attributes = Policy.Attributes.Of(paths).Value.Table;
        return paths.FindAll(path => !holds(attributes[path]));
    }

    private void Add(string folder, List<string> patterns, string states)
    {
        var path = new RepoPath(folder + AttributeReader.FileName);
        if (!_drafts.TryGetValue(path, out var draft))
            _drafts[path] = draft = new(repository, path);
        draft.Add(patterns, states);
        Policy = Policy.With(path, draft.Staged);
    }
}
