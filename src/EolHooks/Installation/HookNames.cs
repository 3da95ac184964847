namespace EolHooks.Installation;

internal static class HookNames
{
    public const string PreCommit = "pre-commit";
    public const string PreMergeCommit = "pre-merge-commit";
    public const string PostMerge = "post-merge";
    public const string PostRewrite = "post-rewrite";
    public const string PostIndexChange = "post-index-change";
    public const string PrePush = "pre-push";
    public const string PreReceive = "pre-receive";
    public const string MergeDriver = "merge-driver";

    /// <summary>A clone that lacks one of these is not guarded.</summary>
    public static readonly string[] Essential = [PreCommit, PreMergeCommit, PostMerge, PostRewrite];
    public static readonly string[] Default = [.. Essential, PostIndexChange];
    public static readonly string[] All = [.. Default, PrePush, PreReceive];

    /// <summary>All but post-index-change and pre-receive, which pre-commit, prek and husky do not have.</summary>
    public static readonly string[] KnownToManagers = [.. Essential, PrePush];
}
