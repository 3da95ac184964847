namespace EolHooks.Core.Rules;

public static class RuleRegistry
{
    /// <summary>In the order in which they check a file.</summary>
    public static readonly IReadOnlyList<Rule> All =
    [
        new WrongEncodingRule(),
        new EncodingChangedRule(),
        new BinaryAsTextRule(),
        new Utf16DamagedRule(),
        new MixedRule(),
        new WrongEndingRule(),
        new FlippedRule(),
        new DoubledCrRule(),
        new LoneCrRule(),
        new StrayBomRule(),
        new ConflictMarkerRule(),
    ];

    public static T Get<T>()
        where T : Rule => All.OfType<T>().Single();
}
