namespace EolHooks.Tests.Support;

public static class Team
{
    /// <summary>Makes a bare copy at ../server, which is this repository's origin from now on.</summary>
    public static Repo WithServer(this Repo repo)
    {
        repo.Git("clone", "-q", "--bare", ".", "../server");
        repo.Git("remote", "add", "origin", "../server");
        repo.Git("fetch", "-q");
        repo.Git("branch", "-qu", "origin/main");
        return repo.At("server");
    }

    public static Repo Clone(this Repo repo, string name, string autoCrlf = "false")
    {
        repo.Git("clone", "-q", "-c", $"core.autocrlf={autoCrlf}", "-c", "core.safecrlf=false", ".", $"../{name}");
        return repo.At(name);
    }
}
