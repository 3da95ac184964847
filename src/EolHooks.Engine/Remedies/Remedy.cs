namespace EolHooks.Engine.Remedies;

public enum RemedyProgram
{
    EolHooks,
    Git,
}

/// <summary>One command that the user can run. The report knows how their shell needs it spelled.</summary>
/// <param name="Arguments">As the program is to receive them, unquoted.</param>
public sealed record Remedy(RemedyProgram Program, IReadOnlyList<string> Arguments)
{
    /// <summary>How many paths a line can name and still be read.</summary>
    public const int MostPaths = 12;

    /// <summary>The same command, run in another folder.</summary>
    public Remedy In(string? folder) => folder is null ? this : this with { Arguments = ["-C", folder, .. Arguments] };

    public static Remedy EolHooks(params IReadOnlyList<string> arguments) => new(RemedyProgram.EolHooks, arguments);

    public static Remedy Git(params IReadOnlyList<string> arguments) => new(RemedyProgram.Git, arguments);
}
