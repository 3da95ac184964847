using System.Buffers;
using System.Text;
using EolHooks.Core;
using EolHooks.Git.Processes;

namespace EolHooks.Git.Objects;

/// <param name="Stage">0, or 1 to 3 for the base, ours and theirs of a conflict.</param>
public sealed record IndexEntry(
    RepoPath Path,
    TreeEntry Entry,
    int Stage,
    bool SkipWorktree = false,
    bool AssumeUnchanged = false
);

/// <summary>What a tree or the index holds at a path.</summary>
public readonly record struct TreeEntry(int Mode, string Id)
{
    public const int FileMode = 0b1000_000_110_100_100;
    public const int ExecutableMode = 0b1000_000_111_101_101;

    private static readonly SearchValues<byte> Hex = SearchValues.Create("0123456789abcdef"u8);

    /// <summary>Not a symbolic link or a submodule.</summary>
    public bool IsFile => Mode >> 12 == FileMode >> 12;

    public bool IsExecutable => Mode == ExecutableMode;

    /// <summary>True of an intent-to-add entry too.</summary>
    public bool IsEmpty =>
        Id is "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391" or "473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7749120a303721813";

    public string OctalMode => Convert.ToString(Mode, 8);

    /// <summary>Whether the text is a whole object id, of either hash.</summary>
    public static bool IsId(string text) => text.Length is 40 or 64 && text.All(char.IsAsciiHexDigit);

    /// <summary>Null where git writes mode 000000: there is no such path.</summary>
    internal static TreeEntry? Parse(ReadOnlySpan<byte> mode, ReadOnlySpan<byte> id)
    {
        var isMode = mode.Length == 6 && !mode.ContainsAnyExceptInRange((byte)'0', (byte)'7');
        if (!isMode || id.Length is not (40 or 64) || id.ContainsAnyExcept(Hex))
            throw NulRecords.Malformed(id);

        var value = 0;
        foreach (var digit in mode)
            value = (value * 8) + digit - '0';
        return value == 0 ? null : new(value, Encoding.ASCII.GetString(id));
    }
}
