using EolHooks.Core;
using EolHooks.Git.Configuration;
using EolHooks.Git.Processes;

namespace EolHooks.Tests.GitLayer;

public class ConfigFileTests : RepoTest
{
    [TestCase("config", ConfigWriteProblem.ChangedMeanwhile)]
    [TestCase("config.lock", ConfigWriteProblem.Locked)]
    public void What_another_program_wrote_meanwhile_is_kept(string written, ConfigWriteProblem problem)
    {
        var folder = At("folder").Write("config", "old");
        using (var file = new ConfigFile(folder.PathOf("config")))
        {
            folder.Write(written, "theirs");
            var failure = Assert.Throws<FailureException>(file.Lock).Failure;
            Assert.That(failure, Is.EqualTo(new GitFailure.ConfigUnwritable(folder.PathOf("config"), problem)));
        }
        Assert.That(folder.Read(written), Is.EqualTo("theirs"));
    }
}
