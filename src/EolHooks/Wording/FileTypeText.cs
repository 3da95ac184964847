using EolHooks.Core.FileTypes;

namespace EolHooks.Wording;

/// <summary>Each phrase completes "it is ...".</summary>
internal static class FileTypeText
{
    public static string Describe(this FileFormat format) => format.Id.Describe();

    public static string Describe(this AutoRepairExclusion exclusion) => exclusion.Kind.Describe();

    public static string Describe(this ExclusionKind kind) =>
        kind switch
        {
            ExclusionKind.Vendored => "someone else's code",
            ExclusionKind.Generated => "generated",
            ExclusionKind.ExpectedOutput => "expected output",
            ExclusionKind.TestData => "test data",
            ExclusionKind.Vocabulary => "a vocabulary",
            ExclusionKind.RawData => "raw data",
            ExclusionKind.Migration => "a database migration",
            ExclusionKind.PolyglotBatch => FormatId.PolyglotBatch.Describe(),
            ExclusionKind.LoneCrOnly => "a data file whose lines all end in CR alone",
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    public static string Describe(this FormatId format) =>
        format switch
        {
            FormatId.Ebcdic => "EBCDIC text",
            FormatId.Patch => "a patch",
            FormatId.Mail => "mail",
            FormatId.HttpResponse => "an HTTP capture",
            FormatId.HttpRequest => "an HTTP request",
            FormatId.HttpMessage => "an HTTP message",
            FormatId.Multipart => "a multipart body",
            FormatId.WebArchive => "a web archive",
            FormatId.Hl7 => "an HL7 message",
            FormatId.Astm => "an ASTM laboratory message",
            FormatId.Edi => "an EDI interchange",
            FormatId.Swift => "a SWIFT message",
            FormatId.Pickle => "a pickle",
            FormatId.SerializedPhp => "serialized PHP",
            FormatId.RedisLog => "a Redis command log",
            FormatId.VersionControlDump => "a version control dump",
            FormatId.Archive => "an archive",
            FormatId.JarSignature => "a JAR signature",
            FormatId.SignedJarManifest => "a signed JAR manifest",
            FormatId.VisualBasicResource => "a Visual Basic resource",
            FormatId.TerminalRecording => "a terminal recording",
            FormatId.Pdf => "a PDF",
            FormatId.PostScript => "PostScript",
            FormatId.Rtf => "RTF",
            FormatId.Image => "an image",
            FormatId.SignedScript => "a signed script",
            FormatId.PolyglotBatch => "a batch file that sh runs too",
            FormatId.ShellScript => "a shell script",
            FormatId.AutoconfInput => "input to autoconf",
            FormatId.ShellInput => "a file that a shell reads",
            FormatId.Batch => "a batch file",
            FormatId.Calendar => "a calendar",
            FormatId.VCard => "a vCard",
            FormatId.SessionDescription => "a session description",
            FormatId.RegistryExport => "a registry export",
            FormatId.VisualBasicModule => "a Visual Basic module",
            FormatId.VisualBasicProject => "a Visual Basic project",
            FormatId.VisualCpp6Project => "a Visual C++ 6 project",
            FormatId.Table => "a table",
            FormatId.IgnoreFile => "an ignore file",
            FormatId.Binary => "binary",
            FormatId.OtherEncoding => "in an encoding that is not ASCII-compatible",
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
}
