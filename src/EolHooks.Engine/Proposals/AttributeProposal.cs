using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.Proposals;

/// <summary>
/// The attributes for a team that stores one ending. The line for every file goes before the existing rules, so that they
/// still win. The others go after them, and overrule an existing rule only where it would break the file.
/// </summary>
internal sealed class AttributeProposal
{
    public static readonly RepoPath Root = new(AttributeReader.FileName);

    private readonly Ending _ending;
    private readonly Attributes _forEveryFile;

    public AttributeProposal(Ending ending, IReadOnlyList<FileToCheck> files, Attributes defaults)
    {
        _ending = ending;
        var states = StatesForEveryFile(files, defaults);
        _forEveryFile = Attributes.Parse(states);

        var before = files.ToDictionary(file => file.Path, file => file.Policy);
        var additions = PolicyLineBuilder.ToAttributes([.. files.Select(UnderNewLine)], file => NeedOf(file, before[file.Path]), []);
        var root = additions.Find(addition => addition.File == Root) ?? new(Root, []);
        root = root with { First = states.Count > 0 ? ["* " + string.Join(' ', states)] : [] };
        Lines =
        [
            .. additions
                .Where(addition => addition.File != Root)
                .Prepend(root)
                .Where(one => one.First.Count + one.Lines.Count > 0),
        ];
    }

    public IReadOnlyList<PolicyFileAddition> Lines { get; }

    /// <summary>Whether no rule about endings singles the file out.</summary>
    private static bool IsOpen(PathPolicy policy) =>
        PolicyLineBuilder.AboutEndings.All(name => policy.Attributes[name] == policy.DefaultAttributes[name]);

    private static bool IsTable(FileToCheck file) => file.Content.Format?.Parts == DataParts.QuotedCells;

    private List<string> StatesForEveryFile(IReadOnlyList<FileToCheck> files, Attributes defaults)
    {
        static bool GetsOwnLine(FileToCheck file) =>
            file.IsScript || file.Content.Encoding.IsWide || file.Content.Treatment != EndingTreatment.Ordinary || IsTable(file);

        static bool StaysCrlfUnderAuto(FileToCheck file) =>
            file.Content.HasCrlf && IsOpen(file.Policy) && !GetsOwnLine(file) && !MissingAttributes.IsKept(file);

        static bool HasOwnMinusText(FileToCheck file) =>
            file.Policy.Attributes is var own && own["text"] == Attributes.Unset && own["binary"] is null;

        List<string> states = [];
        // "* -crlf" means the same as "* -text", and still lets the paths that have -text be told apart, and stay exempt.
        var asItIs = files.Any(HasOwnMinusText) ? "-crlf" : "-text";
        if (defaults.Declared is null)
            states.Add(_ending == Ending.Lf ? "text=auto" : asItIs);
        // Under text=auto git keeps what is stored with CRLF, so converting it takes a rule that requires LF.
        if (defaults.EolHooks is null && (_ending == Ending.Crlf || files.Any(StaysCrlfUnderAuto)))
            states.Add($"eolhooks={_ending.Key()}");
        return states;
    }

    private FileToCheck UnderNewLine(FileToCheck file) =>
        file with
        {
            Policy = file.Policy with
            {
                Attributes = _forEveryFile.Then(file.Policy.Attributes),
                DefaultAttributes = _forEveryFile.Then(file.Policy.DefaultAttributes),
            },
        };

    /// <param name="file">As it is under the line for every file.</param>
    private static MissingAttributes? NeedOf(FileToCheck file, PathPolicy before)
    {
        var (policy, content, isOpen) = (file.Policy, file.Content, IsOpen(before));
        if (policy.Attributes.HasFilter || content.Header.IsLfsPointer)
            return null;
        // A PDF may well have no NUL, so one binary PDF is reason to protect them all.
        var isBinaryPdf = content.Kind == ContentKind.Binary && isOpen && file.Path.Extension == "pdf";
        if (isBinaryPdf || BinaryAsTextRule.IsExposed(policy, content))
            return MissingAttributes.IsKept(file) ? MissingAttributes.ToKeep(file, stopsGit: true) : MissingAttributes.ForUnconvertible(file);
        if (content.Kind == ContentKind.Binary)
            return null;
        if (MissingAttributes.IsKept(file) || policy.Attributes.EolHooks == Attributes.Unset)
            return MissingAttributes.ToKeep(file, MustNotBeConverted(file, before)) ?? ForScript(file, isOpen: false);
        if (policy.IsExemptByAttribute)
            return null;
        if (isOpen && (content.Encoding.IsWide || (IsTable(file) && CheckoutEndings.Converts(file))))
            return MissingAttributes.CheckedAsItIs;
        return ForScript(file, isOpen) ?? ForCrlfFormat(file) ?? ForConvertedFile(file);
    }

    /// <summary>
    /// A team whose own rules convert a fixture may rely on that, so it goes on wherever it loses no stored CR.
    /// </summary>
    private static bool MustNotBeConverted(FileToCheck file, PathPolicy before)
    {
        var isData = file.Content.DataFormat is not null;
        if (!CheckoutEndings.Converts(file) || !(isData || file.Content.HasEndings || file.Content.IsCrOnly))
            return false;
        var isDataLeftToChance = isData && IsOpen(before) && CheckoutEndings.Pinned(file) != Ending.Crlf;
        return before.Attributes.Declared is null || file.Content.HasCrlf || isDataLeftToChance;
    }

    private static MissingAttributes? ForScript(FileToCheck file, bool isOpen)
    {
        var isShell = isOpen && file.Content is { Treatment: EndingTreatment.NeedsLf, Encoding.IsWide: false };
        var needsLine = (isOpen && file.IsScript) || isShell || (CheckoutEndings.BreaksScript(file) && !file.Policy.HasSpecificRule("eol"));
        return needsLine && CheckoutEndings.Pinned(file) != Ending.Lf ? MissingAttributes.ToCheckOut(file, Ending.Lf) : null;
    }

    /// <summary>Even one that is stored with CRLF, since git would take it from the next file of its type.</summary>
    private static MissingAttributes? ForCrlfFormat(FileToCheck file) =>
        CheckoutEndings.WantsCrlf(file)
        && CheckoutEndings.Pinned(file) != Ending.Crlf
        && (CheckoutEndings.Converts(file) || CheckoutEndings.TakesNeededCrlf(file))
            ? MissingAttributes.ToCheckOut(file, Ending.Crlf)
            : null;

    /// <summary>An existing rule has git store LF, so the team's CRLF cannot be required of it.</summary>
    private static MissingAttributes? ForConvertedFile(FileToCheck file) =>
        file.Policy.Required == Ending.Crlf
        && CheckoutEndings.Converts(file)
        && !IsOpen(file.Policy)
        && !file.Policy.HasSpecificRule(PathPolicy.Attribute)
            ? new("eolhooks=lf", PatternLimit.ItsType)
            : null;
}
