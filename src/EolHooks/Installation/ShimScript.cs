using EolHooks.Core;
using EolHooks.Locations;

namespace EolHooks.Installation;

/// <summary>The text of one of the scripts in hooks/, with its parts included and its values filled in.</summary>
internal sealed record ShimScript(string Template, params IReadOnlyList<(string Name, string Value)> Values)
{
    /// <summary>
    /// On Windows two programs read this line themselves. Git takes the word after the last slash, and so starts sh. It must not
    /// start env, which takes a path with "=" for a variable and runs nothing. pre-commit knows no /bin/sh there, but it
    /// understands env, and runs the rest of the line.
    /// </summary>
    private const string WindowsShebang = """#!/usr/bin/env -S sh -c 'exec sh "$0" "$@" #/sh '""";

    private const string Include = "# @INCLUDE ";

    public bool IsForWindows { get; init; } = OperatingSystem.IsWindows();

    private string? Hook => ValueOf("HOOK");

    public List<string> Lines()
    {
        var lines = Read(Template).Select(Fill).Append("").ToList();
        if (IsForWindows && HookNames.KnownToManagers.Contains(Hook))
            lines[0] = WindowsShebang;
        return lines;
    }

    private static bool IsForLinter(string line) => line.TrimStart().StartsWith("# shellcheck ", StringComparison.Ordinal);

    private string? ValueOf(string name) =>
        name switch
        {
            "TOOL" => ToolLocation.Current.ForShims().Tool,
            "HOST" => ToolLocation.Current.ForShims().Host,
            _ => Values.FirstOrDefault(value => value.Name == name).Value,
        };

    private string Fill(string line) =>
        line.Split('=') is [var variable, ['@', .. var name, '@']] && ValueOf(name) is { } value
            ? $"{variable}={Quoting.Shell(value)}"
            : line;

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
            "ours" => Read(ValueOf("GLOBAL") is null ? "start" : "forward"),
            "conflict-guard" or "early-exit" when Hook != HookNames.PostIndexChange || ValueOf("GLOBAL") is not null => [],
            "lfs-upload" when Hook != HookNames.PrePush => [],
            _ => Read(name),
        };
}
