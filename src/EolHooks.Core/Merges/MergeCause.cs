using EolHooks.Core.Policy;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Merges;

/// <summary>The endings of one side of a merge.</summary>
/// <param name="Uniform">Null if they are mixed, or if there are none.</param>
public sealed record EndingStyle(Ending? Uniform, bool IsMixed, bool HasDoubledCr, bool HasBom)
{
    public bool HasEndings => Uniform is not null || IsMixed;

    public static EndingStyle Of(Scan scan) => new(scan.Uniform, scan.IsMixed, scan.Doubled.Any, scan.Header.HasBom);
}

/// <summary>Why git's own merge of a file failed, and which ending the new merge has.</summary>
/// <param name="Styles">Null if the endings agree, and the encoding is the cause.</param>
/// <param name="Required">Null unless the file's policy decided the ending.</param>
public sealed record MergeCause(MergeSides<EndingStyle>? Styles, TextEncoding Encoding, Ending Result, ExpectedEnding? Required);
