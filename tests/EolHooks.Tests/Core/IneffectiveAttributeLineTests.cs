using EolHooks.Core.Policy;
using static EolHooks.Core.Policy.IneffectiveReason;

namespace EolHooks.Tests.Core;

public class IneffectiveAttributeLineTests
{
    [TestCase("*.{a,b{1,2}} text", Braces, "*.a text|*.b1 text|*.b2 text")]
    [TestCase("*.a,*.b binary", SeveralPatterns, "*.a binary|*.b binary")]
    [TestCase("vendor/ -text", FolderPattern, "**/vendor/** -text")]
    [TestCase("/lib/x/ -text", FolderPattern, "/lib/x/** -text")]
    [TestCase("./run eol=lf", LeadingDot, "/run eol=lf")]
    [TestCase("bin\\*.sh eol=lf", Backslash, "bin/*.sh eol=lf")]
    [TestCase("*.sh eol=lf # for Docker", TrailingComment, "*.sh eol=lf")]
    [TestCase("* autocrlf=false", GitConfigSetting, "")]
    [TestCase("core.autocrlf=false", GitConfigSetting, "")]
    [TestCase("* end_of_line=lf", EditorConfigSetting, "")]
    [TestCase("*text=auto", NoAttribute, "")]
    [TestCase("*.sh eol = lf", InvalidName, "")]
    [TestCase("*.a *.b text", InvalidName, "")]
    [TestCase("*.a eol=native", UnknownValue, "")]
    [TestCase("!*.a text", NegativePattern, "")]
    [TestCase("[attr]mine text", MacroBelowRoot, "")]
    public void A_line_that_does_nothing_is_named(string text, IneffectiveReason reason, string instead)
    {
        var found = Of(text);
        Assert.That(found.Reason, Is.EqualTo(reason));
        Assert.That(string.Join('|', found.Replacements), Is.EqualTo(instead));
    }

    [TestCase("* text=auto eol=lf")]
    [TestCase("*.[ch] !eol -diff whitespace=space-before-tab,tab-in-indent")]
    [TestCase("{{name}}/** linguist-vendored")]
    [TestCase("\"a {b,c}.txt\" -text")]
    [TestCase("/\\[a\\]\\*b -text")]
    [TestCase("/tests/ export-ignore")]
    public void A_line_that_works_is_not(string text) => Assert.That(Of(text), Is.Null);

    [TestCase("*.{png,jpg} binary", true)]
    [TestCase("*.{png,jpg} filter=lfs", false)]
    public void A_line_is_corrected_unasked_only_if_that_starts_no_filter(string text, bool corrected) =>
        Assert.That(Of(text).CanBeCorrected, Is.EqualTo(corrected));

    private static IneffectiveAttributeLine Of(string text) =>
        IneffectiveAttributeLine.Of(AttributeLine.Parse(Bytes(text)).Single(), isAtRoot: false);
}
