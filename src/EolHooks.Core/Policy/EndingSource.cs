namespace EolHooks.Core.Policy;

/// <summary>What decided the ending that a file is expected to have.</summary>
public enum EndingSource
{
    LfsPointer,
    Shebang,
    Format,
    EolHooksAttribute,

    /// <summary>An attribute under which git stores LF.</summary>
    GitAttribute,
    EditorConfig,
    Baseline,
    BaselineMajority,

    /// <summary>The file's own majority, since the parents of a merge disagree.</summary>
    ParentsDiffer,
    AutoCrlf,
    Majority,
    TieDefault,
    TieByEditorConfig,

    /// <summary>For a lone or doubled CR: the ending of the lines around it.</summary>
    OtherLines,

    /// <summary>Git converts the file as soon as its doubled CR is gone.</summary>
    StoppedConversion,
    Checkout,

    /// <summary>See <see cref="ExpectedEnding.Disk"/>.</summary>
    DiskEnding,
}
