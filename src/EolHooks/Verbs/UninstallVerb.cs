using System.CommandLine;
using EolHooks.Git;
using EolHooks.Installing;
using EolHooks.Reports;

namespace EolHooks.Verbs;

internal sealed class UninstallVerb : Verb
{
    private readonly Argument<string> _folder;

    public UninstallVerb()
        : base("uninstall", "Reverse install, and put earlier hooks back.", "uninstall") =>
        _folder = Operand("dir", "The repository. The default is the current folder.", optional: true);

    protected override Exit Run(ParseResult parsed)
    {
        using var repository = Repository.Open(parsed.GetValue(_folder));
        var idle = true;
        foreach (var line in new Uninstaller(repository).Uninstall())
        {
            Terminal.Out.Say(line);
            idle = false;
        }
        if (idle)
            Terminal.Out.Say("nothing to remove: this repository has no install of its own.");
        return Exit.Clean;
    }
}
