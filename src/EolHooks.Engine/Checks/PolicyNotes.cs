using EolHooks.Core;
using EolHooks.Core.Rules;
using EolHooks.Engine.Selections;
using EolHooks.Git;
using EolHooks.Git.Conversions;

namespace EolHooks.Engine.Checks;

/// <summary>Finds the policy that a user wrote but that is not in force.</summary>
public sealed class PolicyNotes(Repository repository, Selection selection)
{
    private PolicyFiles Policy => selection.Policy;

    public IEnumerable<Note> About(AttributeTable attributes)
    {
        foreach (var (path, content) in Policy.Files)
        {
            if (path.Name is AttributeReader.FileName && WhyGitIgnores(content) is { } why)
                yield return new($"git ignores {path}, and so does eolhooks: {why}.", IsUrgent: true);
        }
        foreach (var link in Policy.UnreadLinks)
            yield return new($"{link} is not read: {WhyUnread(link)}.", IsUrgent: link.Name is AttributeReader.FileName);
        foreach (var name in Miscased())
            yield return new($"{name} is not read on every system: its name must be {name.ToLowerInvariant()}, in lower case.");
        var hasStagedSettings = Policy.Source == PolicySource.Index && Policy.Files.ContainsKey(PolicyFiles.SettingsPath);
        if (hasStagedSettings && Policy.HasUnstagedChanges(PolicyFiles.SettingsPath))
            yield return new($"{Settings.FileName} has unstaged changes. The staged version counts; to use yours, git add it.");

        foreach (var ignored in attributes.IgnoredByGit)
        {
            yield return new(
                $"git ignores the attribute {ignored}. Names and values are in lower case: text, text=auto, eol=lf, eol=crlf, binary, eolhooks."
            );
        }
    }

    public static string? WhyGitIgnores(ReadOnlySpan<byte> attributes) =>
        attributes.Contains((byte)0) ? "it is saved as UTF-16 or UTF-32. Save it as UTF-8"
        : attributes.TrimEnd("\r\n"u8) is var text && text.Contains((byte)'\r') && !text.Contains((byte)'\n')
            ? "its lines end in CR alone. Save it with LF"
        : null;

    public static string WhyUnread(RepoPath link) =>
        link.Name is AttributeReader.FileName
            ? "it is a symbolic link, which git does not follow. Replace it with a copy"
            : "it is a symbolic link, and it or its target is not stored in this repository. Add both, or replace it with a copy";

    private IEnumerable<string> Miscased() =>
        Policy.Source == PolicySource.Commit
            ? []
            : Directory
                .EnumerateFiles(repository.Layout.WorkRoot, ".*")
                .Select(file => Path.GetFileName(file))
                .Where(name =>
                    PolicyFiles.Names.Contains(name, StringComparer.OrdinalIgnoreCase) && !PolicyFiles.Names.Contains(name)
                );
}
