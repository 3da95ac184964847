using EolHooks.Git.Processes;
using EolHooks.Wording;

namespace EolHooks.Tests.Platforms;

[Category("Wine")]
public class OwnProgramTests : RepoTest
{
    private static readonly string FileName = ProgramSearch.FileName("eolhooks");

    private string InStore => Make($"tools/.store/eolhooks/1.1.0/{FileName}", "native");

    [Test]
    public void It_goes_by_its_name_only_if_that_starts_this_very_program()
    {
        var tool = Make($"bin/{FileName}", "new");
        Make($"old/{FileName}", "an older one");
        Assert.That(Words(tool, ["empty", "bin", "old"]), Is.EqualTo("eolhooks"));
        Assert.That((Words(tool, ["empty"]), Words(tool, ["old", "bin"])), Is.EqualTo((tool, tool)));
    }

    [Test]
    public void A_dotnet_tool_goes_by_its_launcher()
    {
        var launcher = Make($"tools/{FileName}", "launcher");
        Assert.That((Words(InStore, ["tools"]), Words(InStore, [])), Is.EqualTo(("eolhooks", launcher)));
    }

    [Test]
    public void A_local_tool_goes_by_dotnet_where_a_manifest_lists_it()
    {
        var tool = Make($"packages/eolhooks.win-x64/1.1.0/tools/any/win-x64/{FileName}", "native");
        var program = new OwnProgram(new(tool), "", At("repo/sub").Dir);
        Assert.That(program.Words(false), Is.EqualTo(new[] { tool }));
        Make("repo/.config/dotnet-tools.json", """{ "tools": { "eolhooks": {} } }""");
        Assert.That(program.Words(false), Is.EqualTo(new[] { "dotnet", "eolhooks" }));
    }

    [Test]
    public void An_assembly_goes_by_its_host() =>
        Assert.That(new OwnProgram(new("a.dll", "dotnet"), "").Words(false), Is.EqualTo(new[] { "dotnet", "a.dll" }));

    [Test]
    [Platform("Win")]
    public void A_batch_launcher_is_named_in_full_for_Git_Bash_and_is_given_no_quoted_word()
    {
        Make("tools/eolhooks.cmd", "launcher");
        Assert.That(
            (Words(InStore, ["tools"]), Words(InStore, ["tools"], isQuoted: true)),
            Is.EqualTo(("eolhooks.cmd", InStore))
        );
    }

    private string Make(string path, string content) => Path.GetFullPath(At("").Script(path, content).PathOf(path));

    private string Words(string tool, string[] folders, bool isQuoted = false) =>
        new OwnProgram(new(tool), string.Join(Path.PathSeparator, folders.Select(At("").PathOf))).Words(isQuoted).Single();
}
