namespace EolHooks.Core.Scanning;

/// <summary>The one list of the files, and the bytes within files, whose line endings are data.</summary>
internal static class DataFormats
{
    private const string Patch = "a patch";
    private const string Mail = "mail";
    private const string Pdf = "a PDF";
    private const string PostScript = "PostScript";
    private const string Rtf = "RTF";
    public const string SignedScript = "a signed script";

    /// <summary>The format of a file that is data as a whole, or null.</summary>
    public static string? Identify(string extension, ReadOnlySpan<byte> head) => ByExtension(extension) ?? ByOpening(head);

    /// <summary>The line that opens an Authenticode block, which signs the endings too.</summary>
    public static ReadOnlySpan<byte> SignatureFor(string extension) =>
        extension switch
        {
            "ps1" or "psm1" or "psd1" => "\n# SIG # Begin signature block"u8,
            "ps1xml" or "psc1" or "cdxml" or "xaml" => "\n<!-- SIG # Begin signature block"u8,
            "vbs" or "vbe" => "\n'' SIG '' Begin signature block"u8,
            "js" or "jse" => "\n// SIG // Begin signature block"u8,
            "wsf" => "\n** SIG ** "u8,
            "mof" => "\n/* SIG # Begin signature block"u8,
            _ => [],
        };

    /// <summary>Only for wording a remedy. Content alone decides what is binary.</summary>
    public static bool IsAlwaysBinary(string extension) =>
        extension
            is "png"
                or "jpg"
                or "jpeg"
                or "gif"
                or "ico"
                or "bmp"
                or "webp"
                or "pdf"
                or "zip"
                or "gz"
                or "7z"
                or "jar"
                or "nupkg"
                or "dll"
                or "exe"
                or "so"
                or "pdb"
                or "snk"
                or "pfx"
                or "woff"
                or "woff2"
                or "ttf"
                or "otf"
                or "eot"
                or "mp3"
                or "mp4"
                or "wav"
                or "docx"
                or "xlsx"
                or "pptx";

    public static DataMask? MaskFor(RepoPath path)
    {
        if (path.Extension is "csv" or "tsv" or "tab" or "psv")
            return new CsvMask();
        return path.Name.EndsWith("ignore") || path.Name.StartsWith(".gitignore") || path.Name is "exclude" or "gitignore.txt"
            ? new IconRuleMask()
            : null;
    }

    private static string? ByExtension(string extension) =>
        extension switch
        {
            "patch" or "diff" or "rej" or "dpatch" or "debdiff" => Patch,
            "eml" or "emlx" or "mbox" or "mbx" or "mht" or "mhtml" => Mail,
            "pdf" or "fdf" or "ai" => Pdf,
            "eps" or "epsf" or "epsi" => PostScript,
            "rtf" => Rtf,
            "warc" => "a web archive",
            "pbm" or "pgm" or "ppm" or "pnm" => "an image",
            _ => null,
        };

    private static string? ByOpening(ReadOnlySpan<byte> head) =>
        head.StartsWith("%PDF-"u8) ? Pdf
        : head.StartsWith("%!PS"u8) || head.StartsWith("%!\n"u8) || head.StartsWith("%!\r"u8) ? PostScript
        : head.StartsWith("{\\rtf"u8) ? Rtf
        : head.StartsWith("HTTP/1."u8) ? "an HTTP capture"
        : IsPatch(head) ? Patch
        : IsMail(head) ? Mail
        : null;

    private static bool IsPatch(ReadOnlySpan<byte> head) =>
        head.StartsWith("diff --git "u8)
        || (
            (head.StartsWith("diff "u8) || head.StartsWith("--- "u8) || head.StartsWith("Index: "u8))
            && head.IndexOf("\n+++ "u8) >= 0
            && head.IndexOf("\n@@ -"u8) >= 0
        );

    private static bool IsMail(ReadOnlySpan<byte> head) =>
        head.StartsWith("Return-Path: "u8)
        || head.StartsWith("Delivered-To: "u8)
        || head.StartsWith("MIME-Version: "u8)
        || (
            (head.StartsWith("From "u8) || head.StartsWith("From: "u8) || head.StartsWith("Received: "u8))
            && head.IndexOf("\nSubject: "u8) >= 0
        );
}
