using EolHooks.Core;
using EolHooks.Core.Policy;

namespace EolHooks.Engine.AttributeEdits;

/// <summary>
/// Which of the named files may get an ending. A file that is given by its exact path is converted whatever its attributes
/// say. One in a folder or under a pattern keeps any rule of its own.
/// </summary>
internal sealed class ConvertibleFiles(NamedFiles named, Ending ending)
{
    /// <summary>Null if the file is to be converted.</summary>
    public NotConverted? WhyNot(FileToCheck file) =>
        ByContent(file) ?? (named.IsExact(file.Path) && !file.Policy.Attributes.HasFilter ? null : ByPolicy(file));

    private NotConverted? ByContent(FileToCheck file)
    {
        var bare = file.Policy with { Attributes = Attributes.None, DefaultAttributes = Attributes.None };
        if (bare.Exemption(file.Content) is { } exemption)
            return new NotConverted.Exempt(exemption);
        if (!file.Content.IsText)
            return new NotConverted.DamagedUtf16();
        if (file.Content.Length > Limits.Repair)
            return new NotConverted.TooLarge();
        var declared = bare with { Lookup = PolicyLookup.None, Attributes = new([new(PathPolicy.Attribute, ending.Key())]) };
        var expected = ExpectedEnding.For(file with { Policy = declared });
        return expected.Ending == ending ? null : new NotConverted.NeedsOtherEnding(expected);
    }

    private NotConverted? ByPolicy(FileToCheck file)
    {
        var policy = file.Policy;
        if (policy.Exemption(file.Content) is { } exemption)
            return new NotConverted.Exempt(exemption);
        if (file.Exclusion is { } exclusion)
            return new NotConverted.Excluded(exclusion);
        if (ending == Ending.Lf && policy.KeepsCrlf(file.Content))
            return new NotConverted.NeedsCrlf(file.Content.Format?.Id);
        var sources = Contradicting(policy).Select(attribute => policy.Lookup.Deciding(file.Path, [attribute]));
        if (sources.OfType<AttributeSource>().FirstOrDefault(source => IsOwnRule(source, file.Path)) is { } own)
            return new NotConverted.OwnAttribute(own);
        var hasOwnSection = policy.EditorConfig == ending.Other() && policy.EditorConfigs.HasSpecificSection(file.Path);
        return hasOwnSection && !named.ByType(file.Path) ? new NotConverted.OwnEditorConfigSection() : null;
    }

    /// <summary>The attributes that our line would overrule. To store CRLF, it must turn all of git's conversion off.</summary>
    private IEnumerable<string> Contradicting(PathPolicy policy)
    {
        var declared = policy.Attributes.Declared;
        if (policy.Required == ending.Other())
            yield return PathPolicy.Attribute;
        string[] ofGit = ending == Ending.Lf ? (declared?.Checkout == Ending.Crlf ? ["eol"] : [])
            : declared?.Mode is TextMode.Auto or TextMode.Always ? ["eol", "text", "crlf"]
            : [];
        foreach (var attribute in ofGit.Where(attribute => policy.Attributes[attribute] is not null))
            yield return attribute;
    }

    private bool IsOwnRule(AttributeSource source, RepoPath path)
    {
        var (pattern, states) = (source.Line.Pattern.TrimEnd('"'), source.Line.States);
        // A line for a folder inside the named one is that folder's own.
        var depth = (source.Folder + pattern.TrimStart('"', '/')).Split('*')[0].Count('/');
        var namedDepth = named.FolderOf(path).Count('/');
        if (depth > namedDepth)
            return true;
        if (!source.IsSpecific)
            return false;
        // A line for a whole type is replaced if the user named that type, or if an earlier convert of this folder wrote it.
        var isForType = pattern.Split('/')[^1] is ['*', '.', ..];
        var isFromConvert =
            depth == namedDepth
            && states.Any(state => AttributeLine.NameOf(state) == PathPolicy.Attribute)
            && (states.Length > 1 || pattern.Contains("**", StringComparison.Ordinal));
        return !(isForType && (named.ByType(path) || isFromConvert));
    }
}
