namespace EolHooks.Core;

public static class Limits
{
    /// <summary>A repair or merge holds several copies of a file in memory.</summary>
    public const long Repair = 256L << 20;

    public const string OverRepairLimit = "it is over 256 MiB, the limit for a repair or merge";

    /// <summary>A check streams anything larger.</summary>
    public const long InMemory = 8L << 20;
}
