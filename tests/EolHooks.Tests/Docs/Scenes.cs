namespace EolHooks.Tests.Docs;

/// <summary>Each takes a new repository, sets up what one example starts from, and returns the folder to type it in.</summary>
public static partial class Scenes
{
    private const string App = "class App\r\n{\r\n}\r\n";

    public static Repo CrlfFile(Repo repo) => repo.Save("App.cs", App).Install();

    public static Repo NewClone(Repo repo) => repo.Save("App.cs", App);

    public static Repo StagedLfLine(Repo repo) => LfLineInCrlfFile(repo).Stage("App.cs", repo.Read("App.cs"));

    public static Repo CopiedLibrary(Repo repo) =>
        CrlfFile(repo).Write("lib/parser/parse.c", Mixed).Write("lib/parser/parse.h", Mixed);

    public static Repo OldRepository(Repo repo) => CrlfFile(repo.Stage("a.md", Week).Stage("b.md", Week));

    public static Repo OpenBranch(Repo repo)
    {
        OldRepository(repo).Git("checkout", "-qb", "feature");
        repo.Save("App.cs", App + "// one\r\n").Save("App.cs", App + "// one\r\n// two\r\n").Git("checkout", "-q", "main");
        repo.Obey(repo.Tool("init", "--write"));
        return repo;
    }

    public static Repo LfLineInCrlfFile(Repo repo) => CrlfFile(repo).Write("App.cs", App.Replace("}", "    void Run() { }\n}"));
}
