using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Wording;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Engine.Checks;
using EolHooks.Engine.Diagnostics;
using EolHooks.Engine.Proposals;
using EolHooks.Engine.Remedies;
using EolHooks.Engine.Selections;
using EolHooks.Reports;

namespace EolHooks.Doctor;

/// <summary>Puts the health of the stored files into doctor's words.</summary>
internal sealed class FileChecks(SelectionChecker checker, PolicyFiles policy)
{
    private const int MostNamed = 3;

    private readonly FileHealth _health = new(checker, policy);

    private static string FixAll => Spell(Scope.Of(ScopeKind.All).Fix);

    public IEnumerable<DoctorCheck> Run() =>
        [
            Attributes(),
            Of(
                "always-modified",
                _health.AlwaysModified,
                "no file is stored with CRLF under text",
                "stored with CRLF under text or eol, so git shows them as modified whenever it looks"
            ),
            Of(
                "binary-under-text",
                _health.ConvertedBinaries,
                "git converts no binary or UTF-16 file",
                "binary or UTF-16, and converted as text"
            ),
            Of(
                "scripts",
                _health.Scripts,
                "every script is checked out with LF",
                "a Windows checkout gives these scripts CRLF, which breaks them"
            ),
            Of(
                "batch-files",
                _health.BatchFiles,
                "every batch file is checked out with CRLF",
                "a checkout can leave these with LF, where cmd.exe may miss a label"
            ),
            Of(
                "crlf-formats",
                _health.OtherCrlfFormats,
                "so is every other format that needs it",
                "their format needs CRLF, and a checkout can leave them with LF"
            ),
            Of(
                "editorconfig",
                _health.EditorConfig,
                ".editorconfig agrees with .gitattributes",
                ".editorconfig asks editors for one ending, and .gitattributes gives the other"
            ),
            Damage(),
        ];

    private static string Spell(Remedy remedy) => CommandText.Of(remedy.In(AdviceReport.Folder));

    private static DoctorCheck Of(string name, FailedFiles failedFiles, string passed, string failed)
    {
        var check = DoctorCheck.Over(name, failedFiles.Files, passed, failed, FixAll);
        return failedFiles.Additions switch
        {
            [] => check,
            [var only] => check with
            {
                Remedy = $"add {Contents(only)} to the end of {only.File}, git add it, and run doctor again:",
                Lines = only.Lines,
            },
            var several => check with
            {
                Remedy = "add these lines to the end of each file, git add them, and run doctor again:",
                Lines = [.. several.SelectMany(addition => addition.Lines.Prepend($"# {addition.File}"))],
            },
        };
    }

    private static string Contents(PolicyFileAddition addition) =>
        (addition.File.Name is EditorConfigs.FileName, addition.Lines) switch
        {
            (true, [var header, _]) => $"the section {header}",
            (true, var lines) => "the sections "
                + string.Join(", ", lines.Where(line => line.StartsWith('[')).Take(MostNamed))
                + (lines.Count > 2 * MostNamed ? " and more" : ""),
            (_, [_]) => "this line",
            _ => "these lines",
        };

    private DoctorCheck Attributes()
    {
        const string Name = "attributes";
        var dead = _health.IneffectiveLines.ToList();
        List<string> problems =
        [
            .. _health.UnreadFiles.Select(file => $"{file.File}: {file.Why}"),
            .. dead.Select(line => $"{line.File}:{line.Dead.Line.Number} `{line.Dead.Line}`: {line.Dead.Why}"),
        ];
        problems.AddRange([
            .. _health
                .IgnoredAttributes.Select(ignored => $"git ignores {ignored}")
                .Where(said => !problems.Exists(known => known.Contains(said, StringComparison.Ordinal))),
        ]);
        return DoctorCheck.Over(Name, problems, "git reads every .gitattributes as written", "correct the file, and git add it") with
        {
            Lines =
            [
                .. dead.Where(line => line.Dead.Replacements.Count > 0)
                    .SelectMany(line => line.Dead.Replacements.Prepend($"# in place of {line.File}:{line.Dead.Line.Number}")),
            ],
        };
    }

    private DoctorCheck Damage()
    {
        var (repairable, inDoubt, byHand) = _health.Damage;
        List<RepoPath> all = [.. repairable, .. inDoubt.Select(file => file.Path), .. byHand];
        var check = DoctorCheck.Over("damage", all, "no stored file has an error", "stored with errors", FixAll);
        if (all.Count == 0)
        {
            return check with
            {
                Hint = _health.WrongEncodings.Select(found => $"{found.Path}: {found.Message()}").FirstOrDefault(),
            };
        }

        if (repairable.Count > 0)
            return check;
        var checkAll = Spell(Remedy.EolHooks("check", "--all"));
        if (inDoubt.Count == 0)
            return check with { Remedy = $"{checkAll}   (it says what each needs, as none has a repair)" };

        var places = inDoubt.Select(file => file.Exclusion?.Place ?? file.Path).Distinct().Take(Remedy.MostPaths);
        var exempt = Remedy.EolHooks(["exempt", .. places.Select(place => place.AsPathspec())]);
        var fix = new Scope(ScopeKind.All, [.. inDoubt.Take(Remedy.MostPaths).Select(file => file.Path.AsPathspec())]).Fix;
        return check with
        {
            Remedy = "these may be someone else's, or test data, so the choice is yours:",
            Lines = [$"If their bytes are meant: {Spell(exempt)}", $"If not: {Spell(fix)}"],
        };
    }
}
