using System.Text;
using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;
using EolHooks.Wording;

namespace EolHooks.Tests.Core;

public class FileTypeTests
{
    private const string Batch = "@echo off\r\ngoto end\r\n:end\r\n";

    [TestCase("get", "GET /a?b HTTP/1.1\r\nHost: a\r\n\r\nbody\n", "an HTTP request")]
    [TestCase("invite.txt", "INVITE sip:a@example.com SIP/2.0\r\n", "an HTTP request")]
    [TestCase("api.http", "### upload\nPOST {{host}}\nContent-Type: multipart/form-data\n", "an HTTP message")]
    [TestCase("api.http", "@host = localhost\n\nGET {{host}}/weather\n", null)]
    [TestCase("reply", "HTTP/2 200\r\n", "an HTTP capture")]
    [TestCase("README", "HTTP/2 tests\n", null)]
    [TestCase("notes.txt", "GET well soon\n", null)]
    [TestCase("body", "\r\n--cut\r\ncontent-disposition: form-data\r\n\r\n", "a multipart body")]
    [TestCase("page.md", "---\nContent-Type: page\n---\n", null)]
    [TestCase("a.sql", "-- Content\nContent-x\n", null)]
    [TestCase("order.txt", "MSH|^~\\&|LAB\rPID|1\r", "an HL7 message")]
    [TestCase("order.dat", "ISA*00*  ~\n", "an EDI interchange")]
    [TestCase("model.p", "(dp0\nS'a'\n", "a pickle")]
    [TestCase("cache", "a:1:{i:0;s:3:\"a\r\n\";}", "serialized PHP")]
    [TestCase("log", "*2\r\n$3\r\nGET\r\n", "a Redis command log")]
    [TestCase("RCS/main.c,v", "head\t1.1;\n", "a version control dump")]
    [TestCase("message", "Date: today\nFrom: a@example.com\nSubject: x\n", "mail")]
    [TestCase("minutes.txt", "Date: today\nSubject: x\n", null)]
    [TestCase("old", "*** a\n--- b\n***************\n", "a patch")]
    [TestCase("META-INF/MANIFEST.MF", "Manifest-Version: 1.0\r\n\r\nName: a\r\n", "a signed JAR manifest")]
    [TestCase("META-INF/MANIFEST.MF", "Manifest-Version: 1.0\r\n", null)]
    [TestCase("GO.BAT", Batch, "a batch file")]
    [TestCase("go.cmd", Batch, "a batch file")]
    [TestCase("link.cmd", "/* memory map */\n", null)]
    [TestCase("run.cmd", ":<<'END'\n@echo off\nEND\n", "a batch file that sh runs too")]
    [TestCase("feed", "BEGIN:VCALENDAR\r\n", "a calendar")]
    [TestCase("a.vcf", Bom + "begin:vcard\r\n", "a vCard")]
    [TestCase("a.vcf", "##fileformat=VCFv4.2\n", null)]
    [TestCase("a.reg", "REGEDIT4\r\n", "a registry export")]
    [TestCase("a.reg", "# Region file format: DS9\n", null)]
    [TestCase("A.cls", "VERSION 1.0 CLASS\r\nBEGIN\r\n", "a Visual Basic module")]
    [TestCase("A.bas", "Attribute VB_Name = \"A\"\r\n", "a Visual Basic module")]
    [TestCase("A.bas", "Sub Main()\r\nEnd Sub\r\n", "a Visual Basic module")]
    [TestCase("a.cls", "\\NeedsTeXFormat{LaTeX2e}\n", null)]
    [TestCase("a.dsp", "process = _;\n", null)]
    [TestCase("words", "\u00E9t\u00E9@example.com\r", null)]
    public void A_format_is_told_by_name_and_first_bytes(string path, string content, string format) =>
        Assert.That(new Change(content, path).Input.Content.Format?.Describe(), Is.EqualTo(format));

    [Test]
    public void First_bytes_are_read_in_UTF16_too() =>
        Assert.That(new Change(Utf16("REGEDIT4\r\n"), "a.reg").Input.Content.Treatment, Is.EqualTo(EndingTreatment.NeedsCrlf));

    [TestCase("MOVE ONE TO TWO.\r\nSTOP RUN.\r\n", 37)]
    [TestCase("a\r\nb\r\n", 1047)]
    [TestCase("//STEP1 EXEC PGM=IEFBR14\r\u0085", 500)]
    public void EBCDIC_is_never_rewritten_even_when_opted_in(string text, int page)
    {
        var content = Text(CodePagesEncodingProvider.Instance.GetEncoding(page).GetBytes(text));
        var change = new Change(content, Attributes: "eolhooks=lf");
        Assert.That((change.Verdict, change.Repaired), Is.EqualTo(("", content)));
    }

    [TestCase("UTF-16LE-BOM", true)]
    [TestCase("Shift_JIS", true)]
    [TestCase("cp1252", true)]
    [TestCase("IBM850", true)]
    [TestCase("IBM037", false)]
    [TestCase("cp1140", false)]
    [TestCase("ebcdic-cp-us", false)]
    [TestCase("UTF-7", false)]
    public void Only_known_encodings_are_edited_on_disk(string name, bool readable) =>
        Assert.That(Encodings.CanRead(name), Is.EqualTo(readable));

    [TestCase("vendor/a/b.go", "", "vendor")]
    [TestCase("lib/Third-Party/b.c", "", "lib/Third-Party")]
    [TestCase("web/node_modules/a/a.test.js", "", "web/node_modules")]
    [TestCase("Externals/a.cs", "", "Externals")]
    [TestCase("Billing/Vendors/Vendor.cs", "", null)]
    [TestCase("src/main/java/com/a/external/A.java", "", null)]
    [TestCase("vendor/ours.go", "-linguist-vendored", null)]
    [TestCase("vendor/a.go", "eolhooks=lf", null)]
    [TestCase("lib/jquery.js", "linguist-vendored", "lib/jquery.js")]
    [TestCase("api.pb.go", "linguist-generated=true", "api.pb.go")]
    [TestCase("pkg/testdata/a.go", "", "pkg/testdata")]
    [TestCase("src/__snapshots__/a.js.snap", "", "src/__snapshots__")]
    [TestCase("App.Tests/Fixtures/a.xml", "", "App.Tests/Fixtures")]
    [TestCase("App.Tests/Fixtures/DatabaseFixture.cs", "", null)]
    [TestCase("Report.Prints.approved.txt", "", "Report.Prints.approved.txt")]
    [TestCase("Generator.verified.cs", "", "Generator.verified.cs")]
    [TestCase("lib/is_expected.rb", "", null)]
    [TestCase("model/vocab.txt", "", "model/vocab.txt")]
    [TestCase("UnitTests/input.xml", "", "UnitTests/input.xml")]
    [TestCase("tests/ParserTests.cs", "", null)]
    [TestCase("tests/App.Tests.csproj", "", null)]
    [TestCase("tests/CrlfTests.cs", "", null)]
    [TestCase("tests/source/crlf.rs", "", "tests/source/crlf.rs")]
    [TestCase("parser/crlf.in", "", "parser/crlf.in")]
    [TestCase("src/Crlf.cs", "", null)]
    [TestCase("latest/contest.xml", "", null)]
    [TestCase("migrations/01_init.sql", "", "migrations/01_init.sql")]
    [TestCase("prisma/migrations/2024_a/migration.sql", "", "prisma/migrations/2024_a/migration.sql")]
    [TestCase("src/main/resources/db/changelog/001.yaml", "", "src/main/resources/db/changelog/001.yaml")]
    [TestCase("db-migrations/a.sql", "", "db-migrations/a.sql")]
    [TestCase("sql/V1_2__add.sql", "", "sql/V1_2__add.sql")]
    [TestCase("sql/views__all.sql", "", null)]
    [TestCase("changelog/1234.yaml", "", null)]
    [TestCase("Data/Migrations/Initial.cs", "", null)]
    [TestCase("app/migrations/0001_initial.py", "", null)]
    public void An_exclusion_names_the_place_to_exempt(string path, string attributes, string place) =>
        Assert.That(new Change(Mixed, path, attributes).Input.Exclusion?.Place.Text, Is.EqualTo(place));

    [TestCase("model.bin", "filter=lfs", false)]
    [TestCase("model.bin", "", false)]
    [TestCase("testdata/model.bin", "filter=lfs", false)]
    [TestCase("testdata/pointer", "", true)]
    public void An_LFS_pointer_is_repaired_whatever_its_name_suggests(string path, string attributes, bool excluded)
    {
        const string Pointer = "version https://git-lfs.github.com/spec/v1\r\noid sha256:4d7a\r\nsize 12\r\n";
        Assert.That(new Change(Pointer, path, attributes).Input.Exclusion is not null, Is.EqualTo(excluded));
    }

    [TestCase("input.csv", null, true)]
    [TestCase("input.csv", "a\r", true)]
    [TestCase("input.csv", "a\n", false)]
    [TestCase("old.c", null, false)]
    public void A_data_file_with_CR_alone_is_repaired_only_when_named(string path, string before, bool excluded) =>
        Assert.That(
            new Change("a\rb\r", path, Before: before is null ? null : [before]).Input.Exclusion is not null,
            Is.EqualTo(excluded)
        );

    [TestCase("a.golden", "eolhooks=lf", "a.golden")]
    [TestCase("a.cs", "linguist-vendored", null)]
    public void An_attribute_of_every_file_excludes_nothing(string path, string everywhere, string place) =>
        Assert.That(new Change(Mixed, path, Everywhere: everywhere).Input.Exclusion?.Place.Text, Is.EqualTo(place));

    [TestCase("", "", "lf", Batch)]
    [TestCase("", "eolhooks=lf", null, Batch)]
    [TestCase("", "text", null, Batch)]
    [TestCase("", "text=auto eol=lf eolhooks=lf", null, Batch)]
    [TestCase("", "text=auto eol=crlf eolhooks=lf", null, "@echo off\ngoto end\n:end\n")]
    [TestCase("text eol=crlf", "text=auto", "lf", "@echo off\ngoto end\n:end\n")]
    [TestCase("eolhooks=lf", "", null, "@echo off\ngoto end\n:end\n")]
    public void Only_its_own_rule_or_a_checkout_that_gives_it_back_takes_CRLF_from_a_batch_file(
        string own,
        string everywhere,
        string editorConfig,
        string stored
    ) =>
        Assert.That(
            new Change(Batch, "a.bat", own, null, editorConfig, everywhere) { Basis = CheckBasis.Stored }.Repaired,
            Is.EqualTo(stored)
        );

    [TestCase("a\r\nb\r\n", "a\nb\n", "", "a\r\nb\r\n")]
    [TestCase("a\r\nb\r\nc\n", "a\nb\n", "mixed:3", "a\r\nb\r\nc\r\n")]
    [TestCase("a\nb\nc\r\n", "a\nb\n", "mixed:3", "a\nb\nc\n")]
    [TestCase("a\nb\n", "a\r\nb\r\n", "flipped:1", "a\r\nb\r\n")]
    [TestCase("a\nb\nc\r\n", null, "mixed:1", "a\r\nb\r\nc\r\n")]
    [TestCase("a\nb\n", null, "", "a\nb\n")]
    public void For_a_batch_file_a_change_to_CRLF_is_a_cure(string content, string before, string verdict, string repaired)
    {
        var change = new Change(content, "a.bat", Before: before is null ? null : [before], EditorConfig: "lf");
        Assert.That((change.Verdict, change.Repaired), Is.EqualTo((verdict, repaired)));
    }

    [TestCase(":<<'END'\r\n@echo off\r\nEND\r\n", "wrong-ending:1")]
    [TestCase(":; exec sh run.sh #\r\n@echo off\r\n", "")]
    public void A_batch_file_that_sh_runs_needs_LF_unless_it_hides_its_CRs(string content, string verdict) =>
        Assert.That(new Change(content, "run.cmd").Verdict, Is.EqualTo(verdict));

    [TestCase("v/a/.cargo-checksum.json", "{}", "v/a/src/lib.rs", "v/ab/lib.rs")]
    [TestCase("d/SHA256SUMS", "0123456789abcdef0123456789abcdef *./a b.txt\r\n", "d/a b.txt", "d/c.txt")]
    [TestCase("d/all.md5", "MD5 (x/a.txt) = 0123456789abcdef0123456789abcdef\n", "d/x/a.txt", "d/a.txt")]
    [TestCase("d/all.sfv", "x\\a.txt 0123ABCD\r", "d/x/a.txt", "a.txt")]
    [TestCase("lib/p-1.dist-info/RECORD", "p/a.py,sha256=xyz,12\n", "lib/p/a.py", "lib/q/a.py")]
    [TestCase("a.txt.asc", "", "a.txt", "a")]
    public void A_checksum_list_covers_its_own_files(string list, string content, string covered, string other)
    {
        var lists = new ChecksumLists(new Dictionary<RepoPath, string> { [new(list)] = content });
        Assert.That((lists.Covering(new(covered))?.Text, lists.Covering(new(other))?.Text), Is.EqualTo((list, (string)null)));
    }

    [TestCase("[*]\nend_of_line = crlf\n[samples/C#/**]\nend_of_line = lf\n", "App.cs", Ending.Crlf)]
    [TestCase("[*]\nend_of_line = crlf\n[samples/C#/**]\nend_of_line = lf\n", "samples/C#/a/App.cs", Ending.Lf)]
    [TestCase("[a;b.cs]\nend_of_line = lf\n", "x/a;b.cs", Ending.Lf)]
    [TestCase("[a\\#b.cs]\nend_of_line = lf\n", "a#b.cs", Ending.Lf)]
    [TestCase("[*.[ch]] ; C\nEnd_Of_Line: LF # always\n", "a.h", Ending.Lf)]
    [TestCase("[*]\nend_of_line = crlf\n[*.sh\nend_of_line = lf\n", "a.cs", Ending.Crlf)]
    [TestCase("[*]\nend_of_line = lf\n[*.{bat,cmd}]\nend_of_line = unset\n", "a.cmd", null)]
    [TestCase("[lib/**.js]\nend_of_line = lf\n", "lib/a/b.js", Ending.Lf)]
    [TestCase("[/a.cs]\nend_of_line = lf\n", "sub/a.cs", null)]
    [TestCase("[f{1..2000000000}]\nend_of_line = lf\n", "g", null)]
    [TestCase("end_of_line = lf\n[*]\nend_of_line_style = lf\n", "a.cs", null)]
    public void An_editorconfig_section_keeps_its_own_keys(string text, string path, Ending? ending) =>
        Assert.That(
            new EditorConfigs(new Dictionary<RepoPath, byte[]> { [new(".editorconfig")] = Bytes(text) }).EndOfLine(new(path)),
            Is.EqualTo(ending)
        );
}
