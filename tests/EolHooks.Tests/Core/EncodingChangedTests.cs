using EolHooks.Core.Rules;
using EolHooks.Wording;

namespace EolHooks.Tests.Core;

public class EncodingChangedTests
{
    private const string Latin = "a\r\n// caf\u00E9\r\n";

    private static readonly string Long = string.Concat(Enumerable.Repeat(Week, 400));
    private static readonly string Lost = Utf8("a\r\n// caf\uFFFD\r\n");

    private static IEnumerable<TestCaseData> Cases() =>
        [
            Case("became UTF-16, which is no flip", new(Utf16(Crlf(Week)), Before: [Week]), "1: the file became UTF-16"),
            Case("without a BOM", new(Utf16(Week)[2..], Before: [Week]), "1: the file became UTF-16"),
            Case("big-endian without a BOM", new(Utf16(Week, true)[2..], Before: [Week]), "1: the file became UTF-16"),
            Case("became UTF-32", new(Utf32(Week), Before: [Week]), "1: the file became UTF-32"),
            Case("a patch too", new(Utf16("-a\r\n"), "a.patch", Before: ["-a\n"]), "1: the file became UTF-16"),
            Case("appended", new(Week + Utf16("x\r\n")[2..], Before: [Week]), "8: UTF-16 was appended"),
            Case("appended with its BOM", new(Week + Utf16("x\r\n"), Before: [Week]), "8: UTF-16 was appended"),
            Case("appended in Cyrillic", new(Week + Utf16("\u0444 \u0444\r\n")[2..], Before: [Week]), "8: UTF-16 was appended"),
            Case("appended to a long file", new(Long + Utf16("x\r\n")[2..], Before: [Long]), "2801: UTF-16 was appended"),
            Case("letters lost", new(Lost, Before: [Latin]), "2: 1 character became U+FFFD"),
            Case("letters lost in a merge", new(Lost, Before: [Latin, Clean]), "2: 1 character became U+FFFD"),
            Case("a correct conversion to UTF-8", new(Utf8(Latin), Before: [Latin]), null),
            Case("U+FFFD typed into UTF-8", new(Lost, Before: [Utf8(Latin)]), null),
            Case("letters that a parent had lost", new(Lost + "x\r\n", Before: [Latin, Lost]), null),
            Case("a new UTF-16 file", new(Utf16(Week)), null),
            Case("an empty file that got UTF-16", new(Utf16(Week), Before: [""]), null),
            Case("UTF-16 that became UTF-8", new(Week, Before: [Utf16(Week)]), null),
            Case("text that became a picture", new(Png, Before: [Week]), null),
            Case("a BOM came, and the last newline went", new(Bom + Week.TrimEnd(), Before: [Week]), null),
            Case("a filter's output", new(Utf16(Week), Attributes: "filter=x", Before: [Week]), null),
        ];

    [TestCaseSource(nameof(Cases))]
    public void It_alone_names_the_cause_as_a_warning(Change change, string start)
    {
        var said = change.Findings.Select(finding =>
            $"{finding.Rule} {finding.Severity} {finding.Occurrences.FirstLine}: {finding.Message()}"
        );
        Assert.That(said, start is null ? Is.Empty : Has.One.Items.And.One.StartWith("encoding-changed Warn " + start));
        Assert.That(change.Repaired, Is.EqualTo(change.Content));
    }

    [TestCase(Week, "text")]
    [TestCase("", "eolhooks=lf")]
    public void Where_it_stands_in_for_an_error_it_is_one_and_the_cure_is_not_binary(string kept, string attributes)
    {
        var finding = new Change(kept + Utf16("x\r\n"), Attributes: attributes, Before: [Week]).Findings.Single();
        Assert.That((finding.Rule.Name, finding.Severity), Is.EqualTo(("encoding-changed", Severity.Error)));
        Assert.That(finding.Message(), Does.Not.Contain("binary"));
    }

    [Test]
    public void It_hides_no_other_damage() =>
        Assert.That(new Change(Lost + "x\n", Before: [Latin]).Verdict, Is.EqualTo("encoding-changed:2:warn mixed:3"));

    private static TestCaseData Case(string name, Change change, string start) =>
        new TestCaseData(change, start).SetArgDisplayNames(name);
}
