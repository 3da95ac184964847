using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Git;
using EolHooks.Selecting;

namespace EolHooks.Inspecting;

/// <summary>Finds the policy that a user wrote but that is not in force.</summary>
internal sealed class PolicyNotes(Repository repository, Selection selection)
{
    private PolicyFiles Policy => selection.Policy;

    /// <summary>The .gitattributes files above the candidates that differ on disk from their staged version.</summary>
    public List<RepoPath> UnstagedAttributeFiles()
    {
        if (Policy.Source != PolicySource.Index)
            return [];
        var folders = selection.Candidates.Select(candidate => candidate.Path).DistinctBy(path => path.Folder).SelectMany(path => path.Folders()).Distinct();
        return [.. folders.Select(folder => new RepoPath(folder + AttributeReader.FileName)).Where(DiffersOnDisk)];
    }

    public IEnumerable<Note> About(AttributeTable attributes)
    {
        foreach (var (path, content) in Policy.Files)
        {
            if (path.Name is AttributeReader.FileName && WhyGitIgnores(content) is { } why)
                yield return new($"git ignores {path}, and so does eolhooks: {why}.", IsUrgent: true);
            if (!PolicyFiles.Names.Contains(path.Name.ToString()))
                yield return new($"{path} is not read: its name must be {path.Text.ToLowerInvariant()}, in lower case.");
        }
        if (Policy.Source == PolicySource.Index && Policy.Files.ContainsKey(PolicyFiles.SettingsPath) && DiffersOnDisk(PolicyFiles.SettingsPath))
            yield return new($"{Settings.FileName} has unstaged changes. The staged version counts; to use yours, git add it.");
        foreach (var ignored in attributes.Kinds.SelectMany(kind => kind.IgnoredByGit()).Distinct())
            yield return new($"git ignores the attribute {ignored}. Names and values are in lower case: text, text=auto, eol=lf, eol=crlf, binary, eolhooks.");
    }

    public static string? WhyGitIgnores(ReadOnlySpan<byte> attributes) =>
        attributes.Contains((byte)0) ? "it is saved as UTF-16 or UTF-32. Save it as UTF-8"
        : attributes.TrimEnd("\r\n"u8) is var text && text.Contains((byte)'\r') && !text.Contains((byte)'\n') ? "its lines end in CR alone. Save it with LF"
        : null;

    // Git reads the staged version of a file that is missing on disk.
    private bool DiffersOnDisk(RepoPath path) =>
        repository.WorkTree.Read(path) is { } onDisk
        && !ByteWise.StripCr(onDisk).AsSpan().SequenceEqual(ByteWise.StripCr(Policy.Files.GetValueOrDefault(path, [])));
}
