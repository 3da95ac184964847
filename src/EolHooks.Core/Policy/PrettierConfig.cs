using System.Text.Json;
using System.Text.Json.Nodes;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace EolHooks.Core.Policy;

/// <summary>What one prettier config in JSON or YAML says about endOfLine.</summary>
internal sealed class PrettierConfig
{
    private const int LargestConfig = 64 * 1024;
    private const int MostNesting = 64;

    private readonly string? _endOfLine;
    private readonly List<(PathGlob[] Files, PathGlob[] Excluded, string EndOfLine)> _overrides = [];

    private PrettierConfig(YamlMappingNode options)
    {
        _endOfLine = EndOfLineIn(options);
        foreach (var entry in (Child(options, "overrides") as YamlSequenceNode)?.Children ?? [])
        {
            if (EndOfLineIn(Child(entry, "options")) is { } value)
                _overrides.Add((Globs(Child(entry, "files")), Globs(Child(entry, "excludeFiles")), value));
        }
    }

    /// <returns>Null if the text is not a valid config.</returns>
    public static PrettierConfig? Parse(string text)
    {
        try
        {
            if (text.Length > LargestConfig || IsNestedTooDeeply(text = WithoutJsonLayout(text)))
                return null;
            var stream = new YamlStream();
            stream.Load(new StringReader(text));
            return stream.Documents switch
            {
                [] or [{ RootNode: YamlScalarNode { Value: "" or null } }] => new([]),
                [{ RootNode: YamlMappingNode options }] => new(options),
                _ => null,
            };
        }
        catch (Exception failure) when (failure is YamlException or ArgumentException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>Null where the config does not set it.</summary>
    /// <param name="relative">From the folder of the config.</param>
    public string? EndOfLine(string relative) =>
        _overrides
            .FindLast(entry =>
                entry.Files.Any(glob => glob.Matches(relative)) && !entry.Excluded.Any(glob => glob.Matches(relative))
            )
            .EndOfLine
        ?? _endOfLine;

    /// <summary>JSON is YAML too, except that it may be indented with tabs.</summary>
    private static string WithoutJsonLayout(string text)
    {
        try
        {
            return JsonNode.Parse(text)?.ToJsonString() ?? text;
        }
        catch (JsonException)
        {
            return text;
        }
    }

    // Loading a document recurses, and a stack overflow cannot be caught.
    private static bool IsNestedTooDeeply(string text)
    {
        var (parser, depth) = (new Parser(new StringReader(text)), 0);
        while (depth <= MostNesting && parser.MoveNext())
            depth += parser.Current?.NestingIncrease ?? 0;
        return depth > MostNesting;
    }

    private static string? EndOfLineIn(YamlNode? options) =>
        Child(options, "endOfLine") switch
        {
            null => null,
            YamlScalarNode { Value: "lf" or "crlf" or "cr" or "auto" } known => known.Value,
            _ => throw new ArgumentOutOfRangeException(nameof(options)),
        };

    private static YamlNode? Child(YamlNode? node, string key) =>
        node is YamlMappingNode mapping && mapping.Children.TryGetValue(key, out var child) ? child : null;

    private static PathGlob[] Globs(YamlNode? node) =>
        [
            .. (node is YamlSequenceNode list ? list.Children : [node!])
                .OfType<YamlScalarNode>()
                .Select(pattern => new PathGlob(pattern.Value is ['.', '/', .. var rest] ? "/" + rest : pattern.Value ?? "")),
        ];
}
