namespace EolHooks.Core.FileTypes;

public static class Encodings
{
    /// <summary>A file on disk under a working-tree-encoding whose CR and LF we cannot find.</summary>
    public static readonly FileFormat NotAsciiCompatible = new(FormatId.OtherEncoding, EndingTreatment.NotAsciiCompatible);

    // Without their - and _. An unknown name counts as not readable, as iconv has over a hundred names for EBCDIC.
    private static readonly string[] ReadableFamilies =
    [
        .. ("UTF8 UTF16 UTF32 UCS UNICODE ASCII USASCII ISO8859 ISO2022 LATIN WINDOWS MS MAC KOI8 TIS620 VISCII "
            + "SHIFTJIS SJIS EUC GB BIG5 UHC CP125").Split(' '),
    ];

    private static readonly string[] ReadableCodePages =
    [
        .. "437 737 775 819 850 852 855 857 858 860 861 862 863 864 865 866 869 874 932 936 943 949 950".Split(' '),
    ];

    /// <summary>Whether CR and LF are the code units 13 and 10 in an encoding, and nothing else is.</summary>
    public static bool CanRead(string name)
    {
        var plain = name.ToUpperInvariant().Replace("-", "").Replace("_", "");
        return Array.Exists(ReadableFamilies, family => plain.StartsWith(family, StringComparison.Ordinal))
            || Array.Exists(ReadableCodePages, page => plain == "CP" + page || plain == "IBM" + page);
    }
}
