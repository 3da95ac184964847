using static EolHooks.Core.Kinds.Treatment;

namespace EolHooks.Core.Kinds;

/// <summary>What a file is. A new format is one row, and the first row that fits decides.</summary>
internal static class KindTable
{
    private const string Signed = "a signed script";

    public static readonly Format[] Formats =
    [
        new("a patch", Data, "*.patch *.diff *.rej *.dpatch *.debdiff") { Starts = ["diff --git "], Opens = Heads.IsPatch },
        new("mail", Data, "*.eml *.emlx *.mbox *.mbx *.mht *.mhtml")
        {
            Starts = ["Return-Path: ", "Delivered-To: ", "MIME-Version: "],
            Opens = Heads.IsMail,
        },
        new("a PDF", Data, "*.pdf *.fdf *.ai") { Starts = ["%PDF-"] },
        new("PostScript", Data, "*.eps *.epsf *.epsi") { Starts = ["%!PS", "%!\n", "%!\r"] },
        new("RTF", Data, "*.rtf") { Starts = ["{\\rtf"] },
        new("an HTTP capture", Data) { Starts = ["HTTP/1."] },
        new("a web archive", Data, "*.warc"),
        new("an image", Data, "*.pbm *.pgm *.ppm *.pnm"),
        // An Authenticode block signs the endings too.
        new(Signed, Data, "*.ps1 *.psm1 *.psd1") { IfHolds = "\n# SIG # Begin signature block" },
        new(Signed, Data, "*.ps1xml *.psc1 *.cdxml *.xaml") { IfHolds = "\n<!-- SIG # Begin signature block" },
        new(Signed, Data, "*.vbs *.vbe") { IfHolds = "\n'' SIG '' Begin signature block" },
        new(Signed, Data, "*.js *.jse") { IfHolds = "\n// SIG // Begin signature block" },
        new(Signed, Data, "*.wsf") { IfHolds = "\n** SIG ** " },
        new(Signed, Data, "*.mof") { IfHolds = "\n/* SIG # Begin signature block" },
        new("a shell script", NeedsLf, "*.sh *.bash *.zsh *.ksh *.dash *.ash *.csh *.tcsh *.fish *.command *.bats"),
        // cmd.exe can miss a label in a file with LF.
        new("a batch file", NeedsCrlf, "*.bat *.cmd"),
        new("a table", Ordinary, "*.csv *.tsv *.tab *.psv") { Parts = DataParts.QuotedCells },
        new("an ignore file", Ordinary, "*ignore .gitignore* exclude gitignore.txt") { Parts = DataParts.IconRules },
        new("a picture", AlwaysBinary, "*.png *.jpg *.jpeg *.gif *.ico *.bmp *.webp"),
        new("a document", AlwaysBinary, "*.pdf *.docx *.xlsx *.pptx"),
        new("an archive", AlwaysBinary, "*.zip *.gz *.7z *.jar *.nupkg"),
        new("a program or its key", AlwaysBinary, "*.dll *.exe *.so *.pdb *.snk *.pfx"),
        new("a font", AlwaysBinary, "*.woff *.woff2 *.ttf *.otf *.eot"),
        new("sound or video", AlwaysBinary, "*.mp3 *.mp4 *.wav"),
    ];
}
