namespace EolHooks.Core.Policy;

/// <summary>Something in another tool's settings that cannot be read, and so asks for no ending.</summary>
public abstract record SettingsProblem(RepoPath File)
{
    /// <summary>A prettier config that is a program, names a shared one, or is in a syntax that is not read.</summary>
    public sealed record UnsupportedPrettierConfig(RepoPath File) : SettingsProblem(File);

    public sealed record InvalidPrettierConfig(RepoPath File) : SettingsProblem(File);

    /// <summary>A value of end_of_line that the EditorConfig specification does not have.</summary>
    public sealed record InvalidEndOfLine(RepoPath File, string Value) : SettingsProblem(File);
}
