using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Core.Wording;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Files;

namespace EolHooks.Engine.Proposals;

/// <summary>What init would write for one ending, and what would follow.</summary>
/// <param name="Contents">Each policy file that changes, as it is to be.</param>
/// <param name="Converted">The files that fix --all would then change.</param>
/// <param name="After">Every stored file, under the new attributes.</param>
public sealed record InitPlan(
    Ending Ending,
    IReadOnlyList<PolicyFileAddition> Additions,
    IReadOnlyDictionary<RepoPath, byte[]> Contents,
    IReadOnlySet<RepoPath> Converted,
    IReadOnlyList<FileToCheck> After
);

/// <summary>Plans to settle a repository on one ending, from the stored files and the policy files on disk.</summary>
public sealed class InitPlanner
{
    private readonly Repository _repository;
    private readonly Progress _progress;
    private readonly PolicyFiles _policy;
    private readonly Attributes _defaults;

    public InitPlanner(Repository repository, Progress progress)
    {
        (_repository, _progress, Stored) = (repository, progress, new ScopeSelector(repository).All());
        if (Stored.Conflicts.FirstOrDefault(PolicyFiles.IsPolicy) is { Text: not null } conflicted)
            throw new FailureException($"{conflicted} is in conflict. Finish the merge, and run init again.");
        var onDisk = PolicyFiles.OnDisk(repository);
        _policy = onDisk.With(AttributeProposal.Root, RootAttributes(onDisk));
        var now = Under(_policy);
        now.ValidSettings();
        (Files, _defaults) = (now.ReadAll(), now.Attributes.Defaults);
    }

    public Selection Stored { get; }

    public IReadOnlyList<FileToCheck> Files { get; }

    /// <summary>
    /// The ending that the rules for every file already lean to, else the one that most of the team's own files have.
    /// </summary>
    public Ending DefaultEnding
    {
        get
        {
            var own = Files.Where(ShowsHabit).ToList();
            var leansToLf = GitConverts || own.Count(file => file.Policy.EditorConfig == Ending.Lf) * 2 > own.Count;
            var uniform = own.ToLookup(file => file.Content.Uniform);
            return Declared
                ?? (uniform[Ending.Crlf].Count() > uniform[Ending.Lf].Count() && !leansToLf ? Ending.Crlf : Ending.Lf);
        }
    }

    private bool GitConverts => _defaults.Declared is { Mode: not TextMode.Never };

    private Ending? Declared => Endings.Parse(_defaults.EolHooks?.ToLowerInvariant());

    /// <summary>The existing attribute of every file that rules this ending out, or null.</summary>
    public string? Forbids(Ending ending)
    {
        if (Declared is { } declared)
            return declared == ending ? null : _defaults.Format(PathPolicy.Attribute);
        return ending == Ending.Crlf && _defaults.Declared is { Mode: TextMode.Always } text ? text.Cause : null;
    }

    /// <summary>Whether no existing rule for every file works against this ending.</summary>
    public bool Suits(Ending ending) => Forbids(ending) is null && !(ending == Ending.Crlf && GitConverts);

    public InitPlan Plan(Ending ending)
    {
        var (policy, contents) = (_policy, new Dictionary<RepoPath, byte[]>());
        void Add(IEnumerable<PolicyFileAddition> additions)
        {
            foreach (var addition in additions)
            {
                contents[addition.File] = addition.ApplyTo(_policy.Files.GetValueOrDefault(addition.File, []));
                policy = policy.With(addition.File, contents[addition.File]);
            }
        }

        var toAttributes = new AttributeProposal(ending, Files, _defaults).Lines;
        Add(toAttributes);
        var attributes = policy.Attributes.Of([.. Files.Select(file => file.Path).Union(contents.Keys)]).Value.Table;
        var after = Files.Select(file => file with { Policy = policy.For(file.Path, attributes) }).ToList();
        var created = contents
            .Where(file => !Stored.Policy.Files.ContainsKey(file.Key))
            .Select(file => new FileToCheck(
                CheckBasis.Stored,
                policy.For(file.Key, attributes),
                false,
                Scanner.Of(file.Value, new(file.Key)),
                []
            ));

        var toEditors = PolicyLineBuilder.ToEditorConfigs([.. after, .. created]).FindAll(addition => CanAppendTo(addition.File));
        Add(toEditors);
        var repairable = Under(policy).CheckedFiles.Where(file => file.Findings.Any(finding => finding.Fixable));
        var converted = repairable.Select(file => file.Input.Path).ToHashSet();
        // A file that is written anyway gets the team's ending at once, and needs no repair after it is staged.
        foreach (var path in contents.Keys.Where(converted.Remove).ToList())
            contents[path] = ending == Ending.Crlf ? ByteConversion.AddCr(contents[path]) : ByteConversion.StripCr(contents[path]);
        foreach (var path in contents.Keys.Where(path => ending == Ending.Crlf && !Stored.Policy.Files.ContainsKey(path)).ToList())
            contents[path] = ByteConversion.AddCr(contents[path]);
        return new(ending, [.. toAttributes, .. toEditors], contents, converted, after);
    }

    /// <summary>A file whose format dictates its ending says nothing about the team's.</summary>
    private static bool ShowsHabit(FileToCheck file) =>
        file is { Content: { HasEndings: true, Treatment: not (EndingTreatment.NeedsCrlf or EndingTreatment.NeedsLf) }, IsScript: false }
        && file.Policy.Exemption(file.Content) is null
        && file.Exclusion is null;

    private bool CanAppendTo(RepoPath path) =>
        !_policy.IsLink(path)
        && _policy.Files[path] is var content
        && !(TextEncoding.FromBom(content) ?? TextEncoding.Guess(content)).IsWide;

    private SelectionChecker Under(PolicyFiles policy) => new(_repository, Stored with { Policy = policy }, _progress);

    private byte[] RootAttributes(PolicyFiles onDisk)
    {
        if (_repository.WorkTree.Stat(AttributeProposal.Root).Kind is FileKind.Folder or FileKind.Other)
            throw new FailureException($"{AttributeProposal.Root} is not a regular file, and git does not read it. Replace it with one.");
        var content = _repository.WorkTree.Read(AttributeProposal.Root) ?? onDisk.Files.GetValueOrDefault(AttributeProposal.Root, []);
        return PolicyNotes.WhyGitIgnores(content) is { } why
            ? throw new FailureException($"git ignores {AttributeProposal.Root}: {why.Describe()}, and run init again.")
            : content;
    }
}
