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
            throw new FailureException(new ConversionFailure.BinaryNeedsNoExemption(binary));

        var editor = new AttributeEditor(repository, named);
        List<RepoPath> others = [.. named.Everything.Except(named.Paths)];
        static bool IsExempt(Attributes attributes) => attributes.EolHooks == Attributes.Unset;
        editor.Declare(named.Paths, "-" + PathPolicy.Attribute, IsExempt, others, wholeFolders: true);
        if (transaction is not null)
            editor.Write(transaction);
        return new(named.Paths, editor.Lines) { Busy = [.. transaction?.Commit() ?? Enumerable.Empty<RepoPath>()] };
    }

    // Text that merely looks binary may have a finding, such as a changed encoding.
    private bool IsBinary(RepoPath path)
    {
        using var content = repository.WorkTree.Open(path);
        if (content is null || Scanner.Of(content, new(path)).Kind != ContentKind.Binary)
            return false;
        var staged = new SelectionChecker(repository, new ScopeSelector(repository, [path.AsPathspec()]).Staged(), new());
        return staged.CheckedFiles.TrueForAll(file => file.Findings.All(finding => finding.Rule is BinaryAsTextRule));
    }
}
