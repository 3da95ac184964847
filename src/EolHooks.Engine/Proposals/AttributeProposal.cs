using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.Proposals;

/// <summary>
/// The lines that the team's .gitattributes files lack. A line for every file goes before the existing rules, so that they
/// still win. The others go after them, and overrule an existing rule only where it would break the file.
/// </summary>
internal sealed class AttributeProposal(IReadOnlyList<TrackedFile> files, PolicyPreview preview, SetupGoal goal)
{
    public static readonly RepoPath Root = new(AttributeReader.FileName);

    // Git's own commands write this list with LF.
    private const string BlameList = "/.git-blame-ignore-revs -" + PathPolicy.Attribute;

    private readonly Attributes _defaults = preview.Attributes.Defaults;
    private readonly HashSet<string> _ruleFolders =
    [
        .. preview.Policy.Named(AttributeReader.FileName).Keys.Where(path => path != Root).Select(path => path.Folder),
    ];

    public List<PolicyFileAddition> Additions()
    {
        var states = StatesForEveryFile();
        if (states.Count == 0 && goal.TeamEnding is null)
            return new PolicyLineBuilder(files, (file, _) => MissingAttributes.ForTeam(file, goal), _ruleFolders).Additions();

        // Files share a few sets of attributes.
        var (forEveryFile, combined) = (Attributes.Parse(states), new Dictionary<Attributes, Attributes>());
        Attributes Below(Attributes own) =>
            combined.TryGetValue(own, out var both) ? both : combined[own] = forEveryFile.Then(own);
        var after = files.Select(file =>
            file.Under(file.Policy with { Attributes = Below(file.Policy.Attributes), DefaultAttributes = Below(_defaults) })
        );
        var additions = new PolicyLineBuilder(after, (file, at) => MissingFrom(file, files[at]), _ruleFolders).Additions();

        var root = additions.Find(addition => addition.File == Root) ?? new(Root, []);
        additions.Remove(root);
        if (goal.TeamEnding == Ending.Crlf && _defaults.EolHooks is null)
            root = root with { Lines = [.. root.Lines, BlameList] };
        if (states.Count > 0)
            root = root with { First = [string.Join(' ', ["*", .. states])] };
        return root.First.Count + root.Lines.Count > 0 ? [root, .. additions] : additions;
    }

    private static bool IsTable(TrackedFile file) => file.Content.Format?.Parts == DataParts.QuotedCells;

    /// <summary>A team whose own rules convert a fixture may rely on that, so it stays if it loses no stored CR.</summary>
    private static bool MustNotBeConverted(TrackedFile file, TrackedFile before)
    {
        var isData = file.Content.DataFormat is not null;
        if (!file.IsConverted || !(isData || file.Content.HasEndings || file.Content.IsCrOnly))
            return false;
        var dependsOnClone = (isData && file.Pinned != Ending.Crlf) || (file.Pinned is null && file.IsMigration);
        return !before.IsConverted || file.Content.HasCrlf || (dependsOnClone && !before.HasOwnRule);
    }

    private List<string> StatesForEveryFile()
    {
        var editors = preview.Policy.EditorConfigs.EndOfLine(PolicyLookup.AnyFileBeside(Root));
        var pinsLf =
            (goal.TeamEnding ?? Endings.Parse(_defaults.EolHooks)) != Ending.Crlf
            && editors == Ending.Lf
            && _defaults.Declared is null or { Mode: not TextMode.Never, Checkout: null }
            && files.Any(file => file.Need?.Reason == DiskEndingReason.EditorConfigLf && file.IsCheckedOutWrongly(goal.Clones));
        var isOpen = _defaults.Declared is null && goal.TeamEnding is not null;
        var text =
            pinsLf || (isOpen && goal.TeamEnding == Ending.Lf) ? TextAttribute.Auto
            : isOpen ? TextAttribute.Unset
            : TextAttribute.Unchanged;
        // Under text=auto git keeps what is stored with CRLF, so converting it takes a rule that requires LF.
        var eolHooks =
            _defaults.EolHooks is not null ? EolHooksAttribute.Unchanged
            : goal.TeamEnding == Ending.Crlf ? EolHooksAttribute.Crlf
            : goal.TeamEnding == Ending.Lf && files.Any(StaysCrlfUnderAuto) ? EolHooksAttribute.Lf
            : EolHooksAttribute.Unchanged;

        // "* -crlf" means the same as "* -text", and still lets the paths that have -text be told apart, and stay exempt.
        var states = new EndingAttributes(text, pinsLf ? Ending.Lf : null, eolHooks).States;
        return text == TextAttribute.Unset && files.Any(HasOwnMinusText) ? ["-crlf", .. states.Skip(1)] : [.. states];
    }

    private static bool StaysCrlfUnderAuto(TrackedFile file) =>
        file is { Content: { HasCrlf: true, Encoding.IsWide: false, Treatment: EndingTreatment.Ordinary }, KeepsItsBytes: false }
        && !file.HasOwnRule
        && !file.Input.IsScript
        && !IsTable(file);

    private static bool HasOwnMinusText(TrackedFile file) =>
        file.Policy.Attributes is var own && own["text"] == Attributes.Unset && own["binary"] is null;

    /// <param name="file">As it is under the line for every file.</param>
    private MissingAttributes? MissingFrom(TrackedFile file, TrackedFile before)
    {
        var (policy, content) = (file.Policy, file.Content);
        if (policy.Attributes.HasFilter || content.Header.IsLfsPointer)
            return null;
        if (file.IsConvertedBinary)
            return file.KeepsItsBytes ? MissingAttributes.ToKeep(file, stopsGit: true) : MissingAttributes.ForUnconvertible(file);
        // A PDF may well have no NUL, so one binary PDF is reason to protect them all.
        if (content.Kind == ContentKind.Binary)
            return file.Path.Extension == "pdf" && !before.HasOwnRule ? MissingAttributes.ForUnconvertible(file) : null;
        // The text attribute of the new line would outrank a file's own -crlf.
        if (file.KeepsItsBytes || before.Policy.IsExemptByAttribute)
            return MissingAttributes.ToKeep(file, MustNotBeConverted(file, before)) ?? MissingAttributes.ForTeam(file, goal);
        if ((content.Encoding.IsWide || (IsTable(file) && file.IsConverted)) && !before.HasOwnRule)
            return MissingAttributes.CheckedAsItIs;
        return ForFilesToCome(file, before) ?? MissingAttributes.ForTeam(file, goal) ?? ForConvertedFile(file);
    }

    /// <summary>Pins the ending even where this file is right without it, since the next file of its type may not be.</summary>
    private static MissingAttributes? ForFilesToCome(TrackedFile file, TrackedFile before)
    {
        var isWanted = file.NeedWhenRead?.Reason switch
        {
            DiskEndingReason.Script or DiskEndingReason.Shebang or DiskEndingReason.ReadByShell => !before.HasOwnRule,
            DiskEndingReason.CrlfFormat => file.IsConverted,
            // Our line for every file must not take away the CRLF that .editorconfig asks for.
            DiskEndingReason.EditorConfigCrlf => file.IsConverted && file.Pinned == Ending.Lf && before.Pinned is null,
            _ => false,
        };
        return isWanted && file.NeedWhenRead?.Ending is { } ending && (file.Pinned != ending || !file.IsConverted)
            ? MissingAttributes.ToCheckOut(file, ending)
            : null;
    }

    /// <summary>An existing rule has git store LF, so the team's CRLF cannot be required of it.</summary>
    private static MissingAttributes? ForConvertedFile(TrackedFile file) =>
        file is { Policy.Required: Ending.Crlf, IsConverted: true, HasOwnRule: true }
        && !file.Policy.HasSpecificRule(PathPolicy.Attribute)
            ? new(new(TextAttribute.Unchanged, null, EolHooksAttribute.Lf), PatternLimit.ItsType)
            : null;
}
