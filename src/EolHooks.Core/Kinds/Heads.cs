namespace EolHooks.Core.Kinds;

/// <summary>The tests of first bytes that need more than a prefix.</summary>
internal static class Heads
{
    public static bool IsPatch(ReadOnlySpan<byte> head) =>
        (head.StartsWith("diff "u8) || head.StartsWith("--- "u8) || head.StartsWith("Index: "u8))
        && head.Has("\n+++ "u8)
        && head.Has("\n@@ -"u8);

    public static bool IsMail(ReadOnlySpan<byte> head) =>
        (head.StartsWith("From "u8) || head.StartsWith("From: "u8) || head.StartsWith("Received: "u8)) && head.Has("\nSubject: "u8);

    private static bool Has(this ReadOnlySpan<byte> head, ReadOnlySpan<byte> phrase) => head.IndexOf(phrase) >= 0;
}
