using EolHooks.Core;

namespace EolHooks.Git.Processes;

internal sealed record GitResult(string Command, int ExitCode, byte[] Output, string Errors)
{
    public bool Succeeded => ExitCode == 0;

    public string Text => RawText.Decode(Output).TrimEnd('\n');

    public string[] Lines => Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Git's own words, without its prefixes and hints. Empty if it printed none.</summary>
    public string Reason =>
        Quoting.Visible(
            string.Join(
                ' ',
                Errors
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                    .Where(line => !line.StartsWith("hint:", StringComparison.Ordinal))
                    .Select(line => line.Replace("fatal: ", "").Replace("error: ", ""))
                    .Take(4)
            )
        );

    public GitError Error => new(Reason, ExitCode);

    public FailureException Failure() => new(new GitFailure.CommandFailed(Command, Error));

    public byte[] Checked() => Succeeded ? Output : throw Failure();

    public GitResult OrFail() => Succeeded ? this : throw Failure();

    /// <summary>For the commands that answer "no" with exit 1.</summary>
    public GitResult? OrNone() => ExitCode == 1 ? null : OrFail();
}
