namespace EolHooks.Tests.Docs;

public static partial class Scenes
{
    public static Repo StoredWithOneLf(Repo repo) =>
        repo.Save("App.cs", App).Save("App.cs", App.Replace("}", "    void Run() { }\n}"), "Add Run");

    public static Repo NotYetSettled(Repo repo) =>
        repo.SaveAll(
            ("App.cs", App),
            ("a.md", Week),
            ("b.md", Week),
            ("build.sh", "#!/bin/sh\n"),
            ("vendor/zlib/zutil.c", Clean)
        );
}
