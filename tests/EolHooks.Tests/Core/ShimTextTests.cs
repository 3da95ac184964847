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

    [TestCase("pre-commit", true, "#!/usr/bin/env sh")]
    [TestCase("pre-commit", false, "#!/bin/sh")]
    [TestCase("post-index-change", true, "#!/bin/sh")]
    public void On_Windows_a_shim_that_pre_commit_may_start_names_no_path(string hook, bool onWindows, string line) =>
        Assert.That(
            new ShimScript("shim", new("tool", ""), [("HOOK", hook)]) { FindsShellOnPath = onWindows }.Lines()[0],
            Is.EqualTo(line)
        );
}
