using EolHooks.Git.Processes;

namespace EolHooks.Git.Commits;

internal static class StoredHistory
{
    /// <summary>A push sends the commits themselves, and never what git replace shows in their place.</summary>
    public static GitCommand WithoutReplaceRefs(this GitCommand git) => git.WithVariable("GIT_NO_REPLACE_OBJECTS", "1");
}
