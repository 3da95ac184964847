using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Commits;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Checks;

/// <summary>A file, and the ending that it is to get back.</summary>
/// <param name="Name">What the file is called in the commit whose history is searched.</param>
public sealed record RestoredEnding(FileToCheck Input, RepoPath Name, Ending Ending);

/// <summary>The commit that gave a file the ending that it has now.</summary>
public sealed record LastFlip(Commit Commit, Ending To, bool IsWide);

/// <summary>
/// Tells a change back to the established ending from a flip. That is the ending from the file's last wide conversion,
/// or else that of the oldest of its last 20 versions.
/// </summary>
public sealed class FlipHistory(Repository repository)
{
    private const int Versions = 20;
    private const int VersionsToExplain = 200;
    private const int MostMerges = 5;

    private readonly WideConversions _wide = new(repository);

    /// <summary>For each file that may have its ending back, the commit that flipped it without saying so.</summary>
    public Dictionary<RepoPath, Commit> Find(IReadOnlyList<RestoredEnding> wanted, string tip) =>
        Find(wanted, tip, merges: 0, mayUndoWide: true);

    /// <summary>Null if the file has had one ending in all its recent history.</summary>
    public LastFlip? Last(FileToCheck file, Ending now)
    {
        var (wanted, tip) = (new RestoredEnding(file, file.Path, now.Other()), "HEAD");
        Flip? found = null;
        for (var merges = 0; merges <= MostMerges && repository.Revisions.Find(tip) is { } start; merges++)
        {
            var versions = new FileHistory(repository, start).Of([wanted.Name], VersionsToExplain)[wanted.Name];
            if (FlipIn(wanted, versions, Scans([wanted], _ => versions)[0]) is not { } flip)
                break;
            (found, wanted, tip) = (flip, flip.File, flip.Commit.Id + "^2");
        }
        return found is null ? null : new(found.Commit, now, _wide.IsWide(found.Commit.Id, now));
    }

    /// <summary>The files that must not be converted back on top of <paramref name="tip"/>, since that would be a flip.</summary>
    public IEnumerable<RepoPath> Refused(IReadOnlyList<RestoredEnding> wanted, string tip)
    {
        var allowed = Find(wanted, tip, merges: 0, mayUndoWide: false);
        var others = wanted.Where(file => !allowed.ContainsKey(file.Input.Path)).ToList();
        if (others.Count == 0)
            return [];
        var tree = repository.Diffs.InTree(tip, [":/"]).Value.ToDictionary(entry => entry.Path, entry => entry.Entry);
        others.RemoveAll(file => !tree.GetValueOrDefault(file.Name).IsFile);
        var scans = Scans(others, file => [new(null, file.Name, tree[file.Name])]);
        return others.Where((file, at) => scans[at][0].Uniform == file.Ending.Other()).Select(file => file.Input.Path);
    }

    private Dictionary<RepoPath, Commit> Find(IReadOnlyList<RestoredEnding> wanted, string tip, int merges, bool mayUndoWide)
    {
        if (wanted.Count == 0 || repository.Revisions.Find(tip) is not { } start)
            return [];
        var histories = new FileHistory(repository, start).Of([.. wanted.Select(file => file.Name)], Versions);
        var changed = wanted.Where(file => histories[file.Name].Count > 1).ToList();
        var scans = Scans(changed, file => histories[file.Name]);
        var flips = changed
            .Select((file, at) => FlipIn(file, histories[file.Name], scans[at]))
            .OfType<Flip>()
            .GroupBy(flip => (flip.Commit.Id, To: flip.File.Ending.Other()));

        var found = new Dictionary<RepoPath, Commit>();
        foreach (var together in flips)
        {
            var (commit, to) = together.Key;
            var undeclared = Undeclared(commit, [.. together]);
            if (undeclared.Count == 0 || !_wide.IsWide(commit, to))
                undeclared.RemoveAll(flip => !WasEstablished(flip));
            else if (!mayUndoWide || !(_wide.IsUndoneBy(together.Count(), commit, to, start) || IsAmended(commit, start)))
                continue;

            // A merge mostly only brings in the commit that did it.
            var files = undeclared.ConvertAll(flip => flip.File);
            var deeper = merges < MostMerges ? Find(files, commit + "^2", merges + 1, mayUndoWide) : [];
            foreach (var flip in undeclared)
                found[flip.File.Input.Path] = deeper.GetValueOrDefault(flip.File.Input.Path, flip.Commit);
        }
        return found;
    }

    private bool IsAmended(string commit, string tip) => commit == tip && Amend.IsRunning(repository);

    private bool WasEstablished(Flip flip)
    {
        foreach (var ((version, after), (_, before)) in flip.Earlier.Zip(flip.Earlier.Skip(1)))
        {
            var isConversion = after.Uniform is { } to && before.Majority == to.Other();
            if (isConversion && version.Commit is { } commit && _wide.IsWide(commit.Id, after.Uniform!.Value))
                return after.Uniform == flip.File.Ending;
        }
        return flip.Earlier[^1].Scan.Majority == flip.File.Ending;
    }

    private static Flip? FlipIn(RestoredEnding file, List<PastVersion> versions, Scan[] scans) =>
        Array.FindIndex(scans, scan => scan.Majority == file.Ending) is > 0 and var last
        && versions[last - 1] is { Commit: { } commit } flipped
            ? new(file with { Name = flipped.Path }, commit, [.. versions.Zip(scans).Skip(last)], scans[last - 1])
            : null;

    /// <summary>By the policy of that commit.</summary>
    private List<Flip> Undeclared(string commit, List<Flip> flips)
    {
        var policy = PolicyFiles.InCommit(repository, commit);
        var attributes = policy.Attributes.Of(flips.ConvertAll(flip => flip.File.Name)).Value.Table;
        return flips.FindAll(flip =>
        {
            var then = policy.For(flip.File.Name, attributes);
            var change = new FileToCheck(CheckBasis.Change, then, flip.File.Input.Executable, flip.After, [flip.Before]);
            var (ending, _, strictness) = ExpectedEnding.For(change);
            return ending == flip.File.Ending && (strictness != EndingStrictness.Preferred || flip.Before.IsMixed);
        });
    }

    private List<Scan[]> Scans(List<RestoredEnding> files, Func<RestoredEnding, List<PastVersion>> versionsOf)
    {
        var slots = files
            .SelectMany((file, at) => versionsOf(file).Select((version, place) => (At: at, Place: place, version.Entry.Id)))
            .ToList();
        var scans = files.ConvertAll(file => new Scan[versionsOf(file).Count]);
        repository.Blobs.ReadAll(slots.ConvertAll(slot => new StoredFile(slot.Id)), (index, content, _) =>
            scans[slots[index].At][slots[index].Place] = Scanner.Of(content, files[slots[index].At].Input.Policy.StoredScan)
        );
        return scans;
    }

    /// <param name="Earlier">The versions before the flip, newest first.</param>
    private sealed record Flip(RestoredEnding File, Commit Commit, List<(PastVersion Version, Scan Scan)> Earlier, Scan After)
    {
        public Scan Before => Earlier[0].Scan;
    }
}
