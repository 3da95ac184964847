using EolHooks.Core;

namespace EolHooks;

internal static class RawArguments
{
    /// <summary>The runtime replaces bytes that are not UTF-8. Linux still has them.</summary>
    public static string[] Recover(string[] decoded)
    {
        const string Source = "/proc/self/cmdline";
        if (!Array.Exists(decoded, argument => argument.Contains('\uFFFD')) || !File.Exists(Source))
            return decoded;
        var all = RawText.Decode(File.ReadAllBytes(Source)).Split('\0')[..^1];
        return all.Length > decoded.Length ? all[^decoded.Length..] : decoded;
    }
}
