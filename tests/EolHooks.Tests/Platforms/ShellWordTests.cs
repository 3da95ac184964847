using System.Diagnostics;
using System.Text;
using EolHooks.Core;
using EolHooks.Git.Processes;
using EolHooks.Wording;

namespace EolHooks.Tests.Platforms;

/// <summary>Pastes each spelling into real shells, and looks at what the program received.</summary>
public class ShellWordTests : RepoTest
{
    private static readonly string[] Spellable =
    [
        ":/a.cs",
        ":/My File.cs",
        ":(top,literal)[id] (1).tsx",
        ":/R&D/a^b;c,d=e.txt",
        ":/it's",
        ":/routes/$PATH.tsx",
        ":/a $HOME b/$c d",
        ":/%PATH%.txt",
        ":/100% done! yes$",
        ":/hi!there",
        "stash@{0}",
        "@list",
        "~lock",
        "#note",
        "-a.b",
        "HEAD~1..HEAD",
        "a>b|c<d",
    ];

    private static readonly string[] ForBashAlone =
    [
        ":/a`echo b`&echo c",
        ":/say \"&echo hi",
        ":/$(echo a)",
        "$id",
        "a\u201Db",
        "a\nb",
    ];

    [TestCase("HEAD~2..HEAD", "HEAD~2..HEAD")]
    [TestCase(":/My File.cs", "\":/My File.cs\"")]
    [TestCase(@".\My Folder\", "\"./My Folder/\"")]
    [TestCase(":/routes/$id.tsx", ":\"/routes/$\"id.tsx")]
    [Category("Wine")]
    public void Windows_gets_double_quotes_and_slashes(string word, string spelled) =>
        Assert.That(ShellWords.ForWindows(word), Is.EqualTo(spelled));

    [Test]
    [Platform("Win")]
    [Category("Wine")]
    public void Cmd_passes_each_word_on_to_a_program_in_a_folder_with_a_space()
    {
        var folder = Directory.CreateDirectory(At("John Smith").Dir).FullName;
        File.WriteAllText(Path.Join(folder, "probe.cmd"), $"@\"{Probe.Exe}\" one %1\r\n");
        Assert.That(InCmd($"{ShellWords.WindowsProgram(Path.Join(folder, "probe"))} two"), Is.EqualTo(new[] { "one", "two" }));
        Assert.That(InCmd(Command(Spellable)), Is.EqualTo(Spellable));
    }

    [Test]
    [Platform("Win")]
    [Category("Wine")]
    public void Cmd_takes_a_word_for_bash_as_text() =>
        Assert.That(InCmd(Command(ForBashAlone)), Has.Length.EqualTo(ForBashAlone.Length));

    [Test]
    [Platform(Exclude = "Win")]
    public void Bash_passes_each_word_on_even_with_history_expansion([Values] bool portable)
    {
        Needs("bash");
        string[] words = [.. Spellable, .. ForBashAlone, "Grüße 日本"];
        var line = string.Join(' ', words.Select<string, string>(portable ? ShellWords.Portable : Quoting.Argument));
        var result = At("").Run("bash", [], $"set -H -o history\nprintf '%s\\0' {Text(Encoding.UTF8.GetBytes(line))}\n");
        Assert.That(result.Said.Split('\0')[..^1], Is.EqualTo(words));
    }

    [Test]
    [Category("PowerShell")]
    public void PowerShell_passes_each_word_on([Values("Standard", "Legacy")] string passing)
    {
        Needs("pwsh");
        var shell = At("").Write("John Smith/empty", "");
        shell.Env[Probe.Variable] = "arguments";
        var link = File.CreateSymbolicLink(shell.PathOf($"John Smith/{ProgramSearch.FileName("probe")}"), Probe.Exe).FullName;
        var line = $"{ShellWords.WindowsProgram(link)} {string.Join(' ', Spellable.Select(ShellWords.Portable))}";
        shell.Write("paste.ps1", $"$PSNativeCommandArgumentPassing = '{passing}'\n{line}\n");
        Assert.That(shell.Run("pwsh", ["-NoProfile", "-File", "paste.ps1"]).Said.Split('\n')[..^1], Is.EqualTo(Spellable));
    }

    private static string Command(string[] words) =>
        $"{ShellWords.WindowsProgram(Probe.Exe)} {string.Join(' ', words.Select(ShellWords.Portable))}";

    private static string[] InCmd(string line)
    {
        var start = new ProcessStartInfo("cmd.exe", $"/d /c {line}") { RedirectStandardOutput = true };
        start.Environment[Probe.Variable] = "arguments";
        using var cmd = Process.Start(start);
        return cmd.StandardOutput.ReadToEnd().Split('\n')[..^1];
    }
}
