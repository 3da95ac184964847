namespace EolHooks.Tests.Docs;

public static partial class Scenes
{
    public static Repo TwoConflicts(Repo repo)
    {
        var text = string.Concat(Enumerable.Range(1, 40).Select(line => $"line {line};\n"));
        repo.Stage("Lexer.cs", text).Save("Parser.cs", text).Git("checkout", "-qb", "side");
        repo.Stage("Lexer.cs", text.Replace("20", "a")).Save("Parser.cs", text.Replace("30", "a")).Git("checkout", "-q", "main");
        repo.Stage("Lexer.cs", Crlf(text.Replace("20", "b"))).Save("Parser.cs", Crlf(text)).Git(Repo.Fails, "merge", "side");
        return repo;
    }
}
