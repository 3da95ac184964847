namespace EolHooks.Tests.Support;

public static class Recipes
{
    /// <summary>Runs init --write, and types each command that it, and they in turn, print.</summary>
    /// <returns>What init said.</returns>
    public static string Adopt(this Repo repo, params string[] options)
    {
        var result = repo.Tool(["init", "--write", .. options]);
        repo.Obey(result);
        return result.Out;
    }

    /// <summary>Writes the files and commits them together, without hooks.</summary>
    public static Repo SaveAll(this Repo repo, params (string Path, string Content)[] files)
    {
        foreach (var (path, content) in files)
            repo.Write(path, content);
        repo.Git("add", ".");
        return repo.SaveStaged();
    }

    public static Repo CloneWithAutoCrlf(this Repo repo, string autoCrlf)
    {
        repo.Git("clone", "-q", "-c", "core.autocrlf=" + autoCrlf, ".", "../clone-" + autoCrlf);
        return repo.At("clone-" + autoCrlf);
    }
}
