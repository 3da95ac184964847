using System.CommandLine;
using EolHooks.Engine.Journaling;
using EolHooks.Engine.Resolving;
using EolHooks.Engine.Selecting;
using EolHooks.Git;
using EolHooks.Reports;

namespace EolHooks.Verbs;

internal sealed class ResolveVerb : Verb
{
    private readonly Option<bool> _dryRun,
        _force;
    private readonly Argument<string[]> _pathspecs;

    public ResolveVerb()
        : base(
            "resolve",
            "Merge conflicted files again, with line endings set aside.",
            "resolve",
            "resolve --dry-run",
            "resolve --force src/App.cs"
        )
    {
        _dryRun = Flag("--dry-run", "Say what would be settled, and write nothing.");
        _force = Flag("--force", "Also merge files that were edited since the conflict. eolhooks undo brings the edits back.");
        _pathspecs = Operands("pathspec", "Git pathspecs that limit the files.");
    }

    protected override Exit Run(ParseResult parsed)
    {
        var (dryRun, given) = (parsed.GetValue(_dryRun), parsed.GetValue(_pathspecs) ?? []);
        using var repository = Repository.Open();
        repository.RequireWorkTree();
        using var workshop = dryRun ? null : Workshop.Enter(repository, StatusLine.Progress);
        var pathspecs = new Pathspecs(repository, given);
        var everywhere = repository.Index.Conflicts([]);
        var unmerged = (pathspecs.IsEmpty ? everywhere : repository.Index.Conflicts(pathspecs.ForGit)).Value.FindAll(entry =>
            pathspecs.Admit(entry.Path)
        );
        if (unmerged.Count == 0)
        {
            Terminal.Out.Say($"nothing to resolve: {pathspecs.Unless("no file is in conflict")}.");
            return Exit.Clean;
        }

        var stop = new GitStop(repository, everywhere.Value);
        var resolver = new Resolver(repository, stop, parsed.GetValue(_force), StatusLine.Progress);
        var resolutions = resolver.Run(unmerged, workshop);
        resolutions.ForEach(resolution => Show(resolution, dryRun));
        var open = resolutions.Count(resolution => resolution.Kind != Resolved.Settled);
        Summarise(resolutions, dryRun);
        if (!dryRun)
            Terminal.Out.Advise(new WayOn(repository, stop).Advise());
        return open > 0 || dryRun ? Exit.Problems : Exit.Clean;
    }

    private static void Show(Resolution resolution, bool dryRun)
    {
        Ink word = resolution.Kind switch
        {
            Resolved.Settled => new(dryRun ? "would be settled" : "settled", Tone.Good),
            Resolved.Narrowed => new(dryRun ? "would be narrowed" : "narrowed", Tone.Doubtful),
            _ => new("left", Tone.Bad),
        };
        Terminal.Out.Line(new($"{resolution.Path}: ", Tone.Strong), word, $": {resolution.Detail}");
    }

    private static void Summarise(List<Resolution> resolutions, bool dryRun)
    {
        var counts = string.Join(
            ", ",
            resolutions
                .CountBy(resolution => resolution.Kind)
                .OrderBy(kind => kind.Key)
                .Select(kind => $"{kind.Value} {kind.Key.ToString().ToLowerInvariant()}")
        );
        if (dryRun)
        {
            Terminal.Out.Say($"a dry run: {counts}. Nothing was written.");
            return;
        }
        Terminal.Out.Say(
            $"{counts}."
                + (resolutions.Exists(resolution => resolution.Kind != Resolved.Left) ? " To take that back: eolhooks undo" : "")
        );
    }
}
