using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Configuration;

/// <param name="Scope">system, global, local, worktree or command.</param>
/// <param name="Key">Section and name are in lower case.</param>
public sealed record ConfigValue(string Scope, string Source, string Key, string? Value)
{
    public string Origin =>
        Source.StartsWith("file:", StringComparison.Ordinal) ? $"{Scope} git config, {Quoting.Name(Source[5..])}" : "git -c";
}

/// <summary>Git's config in every scope, as it stood when the repository was opened.</summary>
public sealed class GitConfig(IReadOnlyList<ConfigValue> values)
{
    public IReadOnlyList<ConfigValue> All => values;

    public IEnumerable<ConfigEntry> OwnSettings =>
        values
            .Where(value => value.Key.StartsWith(Settings.Prefix, StringComparison.Ordinal))
            .Select(value => new ConfigEntry(value.Key, value.Value, value.Origin));

    public CloneConfig Conversion =>
        field ??= new(
            Is("core.autocrlf", "input") ? AutoCrlf.Input
                : IsTrue("core.autocrlf") ? AutoCrlf.True
                : AutoCrlf.False,
            Endings.Parse(this["core.eol"]?.Value?.ToLowerInvariant()) ?? (OperatingSystem.IsWindows() ? Ending.Crlf : Ending.Lf)
        );

    /// <summary>The value in force.</summary>
    public ConfigValue? this[string key] => values.LastOrDefault(value => value.Key == key);

    public string? Local(string key) => values.LastOrDefault(value => value.Key == key && value.Scope == "local")?.Value;

    public bool Is(string key, string value) => value.Equals(this[key]?.Value, StringComparison.OrdinalIgnoreCase);

    public bool IsTrue(string key) => this[key] is { } entry && GitBoolean.Parse(entry.Value) == true;

    /// <summary>Has git parse a file of ours. Includes are not followed.</summary>
    public static Pending<IReadOnlyList<ConfigEntry>> ParseFile(RepositoryContext repository, byte[] content, string origin)
    {
        // Git does not take a lone CR for the end of a line.
        var text = TextEncoding.DecodeSettings(content).Replace("\r\n", "\n").Replace('\r', '\n');
        if (text.Contains('\0'))
            throw new FailureException(new GitFailure.SettingsNotText(origin));
        return repository
            .InCurrentFolder.Start(["config", "--no-includes", "--file", "-", "--list", "-z"], RawText.Encode(text))
            .Then<IReadOnlyList<ConfigEntry>>(result =>
                result.Succeeded
                    ? ParseEntries(result.Output, origin)
                    : throw new FailureException(new GitFailure.SettingsSyntax(origin, result.Error))
            );
    }

    /// <param name="value">Null removes the key.</param>
    public static void WriteLocal(RepositoryContext repository, string key, string? value)
    {
        const int NoSuchKey = 5;
        var result = repository.InCurrentFolder.Run(
            value is null ? ["config", "--local", "--unset-all", key] : ["config", "--local", "--replace-all", key, value]
        );
        if (value is not null || result.ExitCode != NoSuchKey)
            result.OrFail();
    }

    internal static Pending<GitResult> List(GitCommand git) =>
        git.WithCLocale().WithVariable("GIT_CONFIG", null).Start(["config", "--list", "-z", "--show-scope", "--show-origin"]);

    internal static GitConfig Parse(ReadOnlySpan<byte> output)
    {
        var values = new List<ConfigValue>();
        for (var records = new NulRecords(output); !records.AtEnd;)
        {
            var scope = RawText.Decode(records.Next());
            var source = RawText.Decode(records.Next());
            var (key, value) = Split(records.Next());
            values.Add(new(scope, source, key, value));
        }
        return new(values);
    }

    private static List<ConfigEntry> ParseEntries(ReadOnlySpan<byte> output, string origin)
    {
        var entries = new List<ConfigEntry>();
        for (var records = new NulRecords(output); !records.AtEnd;)
        {
            var (key, value) = Split(records.Next());
            entries.Add(new(key, value, origin));
        }
        return entries;
    }

    private static (string Key, string? Value) Split(ReadOnlySpan<byte> record) =>
        record.IndexOf((byte)'\n') is >= 0 and var at
            ? (RawText.Decode(record[..at]), RawText.Decode(record[(at + 1)..]))
            : (RawText.Decode(record), null);
}
