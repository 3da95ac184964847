namespace EolHooks.Core;

public enum Ending
{
    Lf,
    Crlf,
}

public static class Endings
{
    public static string Name(this Ending ending) => ending == Ending.Lf ? "LF" : "CRLF";

    /// <summary>The spelling in attributes and JSON.</summary>
    public static string Key(this Ending ending) => ending == Ending.Lf ? "lf" : "crlf";

    public static Ending Other(this Ending ending) => ending == Ending.Lf ? Ending.Crlf : Ending.Lf;

    public static Ending? Parse(string? key) =>
        key switch
        {
            "lf" => Ending.Lf,
            "crlf" => Ending.Crlf,
            _ => null,
        };
}
