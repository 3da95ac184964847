using EolHooks.Engine.AttributeEdits;

namespace EolHooks.Tests.Core;

public class PolicyFileAdditionTests
{
    [TestCase("", "/a -eolhooks", "/a -eolhooks\n")]
    [TestCase("* text", "/a -eolhooks", "* text\n/a -eolhooks\n")]
    [TestCase(Bom + "* text\n", "/a -eolhooks", "* text\n/a -eolhooks\n")]
    [TestCase("#\r\n#\n#\n", "/a -eolhooks", "#\r\n#\n#\n/a -eolhooks\n")]
    [TestCase("/a -text eolhooks=crlf\r\n", "/a -eolhooks", "/a -text\r\n/a -eolhooks\r\n")]
    [TestCase("/a text eol=lf eolhooks=lf\n", "/a -eolhooks", "/a text eol=lf\n/a -eolhooks\n")]
    [TestCase("/a -text eolhooks=crlf\n", "/a text eol=lf eolhooks=lf", "/a text eol=lf eolhooks=lf\n")]
    [TestCase("/a text eol=lf eolhooks=lf\n", "/a -text eolhooks=crlf", "/a -text eolhooks=crlf\n")]
    [TestCase(
        "/a  diff=x eolhooks=lf\n/b eolhooks=lf\n",
        "/a -eolhooks",
        "/a  diff=x eolhooks=lf\n/b eolhooks=lf\n/a -eolhooks\n"
    )]
    public void A_new_line_replaces_only_what_it_is_about(string before, string line, string after)
    {
        var addition = new PolicyFileAddition(new(".gitattributes"), [line]);
        Assert.That(Text(addition.ApplyTo(Bytes(before))), Is.EqualTo(after));
        Assert.That(Text(addition.ApplyTo(Bytes(after))), Is.EqualTo(after));
    }

    [Test]
    public void The_line_for_every_file_goes_first_and_only_once()
    {
        var addition = new PolicyFileAddition(new(".gitattributes"), ["*.sh eol=lf"]) { First = ["* text=auto"] };
        Assert.That(
            Text(addition.ApplyTo(addition.ApplyTo(Bytes("a -text")))),
            Is.EqualTo("* text=auto\na -text\n*.sh eol=lf\n")
        );
    }
}
