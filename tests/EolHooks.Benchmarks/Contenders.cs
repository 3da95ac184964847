namespace EolHooks.Benchmarks;

/// <summary>The programs to time. A peer that was not given is null.</summary>
internal sealed record Contenders(string Tool, string? Prek, string? PreCommit)
{
    /// <summary>Each peer's command for its mixed-line-ending hook.</summary>
    public string[]?[] Peers(Workbench bench, bool fix, params string[] scope)
    {
        var args = $"args: [--fix={(fix ? "auto" : "no")}]";
        string[]? Command(string? program, string name, string repo, string hook)
        {
            var config = Path.Join(bench.Home, $"{name}-{fix}.yaml");
            File.WriteAllText(config, $"repos:\n- repo: {repo}\n  hooks:\n  - {{id: mixed-line-ending, {hook}{args}}}\n");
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
