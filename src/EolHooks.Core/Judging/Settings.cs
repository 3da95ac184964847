using EolHooks.Core.Rules;

namespace EolHooks.Core.Judging;

public enum Mode
{
    Block,
    Fix,
    Warn,
    Off,
}

/// <param name="Value">Null for a key without "=".</param>
/// <param name="Origin">Where it was set, for messages.</param>
public sealed record ConfigEntry(string Key, string? Value, string Origin);

public sealed class Settings
{
    public const string FileName = ".eolhooks";
    public const string Prefix = "eolhooks.";
    public const string ModeKey = "eolhooks.mode";
    private const string RulePrefix = "eolhooks.rule.";

    private readonly Dictionary<Rule, Severity> _severities = [];
    private readonly Mode? _postMerge;

    /// <param name="entries">A later entry overrides an earlier one.</param>
    public Settings(IEnumerable<ConfigEntry> entries)
    {
        foreach (var entry in entries)
        {
            var key = entry.Key.ToLowerInvariant();
            if (key == ModeKey)
            {
                Mode = Choose(entry, Modes);
            }
            else if (key == "eolhooks.postmerge")
            {
                _postMerge = Choose(entry, [("warn", Mode.Warn), ("fix", Mode.Fix), ("off", Mode.Off)]);
            }
            else
            {
                _severities[RuleOf(key, entry)] = Choose(
                    entry,
                    [("error", Severity.Error), ("warn", Severity.Warn), ("off", Severity.Off)]
                );
            }
        }
    }

    public static (string Name, Mode Mode)[] Modes =>
        [("block", Mode.Block), ("fix", Mode.Fix), ("warn", Mode.Warn), ("off", Mode.Off)];

    public Mode Mode { get; }

    public Mode PostMerge => _postMerge ?? (Mode == Mode.Block ? Mode.Warn : Mode);

    public Severity SeverityOf(Rule rule) => _severities.GetValueOrDefault(rule, rule.DefaultSeverity);

    private static Rule RuleOf(string key, ConfigEntry entry) =>
        RuleBook.All.FirstOrDefault(rule => key == RulePrefix + rule.Name)
        ?? throw new FailureException(
            $"{entry.Origin}: unknown setting {Quoting.Name(entry.Key)}. Accepted: eolhooks.mode, eolhooks.postMerge, "
                + $"and {RulePrefix}NAME for {string.Join(", ", RuleBook.All)}."
        );

    private static T Choose<T>(ConfigEntry entry, (string Name, T Value)[] choices)
    {
        foreach (var (name, value) in choices)
        {
            if (name.Equals(entry.Value, StringComparison.OrdinalIgnoreCase))
                return value;
        }
        var given = string.IsNullOrEmpty(entry.Value) ? "has no value" : $"cannot be {Quoting.CStyle(entry.Value)}";
        throw new FailureException(
            $"{entry.Origin}: {entry.Key} {given}. Accepted: {string.Join(", ", choices.Select(choice => choice.Name))}."
        );
    }
}
