using EolHooks.Core.Policy;

namespace EolHooks.Diagnosing;

internal static class AttributeLines
{
    /// <summary>The .gitattributes lines that give each file what it needs, and touch no other.</summary>
    /// <param name="needs">A file's attributes, or null.</param>
    public static IEnumerable<string> For(IReadOnlyList<Subject> files, Func<Subject, string?> needs) =>
        files
            .GroupBy(needs, file => file.Path)
            .Where(kind => kind.Key is not null)
            .SelectMany(kind =>
                AttributePattern.Covering(kind, files.Select(file => file.Path)).Select(pattern => $"{pattern} {kind.Key}")
            );
}
