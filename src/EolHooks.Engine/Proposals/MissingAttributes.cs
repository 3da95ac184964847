using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;

namespace EolHooks.Engine.Proposals;

/// <summary>The attributes that one file lacks. The lines of init and of doctor are both made of these.</summary>
internal sealed record MissingAttributes(EndingAttributes Attributes, PatternLimit Limit)
{
    public static readonly MissingAttributes CheckedAsItIs = new(EndingAttributes.CheckedAsItIs, PatternLimit.ItsType);

    /// <summary>What a .gitattributes must say for the file to pass doctor's checks.</summary>
    public static MissingAttributes? ForTeam(TrackedFile file, SetupGoal goal)
    {
        if (file.IsConvertedBinary)
            return ForUnconvertible(file);
        if (file.IsAlwaysModified && file.KeepsItsBytes)
            return ToKeep(file, stopsGit: true);
        // Its only CRLFs are in the parts that are data. Any other CRLF is taken out by a repair.
        if (file.IsAlwaysModified && !file.Content.HasCrlf)
            return CheckedAsItIs;
        if (file.IsAlwaysModified && file.Policy.KeepsCrlf(file.Content))
            return ToCheckOut(file, Ending.Crlf);
        if (!goal.Includes(file) || !file.IsCheckedOutWrongly(goal.Clones))
            return null;
        if (file.Need?.Ending is not { } ending)
            return ToKeep(file, stopsGit: true);
        var onlyNeedsRepair = file.Pinned == ending && (file.IsConverted || ending == Ending.Crlf);
        return onlyNeedsRepair ? null : ToCheckOut(file, ending);
    }

    /// <summary>What info/attributes must say. With text=auto, git leaves a stored CRLF alone, on whichever branch.</summary>
    public static MissingAttributes? ForThisClone(TrackedFile file, SetupGoal goal)
    {
        if (file.IsConvertedBinary || file.IsAlwaysModified)
            return new(new(TextAttribute.Auto), PatternLimit.OnlyShared(""));
        if (!goal.Includes(file) || file.IsStoredWrongly || !file.IsCheckedOutWrongly(goal.Clones))
            return null;
        return file.Need?.Ending is { } ending
            ? new(new(TextAttribute.Auto, ending), ByNameOrType(file))
            : new(new(TextAttribute.Unset), LimitToKeep(file));
    }

    public static MissingAttributes ForUnconvertible(TrackedFile file) =>
        file.Content.Kind == ContentKind.Binary ? new(new(TextAttribute.Binary), PatternLimit.ItsType) : CheckedAsItIs;

    /// <summary>For git to store LF, and check out this ending. A tool may cover a type that is not always text.</summary>
    public static MissingAttributes ToCheckOut(TrackedFile file, Ending ending)
    {
        var isForTool =
            file.NeedWhenRead?.Reason
            is DiskEndingReason.EditorConfigLf
                or DiskEndingReason.EditorConfigCrlf
                or DiskEndingReason.Prettier;
        var eolHooks = file.Policy.Required == Ending.Crlf ? EolHooksAttribute.Lf : EolHooksAttribute.Unchanged;
        return new(new(isForTool ? TextAttribute.Auto : TextAttribute.Set, ending, eolHooks), ByNameOrType(file));
    }

    /// <summary>For a file that keeps its bytes: what stops git from converting it, and us from reporting it.</summary>
    /// <param name="stopsGit">False where what git does to the file is as the team wants it.</param>
    public static MissingAttributes? ToKeep(TrackedFile file, bool stopsGit)
    {
        var line = new EndingAttributes(stopsGit ? TextAttribute.Unset : TextAttribute.Unchanged);
        var after = file.Input with { Policy = file.Policy with { Attributes = file.Policy.Attributes.Then(line.States) } };
        var errors = FileChecker.Damage(after).Where(found => found.Rule.DefaultSeverity == Severity.Error);
        if (!after.Policy.IsExemptByAttribute && errors.Any())
            return new(line with { EolHooks = EolHooksAttribute.Unset }, LimitToKeep(file));
        return stopsGit ? new(line, LimitToKeep(file)) : null;
    }

    /// <summary>Where only its first line makes it a script, its extension says nothing about other files.</summary>
    private static PatternLimit ByNameOrType(TrackedFile file) =>
        (file.Content is { Format: null, Header.HasShebang: true } ? PatternLimit.OnlyShared("") : PatternLimit.ItsType) with
        {
            Name = file.Content.Format?.Names.FirstOrDefault(name => file.Path.Name.SequenceEqual(name)),
        };

    private static PatternLimit LimitToKeep(TrackedFile file)
    {
        var (path, exclusion) = (file.Path, file.Input.Exclusion);
        if (exclusion is { Folder: { } whole } && exclusion.Place != path)
            return new(whole) { IsWholeFolder = true };
        if (FileFormats.NameSays(path, EndingTreatment.Data))
            return PatternLimit.ItsType;
        if (file.Policy.Lookup.Checksums.Covering(path) is { Folder: { Length: > 0 } listed })
            return new(listed) { IsWholeFolder = true };
        var near = exclusion?.Folder is { } folder ? new(folder) : PatternLimit.Near(path);
        return near with { Name = exclusion?.Name };
    }
}
