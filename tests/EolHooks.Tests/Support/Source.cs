using System.Runtime.CompilerServices;

namespace EolHooks.Tests.Support;

public static class Source
{
    /// <summary>The checkout that these tests were built from.</summary>
    public static string Root { get; } = Path.GetFullPath(Path.Join(ThisFile(), "../../../.."));

    private static string ThisFile([CallerFilePath] string path = "") => path;
}
