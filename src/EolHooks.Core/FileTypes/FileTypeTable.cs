using static EolHooks.Core.FileTypes.EndingTreatment;
using static EolHooks.Core.FileTypes.FormatId;

namespace EolHooks.Core.FileTypes;

/// <summary>What a file is. A new format is one row, and the first row that fits decides.</summary>
internal static class FileTypeTable
{
    /// <summary>Recognised by name and first bytes.</summary>
    public static readonly FileFormat[] Formats =
    [
        new(Ebcdic, NotAsciiCompatible) { Sniffer = ContentSniffers.IsEbcdic },
        // Formats that quote other files, count their own bytes, or give CR and LF different meanings.
        new(Patch, Data, "*.patch *.diff *.rej *.dpatch *.debdiff")
        {
            Signatures = ["diff --git ", "# HG changeset patch"],
            Sniffer = ContentSniffers.IsPatch,
        },
        new(Mail, Data, "*.eml *.emlx *.mbox *.mbx *.mht *.mhtml *.nws")
        {
            Signatures = ["Return-Path: ", "Delivered-To: ", "MIME-Version: ", "Mime-Version: ", "DKIM-Signature: "],
            Sniffer = ContentSniffers.IsMail,
        },
        new(HttpResponse, Data) { Sniffer = ContentSniffers.IsResponse },
        new(HttpRequest, Data) { Sniffer = ContentSniffers.IsRequest },
        new(HttpMessage, Data, "*.http *.rest *.req *.request *.resp *.response") { NameSniffer = ContentSniffers.ContainsHttp },
        new(Multipart, Data, "*.multipart *.mime") { Sniffer = ContentSniffers.IsMultipart },
        new(WebArchive, Data, "*.warc") { Signatures = ["WARC/1."] },
        new(Hl7, Data, "*.hl7 *.er7") { Signatures = ["MSH|^~", "FHS|^~", "BHS|^~", "\vMSH|"] },
        new(Astm, Data, "*.astm") { Signatures = ["H|\\^&"] },
        new(Edi, Data, "*.edi *.x12 *.edifact") { Signatures = ["ISA*0", "ISA|0", "UNA:+", "UNB+UNO"] },
        new(Swift, Data) { Signatures = ["{1:F01", "{1:F21"] },
        new(Pickle, Data, "*.pkl *.pickle *.pck *.cpickle") { Sniffer = ContentSniffers.IsTextPickle },
        new(SerializedPhp, Data, "*.phar") { Sniffer = ContentSniffers.IsSerializedPhp },
        new(RedisLog, Data, "*.aof") { Sniffer = ContentSniffers.IsRedisLog },
        new(VersionControlDump, Data, "*,v *.svndump *.fast-export")
        {
            Signatures = ["SVN-fs-dump-format-version: ", "blob\nmark :"],
        },
        new(Archive, Data, "*.shar *.torrent") { Signatures = ["!<arch>\n", "d8:announce", "=ybegin "] },
        new(JarSignature, Data) { Signatures = ["Signature-Version: "] },
        new(SignedJarManifest, Data, "MANIFEST.MF") { RequiredText = "\nName: " },
        new(VisualBasicResource, Data, "*.frx *.ctx *.dsx *.pgx"),
        new(TerminalRecording, Data, "*.ttyrec") { Signatures = ["Script started on "] },
        new(Pdf, Data, "*.pdf *.fdf *.ai") { Signatures = ["%PDF-", "%FDF-"] },
        new(PostScript, Data, "*.eps *.epsf *.epsi") { Signatures = ["%!PS", "%!\n", "%!\r", "%!FontType1"] },
        new(Rtf, Data, "*.rtf") { Signatures = ["{\\rtf"] },
        new(Image, Data, "*.pbm *.pgm *.ppm *.pnm *.fits") { Signatures = ["P7\nWIDTH ", "#?RADIANCE", "SIMPLE  =  "] },
        // An Authenticode block signs the endings too.
        new(SignedScript, Data, "*.ps1 *.psm1 *.psd1") { RequiredText = "\n# SIG # Begin signature block" },
        new(SignedScript, Data, "*.ps1xml *.psc1 *.cdxml *.xaml") { RequiredText = "\n<!-- SIG # Begin signature block" },
        new(SignedScript, Data, "*.vbs *.vbe") { RequiredText = "\n'' SIG '' Begin signature block" },
        new(SignedScript, Data, "*.js *.jse") { RequiredText = "\n// SIG // Begin signature block" },
        new(SignedScript, Data, "*.wsf") { RequiredText = "\n** SIG ** " },
        new(SignedScript, Data, "*.mof") { RequiredText = "\n/* SIG # Begin signature block" },
        // Whoever hid each CR from sh behind a comment may mean the file to have either ending.
        new(PolyglotBatch, MayBeData, "*.bat *.cmd") { NameSniffer = ContentSniffers.IsGuardedPolyglot },
        new(PolyglotBatch, NeedsLf, "*.bat *.cmd") { NameSniffer = ContentSniffers.IsPolyglot, IsScript = true },
        new(ShellScript, NeedsLf, "*.sh *.bash *.zsh *.ksh *.dash *.ash *.csh *.tcsh *.fish *.command *.bats"),
        new(ShellScript, NeedsLf, ".bashrc .bash_profile .zshrc .profile .envrc PKGBUILD APKBUILD *.ebuild *.eclass"),
        new(AutoconfInput, NeedsLf, "configure.ac configure.in Makefile.am"),
        new(ShellInput, NeedsLfOnDisk, ".env .env.* *.env maven-wrapper.properties .bash_aliases .zshenv .zprofile"),
        // cmd.exe can miss a label in a file with LF.
        new(Batch, NeedsCrlf, "*.bat *.btm"),
        new(Batch, NeedsCrlf, "*.cmd") { NameSniffer = ContentSniffers.IsBatch },
        new(Calendar, NeedsCrlf, "*.ics *.ical *.icalendar *.ifb") { Sniffer = ContentSniffers.IsCalendar },
        new(VCard, NeedsCrlf, "*.vcard") { Sniffer = ContentSniffers.IsVCard },
        new(SessionDescription, NeedsCrlf, "*.sdp") { NameSniffer = head => head.StartsWith("v=0"u8) },
        new(RegistryExport, NeedsCrlf, "*.reg") { NameSniffer = ContentSniffers.IsRegistryExport },
        new(VisualBasicModule, NeedsCrlf, "*.bas *.cls *.frm *.ctl *.dsr *.dob *.pag *.vba")
        {
            NameSniffer = ContentSniffers.IsVbModule,
        },
        new(VisualBasicProject, NeedsCrlf, "*.vbp *.vbg"),
        new(VisualCpp6Project, NeedsCrlf, "*.dsp *.dsw") { NameSniffer = head => head.Has("Microsoft Developer Studio"u8) },
        new(Table, Ordinary, "*.csv *.tsv *.tab *.psv") { Parts = DataParts.QuotedCells },
        new(IgnoreFile, Ordinary, "*ignore .gitignore* exclude gitignore.txt") { Parts = DataParts.IconRules },
        new(Binary, AlwaysBinary, "*.png *.jpg *.jpeg *.gif *.ico *.bmp *.webp *.tif *.tiff *.psd"),
        new(Binary, AlwaysBinary, "*.pdf *.docx *.xlsx *.pptx *.odt *.ods"),
        new(Binary, AlwaysBinary, "*.zip *.gz *.tgz *.bz2 *.xz *.zst *.7z *.rar *.jar *.war *.nupkg"),
        new(Binary, AlwaysBinary, "*.dll *.exe *.so *.dylib *.class *.pyc *.wasm *.pdb *.snk *.pfx *.jks"),
        new(Binary, AlwaysBinary, "*.woff *.woff2 *.ttf *.otf *.eot"),
        new(Binary, AlwaysBinary, "*.mp3 *.mp4 *.wav *.ogg *.webm *.mov *.avi"),
    ];

    /// <summary>Files whose unusual endings may be deliberate, recognised by folder and name.</summary>
    public static readonly ExclusionPatterns[] Exclusions =
    [
        new(ExclusionKind.Vendored)
        {
            Folders = "thirdparty 3rdparty vendored nodemodules bowercomponents jspmpackages sitepackages godeps .yarn",
            CommonFolders = "vendor vendors extern external externals deps pods carthage",
        },
        new(ExclusionKind.ExpectedOutput)
        {
            Folders = "golden goldens goldenfiles expected expectedoutput expectedresults approvedfiles cassettes vcrcassettes",
            CommonFolders = "snapshots baselines",
            Names =
                "*.golden *.golden.* *.gold *.expected *.expected.* *_expected.* *-expected.* *.expect *.out *.stdout *.stderr "
                + "*.approved.* *.received.* *.verified.* *.snap *.snapshot *.ambr *.baseline",
        },
        new(ExclusionKind.TestData)
        {
            Folders = "testdata testfiles testcases testinputs testvectors testassets testresources testfixtures extdata",
            CommonFolders = "fixtures fixture corpus corpora",
            Names = "*.fixture *.fixture.* *.phpt",
        },
        new(ExclusionKind.Vocabulary)
        {
            Names = "vocab.txt vocab.json *_vocab.txt *-vocab.txt merges.txt *.vocab *.bpe *.tiktoken",
        },
        new(ExclusionKind.RawData) { Names = "*.bin *.raw *.dat *.ans" },
    ];

    /// <summary>The folders of Flyway, Liquibase, sqlx, Prisma, Drizzle, Play and the like, in lower case.</summary>
    public const string MigrationFolders = "migrations migration migrate flyway liquibase changesets evolutions drizzle";

    /// <summary>The files in those folders whose checksums a database keeps. Migrations in C# or Python have none.</summary>
    public const string MigrationFiles = "*.sql *.cql *.xml *changelog*.y*ml *changelog*.json *changeset*.y*ml *changeset*.json";

    /// <summary>Names that Flyway and Liquibase give their files, in any folder.</summary>
    public const string MigrationNames = "V?*__*.sql R__*.sql db.changelog*.xml db.changelog*.y*ml db.changelog*.json";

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
