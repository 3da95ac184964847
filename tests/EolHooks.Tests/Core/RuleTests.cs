using EolHooks.Core.Policy;

namespace EolHooks.Tests.Core;

public class RuleTests
{
    private const string Pointer =
        "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a214614ab2935c943f9e0ff69d22e\nsize 12\n";
    private const string OldMixed = "a\r\nold\nb\r\nc\r\n";

    private static IEnumerable<TestCaseData> Cases() =>
        [
            Passes("empty", new("")),
            Passes("no ending at all", new("one line", Attributes: "eolhooks=crlf")),
            Passes("uniform CRLF, whatever autocrlf says", new(Clean) { AutoCrlf = AutoCrlf.True }),
            Repairs("a new file takes its majority", new("a\nb\nc\r\n"), "mixed:3", "a\nb\nc\n"),
            Repairs("a tie is LF", new("a\r\nb\n"), "mixed:1", "a\nb\n"),
            Repairs("editorconfig breaks a tie", new("a\r\nb\n", EditorConfig: "crlf"), "mixed:2", "a\r\nb\r\n"),
            Repairs("the baseline beats the majority", new("a\r\n1\n2\n", Before: ["a\r\n"]), "mixed:2", "a\r\n1\r\n2\r\n"),
            Repairs("a baseline without endings says nothing", new("a\r\n1\n2\n", Before: ["a"]), "mixed:1", "a\n1\n2\n"),
            Repairs(
                "BOM, code page and missing final newline survive",
                new(Bom + "\u00E9\r\nb\r\nc\nd"),
                "mixed:3",
                Bom + "\u00E9\r\nb\r\nc\r\nd"
            ),
            Repairs("any run of CRs is one terminator", new("a\r\nb\r\r\r\n"), "doubled-cr:2", "a\r\nb\r\n"),
            Repairs("a doubled CR among LF", new("a\nb\nc\r\r\n"), "doubled-cr:3", "a\nb\nc\n"),
            Repairs(
                "autocrlf finishes the conversion that a doubled CR stopped",
                new("a\r\nb\r\r\n") { AutoCrlf = AutoCrlf.Input },
                "doubled-cr:2",
                "a\nb\n"
            ),
            Repairs("a flip goes back", new("a\nB\n", Before: ["a\r\nb\r\n"]), "flipped:1", "a\r\nB\r\n"),
            Repairs(
                "an allowed flip is not undone for a doubled CR",
                new("a\r\nB\r\r\n", Before: ["a\nb\n"]) { Settings = new([new("eolhooks.rule.flipped", "off", "")]) },
                "doubled-cr:2",
                "a\r\nB\r\n"
            ),
            Passes("editorconfig allows a flip to CRLF", new("a\r\nB\r\n", Before: ["a\nb\n"], EditorConfig: "crlf")),
            Repairs("but no flip to LF", new("a\nB\n", Before: ["a\r\nb\r\n"], EditorConfig: "crlf"), "flipped:1", "a\r\nB\r\n"),
            Repairs("editorconfig requires LF", new("a\r\n", EditorConfig: "LF"), "wrong-ending:1", "a\n"),
            Repairs(
                "the attribute beats editorconfig",
                new("a\n", Attributes: "eolhooks=crlf", EditorConfig: "lf"),
                "wrong-ending:1",
                "a\r\n"
            ),
            Repairs(
                "a script beats the attribute",
                new("#!/bin/sh\r\n", "run", "eolhooks=crlf"),
                "wrong-ending:1",
                "#!/bin/sh\n"
            ),
            Repairs(
                "an executable is a script",
                new("#! /usr/bin/env python\r\n", "a.py") { Executable = true },
                "wrong-ending:1",
                "#! /usr/bin/env python\n"
            ),
            Passes("a module with a #! line is not", new("#!/usr/bin/env python\r\n", "a.py")),
            Repairs("an LFS pointer needs LF", new(Crlf(Pointer), "a.bin", "filter=lfs -text"), "wrong-ending:1", Pointer),
            Repairs("legacy crlf requires LF", new("a\r\n", Attributes: "crlf"), "wrong-ending:1", "a\n"),
            Repairs("eol=crlf requires LF", new("a\r\n", Attributes: "eol=crlf"), "wrong-ending:1", "a\n"),
            Passes(
                "text=auto keeps stored CRLF",
                new(Clean, Attributes: "text=auto", EditorConfig: "lf") { Basis = CheckBasis.Stored }
            ),
            Passes("text=auto allows a change to LF", new("a\n", Attributes: "text=auto", Before: [Clean])),
            Passes("text=auto does not convert UTF-16", new(Utf16("a\r\n"), Attributes: "text=auto")),
            Blocks(
                "text and eolhooks=crlf contradict each other",
                new("a\n", Attributes: "text eolhooks=crlf"),
                "wrong-ending:1"
            ),
            Passes("old damage", new("A\r\nold\nb\r\nc\r\n", Before: [OldMixed])),
            Passes("an old wrong ending", new("A\r\n", Attributes: "eolhooks=lf", Before: ["a\r\n"])),
            Passes("making a mixed file uniform, either way", new("a\nold\nb\nc\n", Before: [OldMixed])),
            Repairs(
                "unless the other ending is required",
                new("a\nold\n", Attributes: "eolhooks=crlf", Before: [OldMixed]),
                "wrong-ending:1",
                "a\r\nold\r\n"
            ),
            Repairs(
                "only new lines are named and repaired",
                new(OldMixed + "new\n", Before: [OldMixed]),
                "mixed:5",
                OldMixed + "new\r\n"
            ),
            Repairs(
                "a new line that looks like an old one",
                new("}\nx\r\n}\ny\r\nz\r\nw\r\n", Before: ["x\r\n}\ny\r\nz\r\nw\r\n"]),
                "mixed:1",
                "}\r\nx\r\n}\ny\r\nz\r\nw\r\n"
            ),
            Repairs(
                "untouched lines go back to how they were",
                new("a\nold\nb\nC\r\n", Before: [OldMixed]),
                "mixed:1",
                "a\r\nold\nb\r\nC\r\n"
            ),
            Repairs(
                "an old doubled CR stays",
                new("a\r\r\nb\r\nc\r\r\n", Before: ["a\r\r\nb\r\n"]),
                "doubled-cr:3",
                "a\r\r\nb\r\nc\r\n"
            ),
            Passes("damaged parents add up", new("x\n" + Clean + "y\n", Before: ["x\n" + Clean, Clean + "y\n"])),
            Repairs(
                "uniform parents have no old damage",
                new("a\r\nb\r\nc\n", Before: ["a\nb\nc\n", "a\r\nb\r\nc\r\n"]),
                "mixed:3",
                "a\r\nb\r\nc\r\n"
            ),
            Passes("either parent's ending will do", new("a\r\n", Before: ["b\n", "c\r\n"])),
            Blocks("markers", new("a\n<<<<<<< HEAD\nb\n=======\n>>>>>>> side\n"), "conflict-marker:2"),
            Blocks("a marker after the BOM", new(Bom + ">>>>>>> side\n"), "conflict-marker:1"),
            Blocks(
                "only the new marker is named",
                new("<<<<<<< doc\na\n>>>>>>> side\n", Before: ["<<<<<<< doc\na\n"]),
                "conflict-marker:3"
            ),
            Blocks(
                "a marker of the declared size",
                new("<<<<<<< doc\n<<<<<<<<<< HEAD\n", Attributes: "conflict-marker-size=10"),
                "conflict-marker:2"
            ),
            Passes("underlines", new("Title\n=======\nSection\n>>>>>>>\n<<<<<<<< long\n")),
            Warns("a CR inside a line", new("a\nb\rc\n"), "lone-cr:2"),
            Repairs("CR as the only terminator", new("a\rb\r\r", Before: [Clean]), "lone-cr:1:warn", "a\r\nb\r\n\r\n"),
            Passes("a file that always had only CR", new("a\rb\rc\r", Before: ["a\r"])),
            Warns("a file that loses its lone CRs", new("a\nb\n", Attributes: "text=auto", Before: ["a\rb\r"]), "flipped:1"),
            Warns("an HL7 message too", new("MSH|^~\\&\nPID\n", Before: ["MSH|^~\\&\rPID\r"]), "flipped:1"),
            Passes("unless its own rule asks for it", new("a\nb\n", Attributes: "eolhooks=lf", Before: ["a\rb\r"])),
            Passes("a patch may flip", new("-a\n", "a.patch", Before: ["-a\r\n"])),
            Warns("a UTF-16 .gitignore", new(Utf16("out/\r\n"), "web/.gitignore", Before: ["out/\n"]), "wrong-encoding:1"),
            Warns("UTF-16 appended to one", new("out/\n" + Utf16("bin/\r\n")[2..], ".gitignore"), "wrong-encoding:2"),
            Passes("one that was so before", new(Utf16("a\r\nb\r\n"), ".gitignore", Before: [Utf16("a\r\n")])),
            Warns("a BOM before #!", new(Bom + "#!/bin/sh\n", "go.sh"), "wrong-encoding:1"),
            Repairs(
                "it hides no CRLF",
                new(Bom + "#!/bin/sh\r\n", "go"),
                "wrong-encoding:1:warn wrong-ending:1",
                Bom + "#!/bin/sh\n"
            ),
            Passes("a module that nobody runs", new(Bom + "#!/usr/bin/env python\r\n", "a.py")),
            Repairs("a second BOM", new(Bom + Bom + "a\n" + Bom + "b\n"), "stray-bom:1", Bom + "a\nb\n"),
            Passes("a BOM inside a line", new("var bom = '" + Bom + "';\n")),
            Repairs(
                "UTF-16LE",
                new(Utf16("\u0D0A\r\n\u0A0D\r\n\uD83D\uDE00\n")),
                "mixed:3",
                Utf16("\u0D0A\r\n\u0A0D\r\n\uD83D\uDE00\r\n")
            ),
            Repairs("UTF-16BE", new(Utf16("a\n\u010A\nb\r\r\n", true)), "doubled-cr:3", Utf16("a\n\u010A\nb\n", true)),
            Repairs("UTF-32LE", new(Utf32("a\r\nb\r\n\uFEFFc\n")), "mixed:3 stray-bom:3", Utf32("a\r\nb\r\nc\r\n")),
            Repairs("UTF-32BE", new(Utf32("a\nb\n", true), Before: [Utf32(Clean, true)]), "flipped:1", Utf32("a\r\nb\r\n", true)),
            Passes("Malayalam before LF has the bytes of a CRLF", new(Utf16("\u0D15\n\u0D16\n"))),
            Repairs(
                "UTF-16LE converted byte by byte",
                new(Crlf(Utf16("a\r\n\u010A\r\n"))),
                "utf16-damaged:1",
                Utf16("a\r\n\u010A\r\n")
            ),
            Repairs(
                "UTF-16BE converted byte by byte",
                new(Crlf(Utf16("a\nb\n", true))),
                "utf16-damaged:1",
                Utf16("a\nb\n", true)
            ),
            Repairs(
                "restored UTF-16 that is mixed",
                new(Crlf(Utf16("a\r\nb\r\nc\n"))),
                "utf16-damaged:1",
                Utf16("a\r\nb\r\nc\r\n")
            ),
            Blocks("UTF-16 that lost its CR bytes", new(Utf16("a\r\nb\r\n").Replace("\r", "")), "utf16-damaged:1"),
            Blocks("UTF-16 converted in part", new(Utf16("a\r\n") + Crlf(Utf16("b\r\n")[2..])), "utf16-damaged:2"),
            Blocks("UTF-16 with one byte appended", new(Utf16("a\r\n") + "\n"), "utf16-damaged:1"),
            Blocks("a binary that git will alter", new(Png, "a.png", "text eol=lf"), "binary-as-text:1"),
            Blocks("a PNG that git has altered", new(Png.Replace("\r\n", "\n"), "a.png", "text eol=lf"), "binary-as-text:1"),
            Blocks("UTF-16 that a Windows checkout would break", new(Utf16("a\r\nb\n"), "a.rc", "text"), "binary-as-text:1"),
            Passes("UTF-16 that no checkout alters", new(Utf16("a\r\n"), "a.rc", "text eol=lf")),
            Passes("a NUL long after the start", new(string.Concat(Enumerable.Repeat(Mixed, 1000)) + "\0")),
            Passes("compressed data without a NUL", new("\u0001\u008F\r\n\u0002\u00C3\n\u0013x\u0005")),
            Repairs(
                "text with an escape sequence",
                new("\u001B[0m\u0007\r\nb\r\nc\n"),
                "mixed:3",
                "\u001B[0m\u0007\r\nb\r\nc\r\n"
            ),
            Passes("a filtered file", new(Mixed, Attributes: "filter=crypt")),
            Passes("-text on one path", new(Mixed, Attributes: "-text")),
            Passes("-text on one path, under -crlf for all", new(Mixed, Attributes: "-text", Everywhere: "-crlf")),
            Repairs("-crlf for all", new(Mixed, Everywhere: "-crlf"), "mixed:3", Repaired),
            Passes("binary, under -text for all", new(Mixed, Attributes: "binary", Everywhere: "-text")),
            Passes("an ending for all does not lift an exemption", new(Mixed, "a.patch", Everywhere: "eolhooks=lf")),
            Repairs("opting a patch in does", new(Mixed, "a.patch", "eolhooks"), "mixed:3", Repaired),
            Passes("opting in never touches binary content", new(Png, Attributes: "eolhooks=crlf")),
            Passes("a patch by its content", new("diff --git a/x b/x\n-a\r\n+b\r\n", "fix.txt")),
            Passes("mail", new("From: a@example.com\r\nSubject: x\r\n\r\nbody\n", "message")),
            Passes("PDF", new("%PDF-1.4\r\nxref\n", "a.dat")),
            Passes("PostScript", new("%!PS-Adobe-3.0\r\nx\n", "a.ps")),
            Passes("RTF", new("{\\rtf1\r\nx\n", "a.doc")),
            Passes("a signed script in UTF-16", new(Utf16("a\n\r\n# SIG # Begin signature block\r\n"), "a.PS1")),
            Passes("icon rules", new("a\nIcon\r\r\nIcon[\r]\nData[\r]\n", "macOS.gitignore")),
            Repairs(
                "an icon rule survives a repair",
                new("a\nb\nIcon\r\r\nc\r\n", ".gitignore"),
                "mixed:4",
                "a\nb\nIcon\r\r\nc\n"
            ),
            Repairs("source code is no ignore file", new("a\nb\nx = [\r\n", "gitignore.py"), "mixed:3", "a\nb\nx = [\n"),
            Repairs("MyIcon is no icon rule", new("a\nb\nMyIcon\r\n", ".gitignore"), "mixed:3", "a\nb\nMyIcon\n"),
            Repairs(
                "line numbers count the lines in cells",
                new("a,\"x\ny\"\r\nb\r\nc\n", "t.csv"),
                "mixed:4",
                "a,\"x\ny\"\r\nb\r\nc\r\n"
            ),
            Passes("a quoted first cell after a BOM", new(Bom + "\"x\ny\";b\r\n", "t.CSV")),
            Passes("tabs, spaces and doubled quotes", new("a\t \"x \"\"y\"\"\r\n<<<<<<< z\r\"\n", "t.tsv")),
            Repairs("a table from an old Mac", new("a,\"x\r\ny\"\rb\r", "t.csv"), "lone-cr:2:warn", "a,\"x\r\ny\"\nb\n"),
            Passes("a declared separator", new("sep=^\r\na^\"x\ny\"\r\n", "t.csv")),
            Passes("cells in UTF-16", new(Utf16("a\t\"x\ny\"\r\n"), "t.csv")),
            Repairs("an inch mark opens no cell", new("5\" disk,a\r\nb\r\nc\n", "t.csv"), "mixed:3", "5\" disk,a\r\nb\r\nc\r\n"),
            Repairs(
                "nor does a quoted first word",
                new("\"Al\" Jones,a\r\nb\r\nc\n", "t.csv"),
                "mixed:3",
                "\"Al\" Jones,a\r\nb\r\nc\r\n"
            ),
            Passes("a stray quote does not turn the next cell inside out", new("h\r\nh\r\n1,\"open\r\n2,\"x\ny\"\r\n", "t.csv")),
        ];

    [TestCaseSource(nameof(Cases))]
    public void Gives_its_findings_their_severity_and_the_repair(Change change, string verdict, string repaired) =>
        Assert.That((change.Verdict, change.Repaired), Is.EqualTo((verdict, repaired)));

    [Test]
    public void An_excerpt_shows_the_end_of_a_long_line_and_no_control_character() =>
        Assert.That(
            new Change("a\r\nb\r\n" + new string('x', 500) + "\u001B[2J\u00FF\n").Findings[0].Excerpt,
            Does.Match(@"^\.\.\.x{67}\\033\[2J\\377<LF>$")
        );

    [Test]
    public void A_million_CRs_are_one_terminator() =>
        Assert.That(new Change("a" + new string('\r', 1_000_000) + "\n").Repaired, Is.EqualTo("a\r\n"));

    private static TestCaseData Passes(string name, Change change) => Blocks(name, change, "");

    private static TestCaseData Warns(string name, Change change, string verdict) => Blocks(name, change, verdict + ":warn");

    private static TestCaseData Blocks(string name, Change change, string verdict) =>
        Repairs(name, change, verdict, change.Content);

    private static TestCaseData Repairs(string name, Change change, string verdict, string repaired) =>
        new TestCaseData(change, verdict, repaired).SetArgDisplayNames(name);
}
