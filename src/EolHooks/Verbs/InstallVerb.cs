using System.CommandLine;
using EolHooks.Core.Judging;
using EolHooks.Git;
using EolHooks.Installing;
using EolHooks.Reports;

namespace EolHooks.Verbs;

internal sealed class InstallVerb : Verb
{
    private readonly Option<string> _mode;
    private readonly Option<bool> _mergeDriver,
        _prePush,
        _server,
        _force;
    private readonly Argument<string> _folder;

    public InstallVerb()
        : base(
            "install",
            "Write the hooks into a repository.",
            "install",
            "install --mode fix --merge-driver",
            "install --server --mode block /srv/git/app.git"
        )
    {
        _folder = Operand("dir", "The repository. The default is the current folder.", optional: true);
        _mode = Adopt(new Option<string>("--mode") { Description = "What the hooks do about damage in this clone." });
        _mode.AcceptOnlyFromAmong([.. Settings.Modes.Select(mode => mode.Name)]);
        _mergeDriver = Flag(
            "--merge-driver",
            "Settle line-ending conflicts inside git. -Xours and -Xtheirs then have no effect."
        );
        _prePush = Flag("--pre-push", "Also check what is pushed.");
        _server = Flag("--server", "Install pre-receive alone, for a repository that others push to.");
        _force = Flag("--force", "Install even into a hooks folder that is shared or inside the work tree.");
    }

    protected override Exit Run(ParseResult parsed)
    {
        using var repository = Repository.Open(parsed.GetValue(_folder));
        new Installer(repository, Terminal.Out.Say).Install(
            new(
                parsed.GetValue(_mode),
                parsed.GetValue(_mergeDriver),
                parsed.GetValue(_prePush),
                parsed.GetValue(_server),
                parsed.GetValue(_force)
            )
        );
        return Exit.Clean;
    }
}
