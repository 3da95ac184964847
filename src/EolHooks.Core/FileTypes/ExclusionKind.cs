namespace EolHooks.Core.FileTypes;

/// <summary>Why a file is repaired only when it is named.</summary>
public enum ExclusionKind
{
    Vendored,
    Generated,
    ExpectedOutput,
    TestData,
    Vocabulary,
    RawData,

    /// <summary>A database keeps its checksum.</summary>
    Migration,

    /// <summary>A batch file that sh runs too, with each CR hidden behind a comment.</summary>
    PolyglotBatch,

    /// <summary>A data file whose every line ends in a lone CR.</summary>
    LoneCrOnly,
}
