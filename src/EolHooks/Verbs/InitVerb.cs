using System.CommandLine;
using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Diagnosing;
using EolHooks.Engine.Inspecting;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selecting;
using EolHooks.Git;
using EolHooks.Git.Converting;
using EolHooks.Git.Files;
using EolHooks.Reports;

namespace EolHooks.Verbs;

internal sealed class InitVerb : Verb
{
    private static readonly RepoPath Target = new(AttributeReader.FileName);

    private readonly Option<bool> _write;
    private readonly Option<string> _ending;

    public InitVerb()
        : base(
            "init",
            "Propose a .gitattributes from what the repository holds.",
            "init",
            "init --write",
            "init --ending lf --write"
        )
    {
        _write = Flag("--write", "Add the proposal to .gitattributes. Existing rules are kept.");
        _ending = Adopt(
            new Option<string>("--ending") { Description = "The ending to store. The default is the one that most files have." }
        );
        _ending.AcceptOnlyFromAmong("lf", "crlf");
    }

    protected override Exit Run(ParseResult parsed)
    {
        using var repository = Repository.Open();
        var selection = new Scopes(repository).All();
        var existing = Existing(repository, selection);
        var now = new Inspection(repository, selection with { Policy = selection.Policy.With(Target, existing) }, StatusLine.Progress);
        var files = now.Everything();
        var census = new Census(files);
        var converts = now.Attributes.Everywhere.Declared is { Mode: not TextMode.Never };
        var chosen = Endings.Parse(parsed.GetValue(_ending))
            ?? (census.Count(Ending.Crlf) > census.Count(Ending.Lf) && !converts ? Ending.Crlf : Ending.Lf);
        var (proposal, other) = (
            new Proposal(chosen, files, now.Attributes.Everywhere),
            new Proposal(chosen.Other(), files, now.Attributes.Everywhere)
        );

        int Changes(Proposal option) =>
            new Inspection(
                repository,
                selection with
                {
                    Policy = selection.Policy.With(Target, option.ApplyTo(existing)),
                }, StatusLine.Progress
            ).Cases.Count(file => file.Findings.Any(finding => finding.Fixable));

        census.Print();
        var changes = Changes(proposal);
        Show(proposal, changes);
        if (parsed.GetValue(_write))
        {
            Write(repository, proposal, existing, changes);
            return Exit.Clean;
        }
        if (other.First is [var first] && !(converts && other.Ending == Ending.Crlf))
        {
            Terminal.Out.Line(
                $"For a team that stores {other.Ending.Name()}, --ending {other.Ending.Key()} starts with `{first}`, and would change {Words.Count(Changes(other), "file")}."
            );
        }

        if (!proposal.IsEmpty)
            Terminal.Out.Advise(Advice.Run(Remedy.Own("init", "--ending", chosen.Key(), "--write")));
        return Exit.Clean;
    }

    private static byte[] Existing(Repository repository, Selection selection)
    {
        if (repository.WorkTree.Look(Target).Kind is FileKind.Folder or FileKind.Other)
            throw new FailureException($"{Target} is not a regular file, and git does not read it. Replace it with one.");
        var content = repository.WorkTree.Read(Target) ?? selection.Policy.Files.GetValueOrDefault(Target, []);
        return PolicyNotes.WhyGitIgnores(content) is { } why
            ? throw new FailureException($"git ignores {Target}: {why}, and run init again.")
            : content;
    }

    private static void Show(Proposal proposal, int changes)
    {
        Terminal.Out.Line();
        var subject = proposal.IsEmpty ? $"{Target} needs nothing more" : $"Lines for {Target}";
        Terminal.Out.Line(
            new Ink(
                $"{subject}, for a team that stores {proposal.Ending.Name()}. eolhooks fix --all would then change {Words.Count(changes, "file")}.",
                Tone.Strong
            )
        );
        foreach (var line in proposal.First.Concat(proposal.Last))
            Terminal.Out.Line("    " + line);
    }

    private static void Write(Repository repository, Proposal proposal, byte[] existing, int changes)
    {
        if (proposal.IsEmpty)
            return;
        WholeFile.Write(Path.Join(repository.Layout.WorkRoot, Target.Text), proposal.ApplyTo(existing));
        Terminal.Out.Say($"wrote {Target}" + (existing.Length > 0 ? ", and kept its rules." : "."));
        if (changes > 0)
            FixVerb.AdviseOnConversion();
        Terminal.Out.Advise(Advice.Run(Remedy.Git("add", Target.AsPathspec()), changes > 0 ? "eolhooks fix --all, and git commit" : "git commit"));
    }
}
