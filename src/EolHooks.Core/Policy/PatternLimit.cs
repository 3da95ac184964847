namespace EolHooks.Core.Policy;

/// <summary>How far a pattern for one file may reach, so that it also fits the files of its kind that come later.</summary>
/// <param name="Folder">The widest folder, with its slash. Empty for the root, and null for the file alone.</param>
public sealed record PatternLimit(string? Folder)
{
    public static readonly PatternLimit ItsType = new("");

    /// <summary>Whether every file in that folder is of the kind.</summary>
    public bool IsWholeFolder { get; init; }

    /// <summary>A pattern for names that tells the kind anywhere.</summary>
    public string? Name { get; init; }

    /// <summary>For a file whose extension may say nothing. It gets a pattern only together with other files.</summary>
    public static PatternLimit OnlyShared(string? folder) => new(folder) { IsOnlyShared = true };

    /// <summary>The same, within the file's top folder.</summary>
    public static PatternLimit Near(RepoPath path) => OnlyShared(path.Folders().ElementAtOrDefault(1));

    /// <summary>For a line in a file of this folder, which can speak of nothing outside it.</summary>
    public PatternLimit Within(string folder) =>
        folder.Length == 0 ? this : this with { Folder = Folder?.Length < folder.Length ? folder : Folder, Name = null };

    public bool IsOnlyShared { get; private init; }
}
