using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace EolHooks.Git.Files;

/// <summary>.NET shows a pipe, a socket or a device as a file, and opening a pipe waits for a writer.</summary>
[UnsupportedOSPlatform("windows")]
internal static partial class UnixFileTypes
{
    public static bool IsSpecial(string path) => Stat(path, out var status) == 0 && (status.Mode & 0xF000) != 0x8000;

    // The runtime's own wrapper of lstat, whose result has one layout on every system and processor. That of libc has many.
    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_LStat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, out Status status);

    [StructLayout(LayoutKind.Explicit, Size = 512)]
    private readonly struct Status
    {
        [FieldOffset(4)]
        public readonly int Mode;
    }
}
