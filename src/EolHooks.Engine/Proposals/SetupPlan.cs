using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Engine.Selections;

namespace EolHooks.Engine.Proposals;

/// <summary>
/// What init or doctor --fix would do to one repository: the new lines, and the stored files that then need a repair.
/// Making it writes nothing. <see cref="SetupWriter"/> carries it out.
/// </summary>
public sealed class SetupPlan
{
    private readonly List<TrackedFile> _files;

    /// <param name="settings">Lines for a new .eolhooks.</param>
    public SetupPlan(TrackedFiles files, SetupGoal goal, IReadOnlyList<string>? settings = null)
    {
        // Earlier local lines are planned afresh, so that they neither hide a problem nor outlive their cause.
        (Files, Goal, Preview) = (files, goal, new(files) { LocalLines = [] });
        Corrected = goal.CorrectsLines ? LineCorrections.CorrectableFiles(files.Policy) : [];
        foreach (var path in Corrected)
            Preview.Edit(path, content => LineCorrections.Correct(path, content));
        _files = [.. Preview.Apply(files.All).Select(WithItsNeeds)];

        if (!goal.IsLocal)
        {
            Add(new AttributeProposal(_files, Preview, goal).Additions());
            if (settings is not null)
                Add([new(PolicyFiles.SettingsPath, settings)]);
            var forEditors = PolicyLineBuilder.ForEditorConfigs(After.Concat(NewPolicyFiles()));
            Add(forEditors.FindAll(sections => CanAppendTo(sections.File)));
            Repaired = [.. After.Where(NeedsRepair).Select(file => file.Path).Where(path => !Preview.Edits.ContainsKey(path))];
        }
        if (goal.IsLocal || Preview.Block.Lines.Count > 0)
        {
            var local = new PolicyLineBuilder(After, (file, _) => MissingLocally(file), ruleFolders: []).Additions();
            Preview.LocalLines = local is [var only] ? only.Lines : [];
        }
    }

    public TrackedFiles Files { get; }

    public SetupGoal Goal { get; }

    /// <summary>The .gitattributes files in which lines are corrected.</summary>
    public IReadOnlyList<RepoPath> Corrected { get; }

    public List<PolicyFileAddition> Additions { get; } = [];

    /// <summary>The files whose stored version changes, apart from the policy files.</summary>
    public HashSet<RepoPath> Repaired { get; } = [];

    public IEnumerable<string> AddedLocalLines => Preview.LocalLines.Except(Preview.Block.Lines);

    public IEnumerable<string> RemovedLocalLines => Preview.Block.Lines.Except(Preview.LocalLines);

    public IReadOnlyCollection<RepoPath> EditedPolicyFiles => Preview.Edits.Keys;

    public bool StagesSomething => EditedPolicyFiles.Count + Repaired.Count > 0;

    /// <summary>Every file under the new attributes, with the content that is stored now.</summary>
    public IEnumerable<TrackedFile> After => Preview.Apply(_files);

    /// <summary>The migrations that get other bytes on this disk, so that a database here may refuse them.</summary>
    public List<RepoPath> ChangedMigrations =>
        [.. After.Where(file => file.KeepsItsBytes && ChangesCheckout(file) && file.IsMigration).Select(file => file.Path)];

    internal PolicyPreview Preview { get; }

    internal Conversion ConversionOf(TrackedFile file) =>
        Conversion.Of(file.Policy.Attributes, Files.Repository.Config.Conversion);

    /// <summary>Whether git will check the file out differently in this clone.</summary>
    internal bool ChangesCheckout(TrackedFile file) =>
        file.GetsCrOnCheckout(Files.ConversionOf(file.Path)) != file.GetsCrOnCheckout(ConversionOf(file));

    /// <summary>Init repairs what fix --all does. Doctor repairs only what makes it fail.</summary>
    internal bool IsWanted(Finding finding) => Goal.TeamEnding is not null || finding.IsError;

    /// <summary>No rule for stored files asks for this, but a checkout never takes a CR away.</summary>
    internal static bool MustBeStoredWithLf(TrackedFile file) =>
        file is { Need.Ending: Ending.Lf, Content: { HasCrlf: true, Length: <= Limits.Repair } };

    internal TrackedFile PolicyFile(RepoPath path, byte[] content)
    {
        var policy = Preview.Policy.For(path, Preview.Attributes);
        return new(default, new(CheckBasis.Stored, policy, false, Scanner.Of(content, policy.StoredScan), []), null, false);
    }

    private void Add(IEnumerable<PolicyFileAddition> additions)
    {
        foreach (var addition in additions)
        {
            Additions.Add(addition);
            Preview.Edit(addition.File, addition.ApplyTo);
        }
    }

    private TrackedFile WithItsNeeds(TrackedFile file) =>
        HasOtherAttributesNow(file) ? TrackedFile.Of(file.Blob, file.Input) : file;

    private bool HasOtherAttributesNow(TrackedFile file) =>
        Files.Attributes[file.Path] is var now && now != file.Policy.Attributes && !now.SameAs(file.Policy.Attributes);

    private List<TrackedFile> NewPolicyFiles() =>
        [
            .. Preview
                .Edits.Keys.Where(path => !_files.Exists(file => file.Path == path))
                .Select(path => PolicyFile(path, Preview.Policy.Files[path])),
        ];

    private bool NeedsRepair(TrackedFile file) =>
        !file.KeepsItsBytes
        && (
            MustBeStoredWithLf(file)
            || FileChecker.Findings(file.Input, Files.Policy.Settings).Any(finding => finding.Fixable && IsWanted(finding))
        );

    /// <summary>A file that doctor only notes keeps the local line that the user once asked for.</summary>
    private MissingAttributes? MissingLocally(TrackedFile file)
    {
        var hadLine = Preview.Block.Lines.Count > 0 && HasOtherAttributesNow(file);
        if (Repaired.Contains(file.Path) || Preview.Edits.ContainsKey(file.Path) || !(Goal.IsLocal || hadLine))
            return null;
        return MissingAttributes.ForThisClone(file, hadLine && file.Noted is { } noted ? Goal with { Also = [noted] } : Goal);
    }

    private bool CanAppendTo(RepoPath path) =>
        !Files.Policy.IsLink(path)
        && Files.Policy.Files[path] is var content
        && !(TextEncoding.FromBom(content) ?? TextEncoding.Guess(content)).IsWide;
}
