using EolHooks.Core;
using EolHooks.Core.Policy;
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
        foreach (var (path, content) in Policy.Named(AttributeReader.FileName))
        {
            if (WhyGitIgnores(content) is { } reason)
                yield return new Note.UnreadPolicyFile(path, reason);
        }
        foreach (var link in Policy.UnreadLinks)
            yield return new Note.UnreadPolicyFile(link, WhyUnread(link));
        foreach (var name in Miscased())
            yield return new Note.WrongLetterCase(name);

        var hasStagedSettings = Policy.Source == PolicySource.Index && Policy.Files.ContainsKey(PolicyFiles.SettingsPath);
        if (hasStagedSettings && Policy.HasUnstagedChanges(PolicyFiles.SettingsPath))
            yield return new Note.UnstagedSettings();
        foreach (var ignored in attributes.IgnoredByGit)
            yield return new Note.IgnoredAttribute(ignored);

        // Prettier's configs concern only the disk, and a commit does not wait for them.
        foreach (var problem in Policy.Source == PolicySource.Disk ? Policy.SettingsProblems : Policy.EditorConfigs.Problems)
            yield return new Note.UnreadSetting(problem);
    }

    public static UnreadPolicyReason? WhyGitIgnores(ReadOnlySpan<byte> attributes) =>
        attributes.Contains((byte)0) ? UnreadPolicyReason.WideEncoding
        : attributes.TrimEnd("\r\n"u8) is var text && text.Contains((byte)'\r') && !text.Contains((byte)'\n')
            ? UnreadPolicyReason.LoneCrEndings
        : null;

    public static UnreadPolicyReason WhyUnread(RepoPath link) =>
        link.Name is AttributeReader.FileName ? UnreadPolicyReason.AttributesLink : UnreadPolicyReason.UnstoredLink;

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
