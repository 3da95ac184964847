using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Proposals;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.Diagnostics;

/// <summary>A file that lacks the ending that it needs on disk.</summary>
/// <param name="IsWrongHere">False if only another checkout would lack it.</param>
public readonly record struct UnmetNeed(TrackedFile File, bool IsWrongHere);

/// <summary>The stored files that have errors, by what it takes to be rid of them.</summary>
/// <param name="Excluded">Repairable, but only when named by path.</param>
public sealed record StoredDamage(List<RepoPath> Repairable, List<FileToCheck> Excluded, List<RepoPath> ByHand)
{
    /// <summary>Only a warning to the hooks, but such a file does not work.</summary>
    public Finding? WrongEncoding { get; set; }
}

/// <summary>The files in submodules that do not work in this checkout.</summary>
/// <param name="StoredWithCrlf">Scripts that only a commit in the submodule can repair.</param>
public sealed record SubmoduleHealth(List<RepoPath> Repairable, List<RepoPath> StoredWithCrlf);

/// <summary>What the stored files and their attributes do on this machine, and will do on others.</summary>
public static class FileHealth
{
    /// <summary>Each policy file that is not read at all, and why.</summary>
    public static IEnumerable<(RepoPath File, UnreadPolicyReason Why)> UnreadPolicyFiles(this TrackedFiles files)
    {
        foreach (var (path, content) in files.Policy.Named(AttributeReader.FileName))
        {
            if (PolicyNotes.WhyGitIgnores(content) is { } why)
                yield return (path, why);
        }
        foreach (var link in files.Policy.UnreadLinks)
            yield return (link, PolicyNotes.WhyUnread(link));
    }

    /// <summary>A signed script is left out: if git stored it with LF, the checkout with CRLF is the valid one.</summary>
    public static List<UnmetNeed> UnmetNeeds(this TrackedFiles files, IReadOnlyList<CloneConfig> clones)
    {
        var needy = files.All.Where(file =>
            file.Need is { } need && (need.Reason != DiskEndingReason.MayBeData || file.Content.DataFormat is null)
        );
        var wrongHere = new WorkingEndings(files).Wrong(needy);
        return
        [
            .. needy
                .Select(file => new UnmetNeed(file, wrongHere.Contains(file.Path)))
                .Where(unmet => unmet.IsWrongHere || unmet.File.IsCheckedOutWrongly(clones)),
        ];
    }

    public static StoredDamage Damage(this TrackedFiles files)
    {
        var damage = new StoredDamage([], [], []);
        foreach (var file in files.All)
        {
            var findings = FileChecker.Findings(file.Input, files.Policy.Settings);
            damage.WrongEncoding ??= findings.FirstOrDefault(finding => finding.Rule is WrongEncodingRule);
            if (!findings.Any(finding => finding.IsError))
                continue;
            if (file.KeepsItsBytes && !file.IsConvertedBinary && file.Input.Exclusion is not null)
                damage.Excluded.Add(file.Input);
            else if (file.IsConvertedBinary || findings.Any(finding => finding is { IsError: true, Fixable: true }))
                damage.Repairable.Add(file.Path);
            else
                damage.ByHand.Add(file.Path);
        }
        return damage;
    }

    /// <summary>Null if no submodule is checked out.</summary>
    public static SubmoduleHealth? OfSubmodules(this TrackedFiles top)
    {
        SubmoduleHealth? health = null;
        foreach (var (folder, files) in top.InSubmodules())
        {
            IEnumerable<RepoPath> FromTop(IEnumerable<TrackedFile> some) =>
                some.Select(file => new RepoPath($"{folder.Text}/{file.Path.Text}"));

            var goal = new SetupGoal().ForSubmodule(files.Repository.Config.Conversion);
            var unmet = files.UnmetNeeds(goal.Clones).Select(need => need.File).Where(goal.Includes).ToList();
            var converted = files.All.Where(file => file.IsAlwaysModified || file.IsConvertedBinary);
            health ??= new([], []);
            health.Repairable.AddRange(FromTop(unmet.Where(file => !file.IsStoredWrongly).Union(converted)));
            health.StoredWithCrlf.AddRange(FromTop(unmet.Where(file => file.IsStoredWrongly && file.Input.IsScript)));
        }
        return health;
    }
}
