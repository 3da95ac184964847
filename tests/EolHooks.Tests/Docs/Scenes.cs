namespace EolHooks.Tests.Docs;

/// <summary>Each takes a new repository, sets up what one example starts from, and returns the folder to type it in.</summary>
public static partial class Scenes
{
    private const string App = "class App\r\n{\r\n}\r\n";

    public static Repo LfLineInCrlfFile(Repo repo) => repo.Save("App.cs", App).Install().Write("App.cs", App.Replace("}", "    void Run() { }\n}"));
}
