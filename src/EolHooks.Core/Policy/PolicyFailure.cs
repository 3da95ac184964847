namespace EolHooks.Core.Policy;

/// <summary>A setting or an attribute is not accepted.</summary>
public abstract record PolicyFailure : Failure
{
    public sealed record UnknownSetting(string Origin, string Key) : PolicyFailure;

    public sealed record BadSettingValue(string Origin, string Key, string? Value, string[] Accepted) : PolicyFailure;

    public sealed record BadAttribute(RepoPath Path, string Attribute) : PolicyFailure;
}
