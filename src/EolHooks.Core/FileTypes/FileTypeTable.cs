using static EolHooks.Core.FileTypes.EndingTreatment;

namespace EolHooks.Core.FileTypes;

/// <summary>What a file is. A new format is one row, and the first row that fits decides.</summary>
internal static class FileTypeTable
{
    private const string Signed = "a signed script";

    /// <summary>Told by name and first bytes.</summary>
    public static readonly FileFormat[] Formats =
    [
        new("EBCDIC text", NotAsciiCompatible) { Sniffer = ContentSniffers.IsEbcdic },
        // Formats that quote other files, count their own bytes, or give CR and LF different meanings.
        new("a patch", Data, "*.patch *.diff *.rej *.dpatch *.debdiff")
        {
            Signatures = ["diff --git ", "# HG changeset patch"],
            Sniffer = ContentSniffers.IsPatch,
        },
        new("mail", Data, "*.eml *.emlx *.mbox *.mbx *.mht *.mhtml *.nws")
        {
            Signatures = ["Return-Path: ", "Delivered-To: ", "MIME-Version: ", "Mime-Version: ", "DKIM-Signature: "],
            Sniffer = ContentSniffers.IsMail,
        },
        new("an HTTP capture", Data) { Sniffer = ContentSniffers.IsResponse },
        new("an HTTP request", Data) { Sniffer = ContentSniffers.IsRequest },
        new("an HTTP message", Data, "*.http *.rest *.req *.request *.resp *.response") { NameSniffer = ContentSniffers.HoldsHttp },
        new("a multipart body", Data, "*.multipart *.mime") { Sniffer = ContentSniffers.IsMultipart },
        new("a web archive", Data, "*.warc") { Signatures = ["WARC/1."] },
        new("an HL7 message", Data, "*.hl7 *.er7") { Signatures = ["MSH|^~", "FHS|^~", "BHS|^~", "\vMSH|"] },
        new("an ASTM laboratory message", Data, "*.astm") { Signatures = ["H|\\^&"] },
        new("an EDI interchange", Data, "*.edi *.x12 *.edifact") { Signatures = ["ISA*0", "ISA|0", "UNA:+", "UNB+UNO"] },
        new("a SWIFT message", Data) { Signatures = ["{1:F01", "{1:F21"] },
        new("a pickle", Data, "*.pkl *.pickle *.pck *.cpickle") { Sniffer = ContentSniffers.IsTextPickle },
        new("serialized PHP", Data, "*.phar") { Sniffer = ContentSniffers.IsSerializedPhp },
        new("a Redis command log", Data, "*.aof") { Sniffer = ContentSniffers.IsRedisLog },
        new("a version control dump", Data, "*,v *.svndump *.fast-export")
        {
            Signatures = ["SVN-fs-dump-format-version: ", "blob\nmark :"],
        },
        new("an archive", Data, "*.shar *.torrent") { Signatures = ["!<arch>\n", "d8:announce", "=ybegin "] },
        new("a JAR signature", Data) { Signatures = ["Signature-Version: "] },
        new("a signed JAR manifest", Data, "MANIFEST.MF") { RequiredText = "\nName: " },
        new("a Visual Basic resource", Data, "*.frx *.ctx *.dsx *.pgx"),
        new("a terminal recording", Data, "*.ttyrec") { Signatures = ["Script started on "] },
        new("a PDF", Data, "*.pdf *.fdf *.ai") { Signatures = ["%PDF-", "%FDF-"] },
        new("PostScript", Data, "*.eps *.epsf *.epsi") { Signatures = ["%!PS", "%!\n", "%!\r", "%!FontType1"] },
        new("RTF", Data, "*.rtf") { Signatures = ["{\\rtf"] },
        new("an image", Data, "*.pbm *.pgm *.ppm *.pnm *.fits") { Signatures = ["P7\nWIDTH ", "#?RADIANCE", "SIMPLE  =  "] },
        // An Authenticode block signs the endings too.
        new(Signed, Data, "*.ps1 *.psm1 *.psd1") { RequiredText = "\n# SIG # Begin signature block" },
        new(Signed, Data, "*.ps1xml *.psc1 *.cdxml *.xaml") { RequiredText = "\n<!-- SIG # Begin signature block" },
        new(Signed, Data, "*.vbs *.vbe") { RequiredText = "\n'' SIG '' Begin signature block" },
        new(Signed, Data, "*.js *.jse") { RequiredText = "\n// SIG // Begin signature block" },
        new(Signed, Data, "*.wsf") { RequiredText = "\n** SIG ** " },
        new(Signed, Data, "*.mof") { RequiredText = "\n/* SIG # Begin signature block" },
        // Whoever hid each CR from sh behind a comment may mean the file to have either ending.
        new("a batch file that sh runs too", MayBeData, "*.bat *.cmd") { NameSniffer = ContentSniffers.IsGuardedPolyglot },
        new("a batch file that sh runs too", NeedsLf, "*.bat *.cmd") { NameSniffer = ContentSniffers.IsPolyglot, IsScript = true },
        new("a shell script", NeedsLf, "*.sh *.bash *.zsh *.ksh *.dash *.ash *.csh *.tcsh *.fish *.command *.bats"),
        new("a shell script", NeedsLf, ".bashrc .bash_profile .zshrc .profile .envrc PKGBUILD APKBUILD *.ebuild *.eclass"),
        new("input to autoconf", NeedsLf, "configure.ac configure.in Makefile.am"),
        // cmd.exe can miss a label in a file with LF.
        new("a batch file", NeedsCrlf, "*.bat *.btm"),
        new("a batch file", NeedsCrlf, "*.cmd") { NameSniffer = ContentSniffers.IsBatch },
        new("a calendar", NeedsCrlf, "*.ics *.ical *.icalendar *.ifb") { Sniffer = ContentSniffers.IsCalendar },
        new("a vCard", NeedsCrlf, "*.vcard") { Sniffer = ContentSniffers.IsVCard },
        new("a session description", NeedsCrlf, "*.sdp") { NameSniffer = head => head.StartsWith("v=0"u8) },
        new("a registry export", NeedsCrlf, "*.reg") { NameSniffer = ContentSniffers.IsRegistryExport },
        new("a Visual Basic module", NeedsCrlf, "*.bas *.cls *.frm *.ctl *.dsr *.dob *.pag *.vba") { NameSniffer = ContentSniffers.IsVbModule },
        new("a Visual Basic project", NeedsCrlf, "*.vbp *.vbg"),
        new("a Visual C++ 6 project", NeedsCrlf, "*.dsp *.dsw") { NameSniffer = head => head.Has("Microsoft Developer Studio"u8) },
        new("a table", Ordinary, "*.csv *.tsv *.tab *.psv") { Parts = DataParts.QuotedCells },
        new("an ignore file", Ordinary, "*ignore .gitignore* exclude gitignore.txt") { Parts = DataParts.IconRules },
        new("a picture", AlwaysBinary, "*.png *.jpg *.jpeg *.gif *.ico *.bmp *.webp *.tif *.tiff *.psd"),
        new("a document", AlwaysBinary, "*.pdf *.docx *.xlsx *.pptx *.odt *.ods"),
        new("an archive", AlwaysBinary, "*.zip *.gz *.tgz *.bz2 *.xz *.zst *.7z *.rar *.jar *.war *.nupkg"),
        new("a program or its key", AlwaysBinary, "*.dll *.exe *.so *.dylib *.class *.pyc *.wasm *.pdb *.snk *.pfx *.jks"),
        new("a font", AlwaysBinary, "*.woff *.woff2 *.ttf *.otf *.eot"),
        new("sound or video", AlwaysBinary, "*.mp3 *.mp4 *.wav *.ogg *.webm *.mov *.avi"),
    ];

    /// <summary>Files whose bytes may be meant, told by folder and name.</summary>
    public static readonly ExclusionPatterns[] Exclusions =
    [
        new(AutoRepairExclusion.Vendored)
        {
            Folders = "thirdparty 3rdparty vendored nodemodules bowercomponents jspmpackages sitepackages godeps .yarn",
            CommonFolders = "vendor vendors extern external externals deps pods carthage",
        },
        new("expected output")
        {
            Folders = "golden goldens goldenfiles expected expectedoutput expectedresults approvedfiles cassettes vcrcassettes",
            CommonFolders = "snapshots baselines",
            Names =
                "*.golden *.golden.* *.gold *.expected *.expected.* *_expected.* *-expected.* *.expect *.out *.stdout *.stderr "
                + "*.approved.* *.received.* *.verified.* *.snap *.snapshot *.ambr *.baseline",
        },
        new(AutoRepairExclusion.TestData)
        {
            Folders = "testdata testfiles testcases testinputs testvectors testassets testresources testfixtures extdata",
            CommonFolders = "fixtures fixture corpus corpora",
            Names = "*.fixture *.fixture.* *.phpt",
        },
        new("a vocabulary") { Names = "vocab.txt vocab.json *_vocab.txt *-vocab.txt merges.txt *.vocab *.bpe *.tiktoken" },
        new("raw data") { Names = "*.bin *.raw *.dat *.ans" },
    ];

    /// <summary>What a tests folder holds that is not test data.</summary>
    public const string SourceCode =
        "*.cs *.csx *.vb *.fs *.fsx *.fsi *.razor *.cshtml *.xaml *.resx *.settings *.config *.runsettings *.ruleset "
        + "*.*proj *.sln *.slnx *.props *.targets *.nuspec *.filters *.tt *.plist *.xc* *.sbt *.cabal *.gemspec *.rake *.lock "
        + "*.c *.h *.cc *.cpp *.cxx *.hh *.hpp *.hxx *.inl *.m *.mm *.cu *.s *.asm *.rs *.go *.zig *.swift *.d *.nim *.pas *.f90 "
        + "*.java *.kt *.kts *.scala *.groovy *.gradle *.clj *.cljs *.dart *.ex *.exs *.erl *.hs *.ml *.mli *.elm *.el *.lisp "
        + "*.js *.jsx *.mjs *.cjs *.ts *.tsx *.mts *.cts *.vue *.svelte *.coffee *.css *.scss "
        + "*.py *.pyi *.pyx *.rb *.php *.pl *.pm *.t *.lua *.r *.jl *.tcl *.vim *.sql *.feature *.robot *.proto *.tf *.bas *.cls "
        + "*.sh *.bash *.bats *.ps1 *.psm1 *.psd1 *.bat *.cmd *.cmake *.mk *.bzl *.md *.rst *.adoc "
        + "Makefile* Dockerfile* CMakeLists.txt BUILD BUILD.* meson.build Cargo.toml package.json tsconfig*.json pom.xml go.mod "
        + "requirements*.txt appsettings*.json README* LICENSE* .git* .editorconfig .eslintrc*";
}
