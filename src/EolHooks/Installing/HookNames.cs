namespace EolHooks.Installing;

internal static class HookNames
{
    public const string PreCommit = "pre-commit";
    public const string PreMergeCommit = "pre-merge-commit";
    public const string PostMerge = "post-merge";
    public const string PostRewrite = "post-rewrite";
    public const string PrePush = "pre-push";
    public const string PreReceive = "pre-receive";
    public const string MergeDriver = "merge-driver";

    public static readonly string[] Default = [PreCommit, PreMergeCommit, PostMerge, PostRewrite];
    public static readonly string[] All = [.. Default, PrePush, PreReceive];
}
