using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Selections;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.Proposals;

/// <summary>Finds and corrects what git misreads in the team's own .gitattributes files.</summary>
public static class LineCorrections
{
    public static IEnumerable<(RepoPath File, IneffectiveAttributeLine Found)> IneffectiveLines(PolicyFiles policy) =>
        from file in OwnFiles(policy)
        from found in IneffectiveLines(file.Key, file.Value)
        select (file.Key, found);

    /// <summary>On checkout, git takes the BOM for a part of the first pattern.</summary>
    public static IEnumerable<RepoPath> WithHarmfulBom(PolicyFiles policy) =>
        from file in OwnFiles(policy)
        where file.Value is [0xEF, 0xBB, 0xBF, not ((byte)'#' or (byte)'\r' or (byte)'\n'), ..]
        select file.Key;

    internal static List<RepoPath> CorrectableFiles(PolicyFiles policy) =>
        [
            .. IneffectiveLines(policy)
                .Where(line => line.Found.CanBeCorrected)
                .Select(line => line.File)
                .Union(WithHarmfulBom(policy)),
        ];

    internal static byte[] Correct(RepoPath path, byte[] content)
    {
        var lines = RawText.Decode(content).TrimStart('\uFEFF').Split('\n');
        foreach (var found in IneffectiveLines(path, content).Where(found => found.CanBeCorrected))
        {
            var cr = lines[found.Line.Number - 1].EndsWith('\r') ? "\r" : "";
            var comment = string.Join(' ', found.Line.States.SkipWhile(word => !word.StartsWith('#')));
            var fresh = found.Replacements.Select(line => line.ToString()).Prepend(comment).Where(line => line.Length > 0);
            lines[found.Line.Number - 1] = string.Join(cr + "\n", fresh) + cr;
        }
        return RawText.Encode(string.Join('\n', lines));
    }

    private static IEnumerable<IneffectiveAttributeLine> IneffectiveLines(RepoPath path, byte[] content) =>
        AttributeLine
            .Parse(content)
            .Select(line => IneffectiveAttributeLine.Of(line, isAtRoot: path.Folder.Length == 0))
            .OfType<IneffectiveAttributeLine>();

    private static IEnumerable<KeyValuePair<RepoPath, byte[]>> OwnFiles(PolicyFiles policy) =>
        policy
            .Named(AttributeReader.FileName)
            .Where(file => PolicyNotes.WhyGitIgnores(file.Value) is null && !CameWithALibrary(file.Key));

    /// <summary>The team must not edit such a file. One at the very top of the vendor folder is its own.</summary>
    private static bool CameWithALibrary(RepoPath path) =>
        AutoRepairExclusion.Of(path, isScript: false, isOwnCode: false) is { Kind: ExclusionKind.Vendored } exclusion
        && exclusion.Folder != path.Folder;
}
