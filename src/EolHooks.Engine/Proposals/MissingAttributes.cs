using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;

namespace EolHooks.Engine.Proposals;

/// <summary>The attributes that one file lacks. What init proposes and what doctor advises are both made of these.</summary>
/// <param name="States">As on a .gitattributes line.</param>
internal sealed record MissingAttributes(string States, PatternLimit Limit)
{
    /// <summary>Whether all that it does is to leave the bytes alone.</summary>
    public bool OnlyKeeps => States is "-text" or "-eolhooks" or "-text -eolhooks";

    /// <summary>For content that git must not convert, but that we can still check.</summary>
    public static MissingAttributes CheckedAsItIs => new("-text eolhooks", PatternLimit.ItsType);

    /// <summary>Null for text with UTF-16 appended, which needs mending and no attribute.</summary>
    public static MissingAttributes? ForUnconvertible(FileToCheck file) =>
        file.Content.EncodingSigns.IsUtf16Appended ? null : new(BinaryAsTextRule.Remedy(file.Content), PatternLimit.ItsType);

    /// <summary>For git to store LF, and check the file out with this ending.</summary>
    public static MissingAttributes ToCheckOut(FileToCheck file, Ending ending) =>
        new($"text eol={ending.Key()}" + (file.Policy.Required == Ending.Crlf ? " eolhooks=lf" : ""), ByNameOrType(file));

    /// <summary>For a file that no wide repair may touch: what stops git from converting it, and us from reporting it.</summary>
    /// <param name="stopsGit">False where what git does to the file is as the team wants it.</param>
    public static MissingAttributes? ToKeep(FileToCheck file, bool stopsGit)
    {
        List<string> states = stopsGit ? ["-text"] : [];
        var after = file with { Policy = file.Policy with { Attributes = file.Policy.Attributes.Then(states) } };
        var hasErrors = FileChecker.Damage(after).Any(finding => finding.Rule.DefaultSeverity == Severity.Error);
        if (hasErrors && !after.Policy.IsExemptByAttribute)
            states.Add("-eolhooks");
        return states.Count == 0 ? null : new(string.Join(' ', states), ReachOf(file));
    }

    /// <summary>Whether its bytes are, or may be, data.</summary>
    public static bool IsKept(FileToCheck file) =>
        (!file.Policy.IsExemptByAttribute && file.Content.IsText && file.Policy.Exemption(file.Content) is not null)
        || (file.Content.Kind != ContentKind.Binary && file.Exclusion is not null);

    private static PatternLimit ByNameOrType(FileToCheck file) =>
        PatternLimit.ItsType with
        {
            Name = file.Content.Format?.Names.FirstOrDefault(name => file.Path.Name.SequenceEqual(name)),
        };

    private static PatternLimit ReachOf(FileToCheck file)
    {
        var exclusion = file.Exclusion;
        if (exclusion is { Folder: { } whole } && exclusion.Place != file.Path)
            return new(whole) { IsWholeFolder = true };
        if (FileFormats.NameSays(file.Path, EndingTreatment.Data))
            return PatternLimit.ItsType;
        if (file.Policy.Lookup.Checksums.Covering(file.Path) is { Folder: { Length: > 0 } listed })
            return new(listed) { IsWholeFolder = true };
        return (exclusion?.Folder is { } folder ? new(folder) : PatternLimit.Near(file.Path)) with { Name = exclusion?.Name };
    }
}
