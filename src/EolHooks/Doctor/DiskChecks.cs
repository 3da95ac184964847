using EolHooks.Advisors;
using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Engine.Diagnostics;
using EolHooks.Engine.Proposals;
using EolHooks.Reports;
using EolHooks.Wording;
using static EolHooks.Core.Policy.DiskEndingReason;

namespace EolHooks.Doctor;

/// <summary>Whether each file has the ending that it needs, here and in any other checkout. One check for each cause.</summary>
internal sealed class DiskChecks(TrackedFiles files, DoctorAdvisor advisor)
{
    private readonly List<UnmetNeed> _unmet = files.UnmetNeeds(SetupGoal.AnyClone);

    private string WhoAsksForLf =>
        For(Prettier).Count == 0 ? ".editorconfig asks"
        : For(EditorConfigLf).Count == 0 ? "prettier asks"
        : ".editorconfig and prettier ask";

    public IEnumerable<DoctorCheck> Run() =>
        [
            Check("scripts", "every script is checked out with LF", "a script with CRLF does not run", For(Script, Shebang)),
            Check(
                "read-by-shell",
                "every file that a shell reads, such as .env, is checked out with LF",
                "a shell takes each CR for a part of the line",
                For(ReadByShell)
            ),
            Check(
                "batch-files",
                "every batch file is checked out with CRLF",
                "cmd.exe may miss a label in a file with LF",
                For(CrlfFormat).FindAll(IsBatchFile)
            ),
            Check(
                "crlf-formats",
                "every other format that needs CRLF is checked out with it",
                "the format needs CRLF",
                For(CrlfFormat).FindAll(unmet => !IsBatchFile(unmet))
            ),
            Check(
                "data-files",
                "every patch, and all other files whose endings are data, are checked out as stored",
                "a patch or other data must keep its stored line endings",
                For(EndingsAreData)
            ),
            Check(
                "formatters",
                "every file for which .editorconfig or prettier asks for LF is checked out with it",
                $"{WhoAsksForLf} for LF",
                For(EditorConfigLf, Prettier)
            ),
            .. Notes(),
            .. Submodules(),
        ];

    private static bool IsBatchFile(UnmetNeed unmet) => unmet.File.Path.Extension is "bat" or "cmd" or "btm";

    /// <summary>Where the files have the wrong ending. All of them need the same one.</summary>
    private static string Where(List<UnmetNeed> unmet)
    {
        var (wrong, system) = unmet[0].File.Need?.Ending == Ending.Crlf ? ("LF", "Linux or macOS") : ("CRLF", "Windows");
        var stored = unmet[0].File.Need?.Ending == Ending.Crlf ? "mixed endings" : wrong;
        var sentences = unmet
            .GroupBy(
                need => (need.File.IsStoredWrongly, IsHere: need.IsWrongHere && !need.File.IsStoredWrongly),
                need => need.File.Path
            )
            .OrderBy(same => (same.Key.IsStoredWrongly, !same.Key.IsHere))
            .Select(same =>
            {
                var paths = same.ToList();
                var subject = same.Key switch
                {
                    (true, _) =>
                        $"{Words.Count(paths.Count, "file is", "files are")} stored with {stored}, which has no local repair",
                    (_, true) => $"{Words.Count(paths.Count, "file has", "files have")} {wrong} on this disk",
                    _ => $"{Words.Count(paths.Count, "file gets", "files get")} {wrong} in a {system} checkout",
                };
                return $"{subject}: {PathList.Of(paths)}";
            });
        return string.Join(". ", sentences);
    }

    private List<UnmetNeed> For(params DiskEndingReason[] reasons) =>
        _unmet.FindAll(unmet => unmet.File.Need is { } need && reasons.Contains(need.Reason));

    private DoctorCheck Check(string name, string passed, string cause, List<UnmetNeed> unmet) =>
        unmet.Count == 0
            ? new(name, passed)
            : new(name, $"{cause}. {Where(unmet)}")
            {
                Failed = true,
                Advice = advisor.ToFix(hasLocalRepair: unmet.Exists(need => !need.File.IsStoredWrongly)),
            };

    private IEnumerable<DoctorCheck> Notes()
    {
        var noted = _unmet.ToLookup(unmet => unmet.File.Noted);
        foreach (var (name, kind) in DoctorAdvisor.NotedChecks)
        {
            // One database may be migrated from several machines. The others matter only where they are wrong.
            var unmet = noted[kind].Where(need => need.IsWrongHere || kind == NotedFiles.Migrations).ToList();
            if (unmet.Count == 0)
                continue;
            var (cause, condition) = kind switch
            {
                NotedFiles.Migrations => (
                    "a database keeps the checksum of each migration, and these are stored with LF",
                    "your databases were migrated from files with LF"
                ),
                NotedFiles.TestData => (
                    "test data and vendored or generated files may need the LF that is stored",
                    "a test or a build needs those files with LF"
                ),
                _ => (".editorconfig asks for CRLF", "CRLF is right, and .gitattributes should say eol=crlf"),
            };
            var otherWay = "Either have git check them out with eol=crlf, or take end_of_line = crlf out of .editorconfig.";
            yield return new(name, $"{cause}. {Where(unmet)}")
            {
                Advice = advisor.ToInclude(name, condition) with
                {
                    Instructions = kind == NotedFiles.EditorConfigCrlf ? otherWay : null,
                },
            };
        }
    }

    private IEnumerable<DoctorCheck> Submodules()
    {
        if (files.OfSubmodules() is not var (repairable, storedWithCrlf))
            yield break;
        yield return DoctorCheck.OfFiles(
            "submodule-files",
            repairable,
            "every file in a submodule has the ending that it needs on this disk",
            "checked out with the wrong line endings, or always shown as modified",
            advisor.ToFix(hasLocalRepair: true)
        );
        if (storedWithCrlf.Count > 0)
        {
            yield return new("submodule-scripts", $"stored with CRLF, which has no local repair: {PathList.Of(storedWithCrlf)}")
            {
                Advice = Advice.None with { Instructions = "They run only after that project commits them with LF." },
            };
        }
    }
}
