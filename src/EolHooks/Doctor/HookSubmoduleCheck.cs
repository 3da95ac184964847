using EolHooks.Core;
using EolHooks.Engine.Remedies;
using EolHooks.Git;
using EolHooks.Installation;
using EolHooks.Locations;
using EolHooks.Wording;

namespace EolHooks.Doctor;

/// <summary>Names the submodules that have no hooks. It is only a note, since a submodule is often another project's.</summary>
internal sealed class HookSubmoduleCheck(Repository repository, Version git)
{
    public DoctorCheck? Run() =>
        Unguarded(repository, "").ToList() is [var first, ..] paths
            ? new("submodules", $"no hooks of ours run in {PathList.Of(paths)}")
            {
                Advice = new([]) { Choices = [new($"you commit in {first}", Remedy.EolHooks("install", "--", FromHere(first)))] },
            }
            : null;

    private string FromHere(RepoPath path) =>
        ToolLocation.ForShell(Path.GetRelativePath(".", Path.Join(repository.Layout.Root, path.Text)));

    private IEnumerable<RepoPath> Unguarded(Repository parent, string prefix)
    {
        var links = parent.Index.Entries([]).Value.Where(entry => !entry.Entry.IsFile);
        foreach (var path in links.Select(entry => entry.Path.Text).Distinct())
        {
            var folder = new DirectoryInfo(Path.Join(parent.Layout.Root, path));
            if (folder.LinkTarget is not null || !Path.Exists(Path.Join(folder.FullName, ".git")))
                continue;
            foreach (var found in InSubmodule(folder.FullName, prefix + path))
                yield return found;
        }
    }

    private List<RepoPath> InSubmodule(string folder, string path)
    {
        try
        {
            using var submodule = Repository.Open(folder);
            // Git passes over a broken .git, and finds the parent again.
            if (submodule.Layout is not { Root: not null, Prefix: "" })
                return [];
            var callers = new HookCallers(submodule, git);
            List<RepoPath> own = callers.Calls(HookNames.PreCommit) ? [] : [new(path)];
            return [.. own, .. Unguarded(submodule, path + "/")];
        }
        catch (FailureException)
        {
            // No commit can be made where git cannot open the repository.
            return [];
        }
    }
}
