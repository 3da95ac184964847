using System.Text;
using EolHooks.Git.Processes;

namespace EolHooks.Tests.Platforms;

/// <summary>A script stands in for dotnet, so that the installer's own steps are tested without a build each.</summary>
[Category("PowerShell")]
[Platform(Exclude = "Win")]
public class PowerShellTests : RepoTest
{
    private const string Dotnet = """
        #!/bin/sh
        grep -q '"10\.' global.json || exit 145
        [ "$1" = publish ] || exit 0
        case "$*" in *PublishAot*) [ -z "$AOT_ERROR" ] || { echo "$AOT_ERROR"; exit 1; } ;; esac
        while [ "$1" != --output ]; do shift; done
        mkdir -p "$2"
        printf '#!/bin/sh\nexec "$REAL_TOOL" "$@"\n' >"$2/eolhooks"
        chmod +x "$2/eolhooks"
        """;

    [SetUp]
    public void NeedsPowerShell() => Needs("pwsh");

    [Test]
    public void The_installer_ignores_the_callers_SDK_pin_and_a_trailing_separator()
    {
        var caller = At("My Repo").Init().Write("global.json", """{ "sdk": { "version": "6.0.100" } }""");
        var result = Install(caller, "", "-Prefix", "../My Tools/", "../My Repo/");
        Assert.That((result.ExitCode, result.Out.Contains("(Native AOT)")), Is.EqualTo((0, true)), result.Said);
        Assert.That(caller.PathOf("../My Tools/bin/eolhooks"), Does.Exist);
        Assert.That(caller.PathOf(".git/hooks/pre-commit"), Does.Exist);
    }

    [TestCase("error : Platform linker not found.", true)]
    [TestCase("error NU1101: Unable to find package.", false)]
    public void It_blames_the_toolchain_only_when_that_is_missing(string error, bool blamed)
    {
        var said = Install(Repo, error).Said;
        Assert.That(said, Does.Contain("(ReadyToRun)"));
        Assert.That((said.Contains("toolchain"), said.Contains(error)), Is.EqualTo((blamed, !blamed)), said);
    }

    [Test]
    public void It_refuses_a_folder_that_is_no_repository_before_it_builds()
    {
        var result = Install(Repo, "", "..");
        Assert.That((result.ExitCode, result.Out), Is.EqualTo((2, "")));
        Assert.That(result.Errors, Does.Contain("is not a git repository"));
    }

    [Test]
    public void Completion_is_added_as_the_help_says_to_a_profile_in_any_encoding([Values("utf-8", "utf-16")] string encoding)
    {
        var example = Repo.Tool("completion", "--help").Out.Split('\n').Single(line => line.Contains("$PROFILE"));
        File.WriteAllText(Repo.PathOf("profile.ps1"), "$mine = 'kept'", Encoding.GetEncoding(encoding));
        Repo.Env["PATH"] = $"{Path.GetDirectoryName(Repo.Exe)}:{Environment.GetEnvironmentVariable("PATH")}";
        var script =
            $"$PROFILE = './profile.ps1'; {example}; . $PROFILE; $mine; "
            + "(TabExpansion2 'eolhooks fix --dr' 17).CompletionMatches.CompletionText";
        Assert.That(Repo.Run("pwsh", ["-NoProfile", "-Command", script]).Said, Is.EqualTo("kept\n--dry-run\n"));
    }

    private static string Installer => Path.Join(Source.Root, "install/install.ps1");

    private static Result Install(Repo caller, string aotError, params string[] arguments)
    {
        caller.Script("../stand-ins/dotnet", Dotnet.ReplaceLineEndings("\n"));
        (caller.Env["AOT_ERROR"], caller.Env["REAL_TOOL"]) = (aotError, Repo.Exe);
        // Set inside, since PowerShell as a dotnet tool is itself started through dotnet.
        var words = string.Join(' ', arguments.Select(word => word.StartsWith('-') ? word : $"'{word}'"));
        var script = $"$env:PATH = '{caller.PathOf("../stand-ins")}:' + $env:PATH; & '{Installer}' {words}; exit $LASTEXITCODE";
        return caller.Run(ProgramSearch.Find("pwsh"), ["-NoProfile", "-Command", script]);
    }
}
