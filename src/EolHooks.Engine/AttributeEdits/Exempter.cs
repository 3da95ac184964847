using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git;

namespace EolHooks.Engine.AttributeEdits;

/// <summary>Takes files out of every check.</summary>
public sealed class Exempter(Repository repository)
{
    /// <param name="transaction">Null for a dry run.</param>
    public AttributeEditResult Run(IReadOnlyList<string> pathspecs, Transaction? transaction)
    {
        var named = new NamedFiles(repository, pathspecs, untracked: true);
        if (named.Paths.Where(path => named.IsExact(path) && IsBinary(path)).ToList() is [var binary, ..])
            throw new FailureException($"{binary} is binary, so its endings are never checked. Nothing was changed.");

        var declaration = new AttributeEditor(repository, attributes => attributes.EolHooks == Attributes.Unset);
        declaration.Make(named.Patterns(named.Paths, []), "-" + PathPolicy.Attribute);
        if (transaction is not null)
            declaration.Write(transaction);
        return new(named.Paths, declaration.Lines) { Busy = [.. transaction?.Commit() ?? Enumerable.Empty<RepoPath>()] };
    }

    // Text that merely looks binary may have a finding, such as a changed encoding.
    private bool IsBinary(RepoPath path)
    {
        using var content = repository.WorkTree.Open(path);
        return content is not null
            && Scanner.Of(content, new(path)).Kind == ContentKind.Binary
            && new SelectionChecker(repository, new ScopeSelector(repository, [path.AsPathspec()]).Staged(), new()).CheckedFiles.TrueForAll(file =>
                file.Findings.All(finding => finding.Rule is BinaryAsTextRule)
            );
    }
}
