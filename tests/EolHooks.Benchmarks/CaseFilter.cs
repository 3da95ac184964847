namespace EolHooks.Benchmarks;

/// <summary>The cases to run, each chosen by its own name or by that of its group. No names means all.</summary>
internal sealed class CaseFilter(string[] chosen)
{
    private static readonly Dictionary<string, string[]> Groups = new()
    {
        ["peers"] = ["every-file", "two-files", "alternates", "many-files", "post-merge", "repair", "no-working-copy"],
        ["git"] = ["conflicts", "rebase", "add"],
        ["large-files"] = ["scanner", "large-repair"],
        ["adoption"] = ["doctor", "init", "doctor-fix", "init-apply"],
    };

    public static string[] Names => [.. Groups.SelectMany(group => group.Value.Prepend(group.Key))];

    public bool HasAnyOf(string group) => Groups[group].Any(Has);

    public bool Has(string name) =>
        chosen.Length == 0 || chosen.Contains(name) || chosen.Contains(Groups.Single(group => group.Value.Contains(name)).Key);
}
