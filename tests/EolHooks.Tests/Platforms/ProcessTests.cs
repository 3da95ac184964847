using System.Diagnostics;
using EolHooks.Git.Processes;

namespace EolHooks.Tests.Platforms;

[Category("Wine")]
public class ProcessTests : RepoTest
{
    private const string InVisualStudio = "Common7/IDE/CommonExtensions/Microsoft/TeamFoundation/Team Explorer/Git";
    private const string Community = $"ProgramFiles/Microsoft Visual Studio/2022/Community/{InVisualStudio}";

    private Repo Machine => At("machine");

    [Test]
    [Platform("Win")]
    public void Git_shares_our_console_so_its_prompts_show_and_Ctrl_C_reaches_it()
    {
        var start = new ProcessStartInfo(Probe.Exe, ["our console"]) { CreateNoWindow = true, RedirectStandardOutput = true };
        start.Environment[Probe.Variable] = "parent";
        using var parent = Process.Start(start);
        Assert.That(parent.StandardOutput.ReadToEnd(), Is.EqualTo("our console"));
    }

    [Test]
    public void Without_a_console_git_opens_no_window_and_does_not_ask_in_a_hidden_one()
    {
        var start = new ProcessStartInfo();
        start.Environment.Clear();
        ConsoleSharing.Apply(start, lacksConsole: true);
        Assert.That(
            (start.CreateNoWindow, start.Environment["GIT_TERMINAL_PROMPT"], start.Environment["SSH_ASKPASS_REQUIRE"]),
            Is.EqualTo((true, "0", "force"))
        );
    }

    [Test]
    public void Arguments_arrive_as_they_were_given()
    {
        string[] arguments = ["a b", @"C:\My Repo\", "say \"hi\"", "%PATH%", "a&b|c", "", "Grüße 日本", @"\\server\share"];
        Assert.That(Probe.As("arguments").Run(arguments).Text.Split('\n'), Is.EqualTo(arguments));
    }

    [Test]
    public void Pipes_carry_every_byte_and_more_than_a_buffer()
    {
        byte[] bytes = [.. Enumerable.Range(0, 300_000).Select(n => (byte)n), .. "\r\n\n\r"u8];
        Assert.That(Probe.As("input").Read(["probe"], bytes).SequenceEqual(bytes));
    }

    [Test]
    public void A_program_that_fills_the_error_pipe_before_it_writes_its_output_does_not_hang()
    {
        var result = Probe.As("errors").Run(["probe"], new byte[300_000]);
        Assert.That((result.Errors.Length, result.Text), Is.EqualTo((300_000, "done")));
    }

    [Test]
    public void A_program_may_end_without_reading_its_input() =>
        Assert.That(Probe.As("arguments").Run(["probe"], new byte[300_000]).Text, Is.EqualTo("probe"));

    [Test]
    public void A_program_whose_output_is_no_longer_wanted_ends() =>
        Assert.That(Probe.As("input").Stream(["probe"], new byte[3_000_000], output => output.ReadByte() < 0), Is.Null);

    [Test]
    public void PATH_is_searched_but_never_the_current_folder()
    {
        var searchPath = string.Join(Path.PathSeparator, "", ".", "bin", $"\"{Machine.Dir}\"");
        Assert.That(ProgramSearch.Folders(searchPath), Is.EqualTo(new[] { Machine.Dir }));
    }

    [TestCase("ProgramFiles/Git")]
    [TestCase("LOCALAPPDATA/Programs/Git")]
    [TestCase(Community)]
    [TestCase($"ProgramFiles(x86)/Microsoft Visual Studio/2019/Professional/{InVisualStudio}")]
    [TestCase($"VSINSTALLDIR/{InVisualStudio}")]
    [TestCase("LOCALAPPDATA/GitHubDesktop/app-3.5.1/resources/app/git")]
    public void A_git_that_is_off_PATH_is_found(string root)
    {
        Assert.That(GitProgram.OffPath(Machine.PathOf, []), Is.Null);
        var git = Install(root);
        Assert.That(GitProgram.OffPath(Machine.PathOf, []), Is.EqualTo(git));
    }

    [Test]
    public void An_install_of_the_users_own_comes_before_a_bundled_one()
    {
        Install(Community);
        var registered = Install("elsewhere");
        Assert.That(
            GitProgram.OffPath(Machine.PathOf, [Machine.PathOf("gone"), Machine.PathOf("elsewhere")]),
            Is.EqualTo(registered)
        );
    }

    [Test]
    public void Advice_names_a_bundled_git_by_its_path_though_a_hook_has_it_on_PATH()
    {
        var (git, inner) = (Install(Community), Machine.PathOf($"{Community}/mingw64/bin/git.exe"));
        string Named(params string[] onPath) => GitProgram.ForUser(onPath, Machine.PathOf, []);
        Assert.That((Named(), Named(inner)), Is.EqualTo((git, git)));
        Assert.That(Named(inner, git) ?? Named(inner, Machine.PathOf("other/git.exe")), Is.Null);
    }

    private string Install(string root) =>
        Path.GetFullPath(Machine.Write($"{root}/cmd/git.exe", "").PathOf($"{root}/cmd/git.exe"));
}
