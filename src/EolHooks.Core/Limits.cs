namespace EolHooks.Core;

public static class Limits
{
    /// <summary>A repair or merge holds several copies of a file in memory.</summary>
    public const long Repair = 256L << 20;

    /// <summary>A check streams anything larger.</summary>
    public const long InMemory = 8L << 20;
}
