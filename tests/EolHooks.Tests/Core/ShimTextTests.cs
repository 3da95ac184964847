using EolHooks.Installation;

namespace EolHooks.Tests.Core;

public class ShimTextTests
{
    [TestCase("#!/bin/sh -e\n", "/bin/sh -e", "sh")]
    [TestCase("#!/usr/bin/env bash\n", "/usr/bin/env bash", "bash")]
    [TestCase("#!/bin/bash\r\n", "", "bash")]
    [TestCase("#!C:/Program\\ Files/Git/usr/bin/sh.exe\n", "", "sh")]
    [TestCase("#!C:\\Program Files\\Git\\bin\\bash.exe\r\n", "", "bash")]
    [TestCase("#!/usr/bin/env pwsh\n", "", "")]
    public void The_shell_of_a_saved_hook(string script, string onUnix, string onWindows) =>
        Assert.That((SavedHook.ShellOf(script, false), SavedHook.ShellOf(script, true)), Is.EqualTo((onUnix, onWindows)));

    [TestCase("pre-commit", false)]
    [TestCase("post-index-change", true)]
    public void A_shim_that_pre_commit_does_not_start_on_Windows_names_bin_sh(string hook, bool onWindows) =>
        Assert.That(FirstLine(hook, onWindows), Is.EqualTo("#!/bin/sh"));

    /// <summary>As parse_interpreter in git's compat/mingw.c, which reads 99 bytes.</summary>
    [Test]
    public void Git_for_Windows_starts_a_shim_with_sh_and_not_with_env()
    {
        var line = FirstLine("pre-commit", onWindows: true);
        Assert.That(line, Has.Length.LessThan(99));
        Assert.That(line[(line.LastIndexOf('/') + 1)..].Split(' ')[0], Is.EqualTo("sh"));
    }

    [TestCase("eolhooks hook pre-commit \"$@\"", "pre-commit", true)]
    [TestCase("'/opt/x/eolhooks.exe' hook \"$name\"", "pre-push", true)]
    [TestCase("dotnet eolhooks check", "pre-commit", true)]
    [TestCase("- { id: eolhooks, stages: [pre-commit] }", "pre-commit", true)]
    [TestCase("- id: eolhooks-pre-push", "pre-push", true)]
    [TestCase("- id: eolhooks-pre-push", "pre-commit", false)]
    [TestCase("eolhooks: { run: eolhooks hook pre-push }", "pre-commit", false)]
    [TestCase("  # eolhooks hook pre-commit", "pre-commit", false)]
    [TestCase("command -v eolhooks >/dev/null || . .husky/eolhooks.sh", "pre-commit", false)]
    [TestCase("cat .eolhooks", "pre-commit", false)]
    public void What_counts_as_a_call(string text, string hook, bool calls) =>
        Assert.That(HookCalls.HasCall(text, hook), Is.EqualTo(calls));

    [TestCase("a: 1", "a: 1\n\nextends:\n  - OURS\n")]
    [TestCase("a: 1\r\n", "a: 1\r\n\r\nextends:\r\n  - OURS\r\n")]
    [TestCase("extends: # more\n    - b.yml\na: 1\n", "extends: # more\n    - OURS\n    - b.yml\na: 1\n")]
    [TestCase("extends:\n- b.yml\n", "extends:\n- OURS\n- b.yml\n")]
    [TestCase("extends: [b.yml]\n", null)]
    [TestCase("{ a: 1 }\n", null)]
    [TestCase("a: 1\n...\n", null)]
    public void A_config_of_lefthook_only_gains_lines(string before, string after) =>
        Assert.That(Lefthook.WithExtends(before), Is.EqualTo(after?.Replace("OURS", Lefthook.OurConfig)));

    private static string FirstLine(string hook, bool onWindows) =>
        new ShimScript("shim", ("HOOK", hook)) { IsForWindows = onWindows }.Lines()[0];
}
