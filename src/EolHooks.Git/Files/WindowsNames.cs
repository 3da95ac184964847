using System.Buffers;
using System.Runtime.Versioning;

namespace EolHooks.Git.Files;

/// <summary>A commit made elsewhere, or a command in Git Bash, can make a name that Windows takes for something else.</summary>
[SupportedOSPlatform("windows")]
internal static class WindowsNames
{
    private static readonly SearchValues<char> Forbidden = SearchValues.Create("<>:\"|?*\\");

    /// <summary>
    /// False for a device such as nul, a stream such as a:b, "a." which would open "a", and what no name may hold.
    /// </summary>
    public static bool IsOrdinary(string path)
    {
        var name = path.AsSpan(path.LastIndexOf('/') + 1);
        return name is [.., not ('.' or ' ')]
            && !name.ContainsAny(Forbidden)
            && !name.ContainsAnyInRange('\0', '\u001F')
            && !Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal);
    }
}
