using EolHooks.Core.Policy;
using EolHooks.Core.RepairPlans;
using EolHooks.Core.Rules;

namespace EolHooks.Tests.Core;

public class DiskEndingTests
{
    private const string Script = "#!/bin/sh\ntrue\n";
    private const string Patch = "--- a/x\n+++ b/x\n@@ -1 +1 @@\n-a\n+b\n";

    [TestCase("App.cs", Week, "", "", null, "")]
    [TestCase("run", Script, "", "", null, "Script Lf")]
    [TestCase("run", Script, "text eol=lf", "", null, "Script Lf")]
    [TestCase("run", Script, "text eol=crlf", "", null, "EolAttribute Crlf")]
    [TestCase("run", Script, "", "text eol=crlf", null, "Script Lf")]
    [TestCase("run", Script, "-eolhooks", "", null, "")]
    [TestCase("cli.js", Script, "", "", "crlf", "Shebang Lf")]
    [TestCase("lib.sh", Week, "", "", null, "ReadByShell Lf")]
    [TestCase("app/.env.production", Week, "", "", null, "ReadByShell Lf")]
    [TestCase(".env", Week, "", "-text eolhooks=crlf", null, "ReadByShell Lf")]
    [TestCase(".env", Week, "eolhooks=crlf", "", null, "EolAttribute Crlf")]
    [TestCase("app.properties", Week, "", "", null, "")]
    [TestCase("go.bat", Week, "", "text eol=lf", "lf", "CrlfFormat Crlf")]
    [TestCase("go.bat", Week, "text eol=lf", "", null, "EolAttribute Lf")]
    [TestCase("a.patch", Patch, "", "", "lf", "EndingsAreData ")]
    [TestCase("a.patch", Patch, "-text", "", null, "EndingsAreData ")]
    [TestCase("a.ps1", "a\n# SIG # Begin signature block\n", "", "", null, "MayBeData ")]
    [TestCase("out.golden", Week, "", "", "lf", "MayBeData ")]
    [TestCase("migrations/1.sql", Week, "", "", "lf", "MayBeData ")]
    [TestCase("App.cs", Week, "", "", "lf", "EditorConfigLf Lf")]
    [TestCase("App.cs", Week, "", "", "crlf", "EditorConfigCrlf Crlf")]
    [TestCase("App.cs", Week, "", "text eol=lf", "crlf", "EolAttribute Lf")]
    [TestCase("App.cs", Week, "", "-text eolhooks=crlf", "lf", "")]
    [TestCase("App.cs", Week, "", "", "\"lf\"", "")]
    [TestCase("a.png", Png, "", "", "lf", "")]
    public void The_first_reason_decides(string path, string content, string own, string forAll, string editors, string need)
    {
        var found = DiskEnding.For(new Change(content, path, own, null, editors, forAll).Input);
        Assert.That(found is null ? "" : $"{found.Reason} {found.Ending}", Is.EqualTo(need));
    }

    [TestCase("App.cs", Week, null, "", false)]
    [TestCase("run", Script, null, "wrong-ending:1", true)]
    [TestCase("cli.js", Script, null, "wrong-ending:1:warn", true)]
    [TestCase(".env", Week, null, "wrong-ending:1:warn", true)]
    [TestCase("App.cs", Week, "lf", "wrong-ending:1:warn", true)]
    [TestCase("a.patch", Patch, null, "wrong-ending:1:warn", false)]
    [TestCase("out.golden", Week, "lf", "", false)]
    [TestCase("go.bat", Week, "lf", "", false)]
    public void A_Windows_checkout_is_reported_only_where_the_file_needs_LF(
        string path,
        string stored,
        string editors,
        string findings,
        bool repaired
    )
    {
        var file = OnDisk(Crlf(stored), path, stored, editors, AutoCrlf.True);
        Assert.That((file.Verdict, file.Repaired), Is.EqualTo((findings, repaired ? stored : Crlf(stored))));
    }

    [TestCase("App.cs", "lf")]
    [TestCase(".env", null)]
    [TestCase("out.golden", null)]
    public void The_LF_that_a_file_needs_is_not_converted_back(string path, string editors) =>
        Assert.That(OnDisk(Week, path, Week, editors, AutoCrlf.True).Verdict, Is.Empty);

    [TestCase("go.bat", Week, null)]
    [TestCase("App.cs", Week, "crlf")]
    [TestCase(".env", Clean, null)]
    public void A_need_that_the_stored_file_rules_out_takes_an_attribute(string path, string stored, string editors)
    {
        var finding = OnDisk(stored, path, stored, editors, AutoCrlf.False).Findings.Single();
        Assert.That((finding.Severity, finding.RepairBlocker), Is.EqualTo((Severity.Warn, new RepairBlocker.NeedsAttribute())));
    }

    [Test]
    public void A_patch_that_the_user_wrote_with_CRLF_is_not_reported() =>
        Assert.That(OnDisk(Crlf(Patch + "+c\n"), "a.patch", Patch, null, AutoCrlf.False).Verdict, Is.Empty);

    [TestCase(".env", "A=1\n")]
    [TestCase("App.cs", "A=1\r\n")]
    public void A_repair_of_the_staged_file_gives_the_working_file_what_it_needs(string path, string onDisk)
    {
        var staged = new Change("A=1\r\r\n", path) { AutoCrlf = AutoCrlf.True };
        var repaired = WorkingRepair.Apply(staged.Repair, Bytes(staged.Content), staged.Input.Policy, staged.Input.Config, false);
        Assert.That(Text(repaired), Is.EqualTo(onDisk));
    }

    [Test]
    public void The_commit_hook_still_lets_a_file_that_needs_LF_only_on_disk_be_stored_with_CRLF() =>
        Assert.That(new Change(Crlf(Script), "a.env").Verdict, Is.Empty);

    private static Change OnDisk(string content, string path, string stored, string editors, AutoCrlf autoCrlf) =>
        new(content, path, Before: [stored], EditorConfig: editors) { Basis = CheckBasis.Working, AutoCrlf = autoCrlf };
}
