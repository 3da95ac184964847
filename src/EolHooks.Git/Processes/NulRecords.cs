using System.Text;
using EolHooks.Core;

namespace EolHooks.Git.Processes;

/// <summary>Reads and writes git's NUL-terminated records.</summary>
internal ref struct NulRecords(ReadOnlySpan<byte> output)
{
    private ReadOnlySpan<byte> _rest = output;

    public readonly bool AtEnd => _rest.IsEmpty;

    public ReadOnlySpan<byte> Next()
    {
        var end = _rest.IndexOf((byte)0);
        if (end < 0)
            throw Malformed(_rest);
        var record = _rest[..end];
        _rest = _rest[(end + 1)..];
        return record;
    }

    public RepoPath NextPath() => RepoPath.FromBytes(Next());

    public static List<RepoPath> Paths(ReadOnlySpan<byte> output)
    {
        var paths = new List<RepoPath>();
        for (var records = new NulRecords(output); !records.AtEnd;)
            paths.Add(records.NextPath());
        return paths;
    }

    public static byte[] Join(IEnumerable<string> records)
    {
        using var input = new MemoryStream();
        foreach (var record in records)
            input.Write(RawText.Encode(record, extra: 1));
        return input.ToArray();
    }

    public static byte[] Lines(IEnumerable<string> lines) =>
        Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n")));

    public static FailureException Malformed(ReadOnlySpan<byte> output) =>
        new(new GitFailure.MalformedOutput(RawText.Decode(output[..Math.Min(output.Length, 80)])));
}
