namespace EolHooks.Tests.EndToEnd;

/// <summary>Install and uninstall delete and overwrite only what they wrote themselves.</summary>
[Platform(Exclude = "Win")]
public class InstallGuardTests : RepoTest
{
    private const string Hook = ".git/hooks/pre-commit";

    [Test]
    public void A_hook_that_was_saved_before_is_not_overwritten_by_the_next()
    {
        Repo.Script(Hook, "#!/bin/sh\n# first\n").Install().Script(Hook, "#!/bin/sh\n# second\n").Install().Tool("uninstall");
        Assert.That(Repo.Read(Hook), Does.Contain("second"));
        Assert.That(Repo.Read(Hook + ".before-eolhooks.1"), Does.Contain("first"));
    }

    [TestCase(Hook, "")]
    [TestCase(".git/eolhooks/merge-driver", "--merge-driver")]
    [TestCase("../.config/eolhooks/hooks/pre-commit", "--global")]
    public void An_edited_script_is_kept(string script, string option)
    {
        Repo.Shell(
            $"\"$0\" install {option}; echo '# one' >>{script}; \"$0\" install {option}; "
                + $"echo '# two' >>{script}; \"$0\" uninstall {option}"
        );
        Assert.That(Repo.Read(script + ".edited.1"), Does.EndWith("# one\n"));
        Assert.That(Repo.Read(script + ".edited.2"), Does.EndWith("# two\n").And.Not.Contain("# one"));
    }

    [Test]
    public void Uninstall_leaves_a_hook_that_replaced_ours()
    {
        var said = Repo.Script(Hook, "first").Install().Script(Hook, "theirs").Tool("uninstall").Out;
        Assert.That((Repo.Read(Hook), Repo.Read(Hook + ".before-eolhooks")), Is.EqualTo(("theirs", "first")));
        Assert.That(said, Does.Contain("another program has replaced pre-commit"));
    }

    [Test]
    public void Of_the_hooks_that_lefthook_moved_away_only_an_unedited_shim_is_deleted()
    {
        Repo.Install().Shell("cd .git/hooks; for h in pre-commit post-merge; do mv $h $h.old; done; echo : >>post-merge.old");
        Repo.Write(".git/hooks/post-rewrite.old", "mine").Install();
        var left = Directory.GetFiles(Repo.PathOf(".git/hooks"), "*.old").Select(Path.GetFileName);
        Assert.That(left, Is.EquivalentTo(new[] { "post-merge.old", "post-rewrite.old" }));
    }

    [Test]
    public void A_file_that_a_saved_hook_wrote_among_the_links_stays()
    {
        const string Written = ".git/hooks.eolhooks/cache";
        Repo.Script(Hook, "#!/usr/bin/perl\n").Install().Write(Written, "mine").Write(".git/hooks/cache", "other");
        Repo.Install().Tool("uninstall");
        Assert.That(Repo.Read(Written), Is.EqualTo("mine"));
    }

    [Test]
    public void Settings_that_are_the_users_stay()
    {
        Repo.Shell("git config merge.default text; git config merge.union.driver mine");
        Repo.Install("fix", "--merge-driver").Git("config", "eolhooks.mode", "warn");
        Repo.Tool("uninstall");
        Assert.That(
            Repo.Git("config", "--get-regexp", "^merge|^eolhooks").Out,
            Is.EqualTo("merge.default text\nmerge.union.driver mine\neolhooks.mode warn\n")
        );
    }

    [Test]
    public void Only_the_repository_that_installed_into_a_shared_folder_clears_it()
    {
        Repo.Git("config", "--global", "core.hooksPath", At("shared").Dir);
        Repo.Install("block", "--force").At("other").Init().Tool("uninstall");
        Assert.That(At("shared").PathOf("pre-commit"), Does.Exist);
    }

    [Test]
    public void A_file_of_our_template_folder_that_the_user_changed_stays()
    {
        const string Exclude = "../.config/eolhooks/template/info/exclude";
        Repo.PretendGitIs("2.39.5").Tool("install", "--global");
        Repo.Write(Exclude, "mine").Tool("uninstall", "--global");
        Assert.That(Repo.Read(Exclude), Is.EqualTo("mine"));
    }

    [Test]
    public void A_template_folder_that_exists_is_not_taken_for_a_stray_setting()
    {
        var config = $"[init]\n\ttemplateDir = {At("mine/eolhooks/template").Write("description", "").Dir}\n";
        Repo.Write("../.gitconfig", config).Tool("uninstall", "--global");
        Assert.That(Repo.Read("../.gitconfig"), Is.EqualTo(config));
    }
}
