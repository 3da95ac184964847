using EolHooks.Advisors;
using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Engine.Diagnostics;
using EolHooks.Engine.Proposals;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Doctor;

/// <summary>Doctor's checks on the tracked files.</summary>
internal sealed class FileChecks(TrackedFiles files, DoctorAdvisor advisor)
{
    private const int MostSections = 3;

    /// <summary>What doctor --fix would do.</summary>
    public SetupPlan Plan => field ??= new(files, new() { CorrectsLines = true });

    public IEnumerable<DoctorCheck> Run() =>
        [
            .. new AttributeChecks(files, advisor).Run(),
            DoctorCheck.OfFiles(
                "always-modified",
                Paths(file => file.IsAlwaysModified),
                "no file is stored with CRLF under text",
                "stored with CRLF under text or eol, so git always shows them as modified",
                advisor.ToFix(hasLocalRepair: true)
            ),
            DoctorCheck.OfFiles(
                "binary-under-text",
                Paths(file => file.IsConvertedBinary),
                "git converts no binary or UTF-16 file",
                "binary or UTF-16, and converted as text",
                advisor.ToFix(hasLocalRepair: true)
            ),
            .. new DiskChecks(files, advisor).Run(),
            EditorConfig(),
            Damage(),
        ];

    private List<RepoPath> Paths(Func<TrackedFile, bool> which) => [.. files.All.Where(which).Select(file => file.Path)];

    private DoctorCheck EditorConfig()
    {
        var check = DoctorCheck.OfFiles(
            "editorconfig",
            Paths(file => file.DisagreesWithEditors),
            ".editorconfig agrees with .gitattributes",
            ".editorconfig asks editors for one ending, and .gitattributes gives the other",
            new([]) { Instructions = "Give these files the same ending in both, and git add the change." }
        );
        if (!check.Failed)
            return check;
        var sections = Plan
            .Additions.Where(addition => addition.File.Name is EditorConfigs.FileName)
            .SelectMany(one => one.Lines);
        var headers = sections.Where(line => line.StartsWith('[')).Take(MostSections).ToList();
        var instructions = $"To follow .gitattributes, .editorconfig needs a section such as {string.Join(", ", headers)}.";
        var advice = advisor.ToFix(hasLocalRepair: false) with { Instructions = instructions };
        return headers.Count == 0 ? check : check with { Advice = advice };
    }

    private DoctorCheck Damage()
    {
        var damage = files.Damage();
        var advice =
            damage.Repairable.Count > 0 ? advisor.ToFix(hasLocalRepair: false)
            : damage.Excluded.Count > 0 ? DoctorAdvisor.ForExcludedDamage(damage.Excluded)
            : DoctorAdvisor.ForManualDamage;
        List<RepoPath> all = [.. damage.Repairable, .. damage.Excluded.Select(file => file.Path), .. damage.ByHand];
        var check = DoctorCheck.OfFiles("damage", all, "no stored file has an error", "stored with errors", advice);
        return !check.Failed && damage.WrongEncoding is { } found
            ? check with { Advice = Advice.None with { Instructions = $"{found.Path}: {found.Message()}" } }
            : check;
    }
}
