namespace EolHooks.Core.Policy;

/// <summary>Why a policy file has no effect.</summary>
public enum UnreadPolicyReason
{
    WideEncoding,
    LoneCrEndings,

    /// <summary>Git does not follow a .gitattributes that is a symbolic link.</summary>
    AttributesLink,

    /// <summary>A symbolic link that, or whose target, is not stored in the repository.</summary>
    UnstoredLink,
}
