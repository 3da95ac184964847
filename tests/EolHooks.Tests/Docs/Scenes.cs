namespace EolHooks.Tests.Docs;

/// <summary>Each takes a new repository, sets up what one example starts from, and returns the folder to type it in.</summary>
public static partial class Scenes
{
    private const string App = "class App\r\n{\r\n}\r\n";

    public static Repo CrlfFile(Repo repo) => repo.Save("App.cs", App).Install();

    public static Repo NewClone(Repo repo) => repo.Save("App.cs", App);

    public static Repo StagedLfLine(Repo repo) => CrlfFile(repo).Stage("App.cs", App.Replace("}", "    void Run() { }\n}"));

    public static Repo CopiedLibrary(Repo repo) =>
        CrlfFile(repo).Write("lib/parser/parse.c", Mixed).Write("lib/parser/parse.h", Mixed);

    public static Repo OldRepository(Repo repo) =>
        repo.SaveAll(("App.cs", App), ("a.md", Week), ("b.md", Week), ("build.sh", "#!/bin/sh\n"));

    public static Repo WindowsClone(Repo repo) =>
        repo.SaveAll(("start.sh", "#!/bin/sh\necho started\n"), (".env", "PORT=80\n")).CloneWithAutoCrlf("true");

    public static Repo OpenBranch(Repo repo)
    {
        OldRepository(repo).Git("checkout", "-qb", "feature");
        repo.Save("App.cs", App + "// one\r\n").Save("App.cs", App + "// one\r\n// two\r\n").Git("checkout", "-q", "main");
        repo.Obey(repo.Tool("init", "--apply"));
        return repo;
    }
}
