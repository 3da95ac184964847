namespace EolHooks.Tests.Docs;

public static partial class Scenes
{
    public static Repo WithHusky(Repo repo)
    {
        foreach (var hook in Installation.HookNames.KnownToManagers)
            repo.Script(".husky/_/" + hook, "#!/bin/sh\n");
        repo.Save(".husky/pre-commit", "npx lint-staged\n").Git("config", "core.hooksPath", ".husky/_");
        return repo;
    }
}
