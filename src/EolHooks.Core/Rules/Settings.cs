using EolHooks.Core.Policy;

namespace EolHooks.Core.Rules;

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
    public const string PrePushKey = "eolhooks.prepush";
    public const string MergeDriverKey = "eolhooks.mergedriver";
    private const string PostMergeKey = "eolhooks.postmerge";
    private const string ConflictsKey = "eolhooks.conflicts";
    private const string RulePrefix = "eolhooks.rule.";

    private readonly Dictionary<Rule, Severity> _severities = [];
    private readonly Mode? _postMerge;
    private readonly Mode? _conflicts;

    /// <param name="entries">A later entry overrides an earlier one.</param>
    public Settings(IEnumerable<ConfigEntry> entries)
    {
        foreach (var entry in entries)
        {
            switch (entry.Key.ToLowerInvariant())
            {
                case ModeKey:
                    Mode = Choose(entry, Modes);
                    break;
                case PostMergeKey:
                    _postMerge = Choose(entry, NonBlockingModes);
                    break;
                case ConflictsKey:
                    _conflicts = Choose(entry, NonBlockingModes);
                    break;
                case PrePushKey:
                    PrePush = IsTrue(entry);
                    break;
                case MergeDriverKey:
                    MergeDriver = IsTrue(entry);
                    break;
                case var key:
                    _severities[RuleOf(key, entry)] = Choose(
                        entry,
                        [("error", Severity.Error), ("warn", Severity.Warn), ("off", Severity.Off)]
                    );
                    break;
            }
        }
    }

    public static (string Name, Mode Mode)[] Modes =>
        [("block", Mode.Block), ("fix", Mode.Fix), ("warn", Mode.Warn), ("off", Mode.Off)];

    private static (string Name, Mode Mode)[] NonBlockingModes => [("warn", Mode.Warn), ("fix", Mode.Fix), ("off", Mode.Off)];

    public Mode Mode { get; }

    /// <summary>Whether every clone is to have the pre-push hook.</summary>
    public bool PrePush { get; }

    /// <summary>Whether every clone is to have the merge driver.</summary>
    public bool MergeDriver { get; }

    public Mode PostMerge => _postMerge ?? (Mode == Mode.Block ? Mode.Warn : Mode);

    /// <summary>What the hook does when git stops on a conflict.</summary>
    public Mode Conflicts => _conflicts ?? PostMerge;

    public Severity SeverityOf(Rule rule) => _severities.GetValueOrDefault(rule, rule.DefaultSeverity);

    private static Rule RuleOf(string key, ConfigEntry entry) =>
        RuleRegistry.All.FirstOrDefault(rule => key == RulePrefix + rule.Name)
        ?? throw new FailureException(new PolicyFailure.UnknownSetting(entry.Origin, entry.Key));

    private static bool IsTrue(ConfigEntry entry) =>
        GitBoolean.Parse(entry.Value) ?? Choose(entry, [("true", true), ("false", false)]);

    private static T Choose<T>(ConfigEntry entry, (string Name, T Value)[] choices)
    {
        foreach (var (name, value) in choices)
        {
            if (name.Equals(entry.Value, StringComparison.OrdinalIgnoreCase))
                return value;
        }
        string[] accepted = [.. choices.Select(choice => choice.Name)];
        throw new FailureException(new PolicyFailure.BadSettingValue(entry.Origin, entry.Key, entry.Value, accepted));
    }
}
