using EolHooks.Core.Policy;

namespace EolHooks.Tests.Core;

public class IneffectiveAttributeLineTests
{
    [TestCase("*.{a,b{1,2}} text", "braces", "*.a text|*.b1 text|*.b2 text")]
    [TestCase("*.a,*.b binary", "one pattern", "*.a binary|*.b binary")]
    [TestCase("vendor/ -text", "folder", "**/vendor/** -text")]
    [TestCase("/lib/x/ -text", "folder", "/lib/x/** -text")]
    [TestCase("./run eol=lf", "./", "/run eol=lf")]
    [TestCase("bin\\*.sh eol=lf", "separated by /", "bin/*.sh eol=lf")]
    [TestCase("*.sh eol=lf # for Docker", "comment", "*.sh eol=lf")]
    [TestCase("* autocrlf=false", "git config", "")]
    [TestCase("core.autocrlf=false", "git config", "")]
    [TestCase("* end_of_line=lf", ".editorconfig", "")]
    [TestCase("*text=auto", "a pattern, a space", "")]
    [TestCase("*.sh eol = lf", "= is not an attribute", "")]
    [TestCase("*.a *.b text", "*.b is not an attribute", "")]
    [TestCase("*.a eol=native", "git ignores eol=native", "")]
    [TestCase("!*.a text", "starts with !", "")]
    [TestCase("[attr]mine text", "root", "")]
    public void A_line_that_does_nothing_is_named(string text, string why, string instead)
    {
        var dead = Of(text);
        Assert.That(dead.Why, Does.Contain(why));
        Assert.That(string.Join('|', dead.Replacements), Is.EqualTo(instead));
    }

    [TestCase("* text=auto eol=lf")]
    [TestCase("*.[ch] !eol -diff whitespace=space-before-tab,tab-in-indent")]
    [TestCase("{{name}}/** linguist-vendored")]
    [TestCase("\"a {b,c}.txt\" -text")]
    [TestCase("/\\[a\\]\\*b -text")]
    [TestCase("/tests/ export-ignore")]
    public void A_line_that_works_is_not(string text) => Assert.That(Of(text), Is.Null);

    private static IneffectiveAttributeLine Of(string text) => IneffectiveAttributeLine.Of(AttributeLine.Parse(Bytes(text)).Single(), isAtRoot: false);
}
