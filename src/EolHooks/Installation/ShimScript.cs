using EolHooks.Core;

namespace EolHooks.Installation;

/// <summary>The text of one of the scripts in hooks/, with its parts spliced in and its values filled in.</summary>
internal sealed record ShimScript(string Template, ToolLocation Location, IReadOnlyList<(string Name, string Value)> Values)
{
    private const string Include = "# @INCLUDE ";

    /// <summary>The hook that it serves, if any.</summary>
    private string? Hook => Values.FirstOrDefault(value => value.Name == "HOOK").Value;

    /// <summary>
    /// Whether the #! line must name no path. On Windows pre-commit reads that line itself, and knows of no /bin/sh.
    /// Elsewhere env would cost a process and need a PATH.
    /// </summary>
    public bool FindsShellOnPath { get; init; } = OperatingSystem.IsWindows();

    public List<string> Lines()
    {
        Dictionary<string, string> values = new(Values.Select(value => KeyValuePair.Create(value.Name, value.Value)))
        {
            ["TOOL"] = Location.Tool,
            ["HOST"] = Location.Host,
        };
        var lines = Read(Template).Select(line => Fill(line, values)).Append("").ToList();
        if (FindsShellOnPath && HookNames.Adoptable.Contains(Hook))
            lines[0] = "#!/usr/bin/env sh";
        return lines;
    }

    private static string Fill(string line, Dictionary<string, string> values) =>
        line.Split('=') is [var variable, ['@', .. var name, '@']] && values.TryGetValue(name, out var value)
            ? $"{variable}={Quoting.Shell(value)}"
            : line;

    private static bool IsForLinter(string line) => line.TrimStart().StartsWith("# shellcheck ", StringComparison.Ordinal);

    private IEnumerable<string> Read(string name)
    {
        using var reader = new StreamReader(
            typeof(ShimScript).Assembly.GetManifestResourceStream(name)
                ?? throw new InvalidOperationException($"hooks/{name} was not built in.")
        );
        // The checkout that this was built from may have had CRLF.
        var lines = reader.ReadToEnd().Replace("\r", "").TrimEnd('\n').Split('\n').Where(line => !IsForLinter(line));
        return lines.SelectMany(line =>
            line.StartsWith(Include, StringComparison.Ordinal) ? Part(line[Include.Length..^1]) : [line]
        );
    }

    private IEnumerable<string> Part(string name) =>
        name switch
        {
            "ours" => Read(Values.Any(value => value.Name == "GLOBAL") ? "forward" : "start"),
            "guard" => Hook == HookNames.PostIndexChange ? Read("conflict-guard") : [],
            _ => Read(name),
        };
}
