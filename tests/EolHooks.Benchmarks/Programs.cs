namespace EolHooks.Benchmarks;

/// <summary>The programs to time. A peer that was not given is null.</summary>
internal sealed record Programs(string Tool, string? Prek, string? PreCommit)
{
    /// <summary>Each peer's command for its mixed-line-ending hook.</summary>
    public string[]?[] Peers(SampleRepository repo, bool fix, params string[] scope)
    {
        var args = $"args: [--fix={(fix ? "auto" : "no")}]";
        string[]? Command(string? program, string name, string source, string hook)
        {
            var config = Path.Join(repo.Home, $"{name}-{fix}.yaml");
            File.WriteAllText(config, $"repos:\n- repo: {source}\n  hooks:\n  - {{id: mixed-line-ending, {hook}{args}}}\n");
            return program is null ? null : [program, "run", "-c", config, .. scope];
        }

        return
        [
            Command(Prek, "prek", "builtin", ""),
            Command(
                PreCommit,
                "pre-commit",
                "local",
                "name: mixed line ending, entry: mixed-line-ending, language: system, types: [text], "
            ),
        ];
    }
}
