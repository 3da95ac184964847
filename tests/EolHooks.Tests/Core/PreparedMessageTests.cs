using EolHooks.Core.Merges;

namespace EolHooks.Tests.Core;

public class PreparedMessageTests
{
    [TestCase("#1 fix\n\n# Conflicts:\n#\ta\n#\tb\n", "#1 fix\n")]
    [TestCase("fix\n; Conflicts:\n;\ta\n", "fix\n")]
    [TestCase("fix\n\n# ------------------------ >8 ------------------------\n# Do not\n#\n# Conflicts:\n#\ta\n", "fix\n")]
    [TestCase("fix\n\n# Conflicts:\n# none so far\n", "fix\n\n# Conflicts:\n# none so far\n")]
    public void Only_gits_list_of_conflicts_is_removed(string prepared, string message) =>
        Assert.That(PreparedMessage.WithoutConflicts(prepared), Is.EqualTo(message));

    [TestCase("Merge\n\n# By A\n# Via B\n* side:\n  one\n", "Merge\n\n* side:\n  one\n")]
    [TestCase("Merge\n\n# By the way\n", "Merge\n\n# By the way\n")]
    public void Only_the_credits_of_merge_log_are_removed(string prepared, string message) =>
        Assert.That(PreparedMessage.WithoutCredits(prepared, "#"), Is.EqualTo(message));

    [TestCase("fix\n\nsee #1\n", true)]
    [TestCase("fix\n\n#1\n", false)]
    [TestCase("fix\r\n\r\nfrom the web\r\n", false)]
    [TestCase("fix\n\n\nbody\n", false)]
    public void It_knows_what_gits_cleanup_would_change(string message, bool survives) =>
        Assert.That(PreparedMessage.SurvivesCleanup(message, "#"), Is.EqualTo(survives));
}
