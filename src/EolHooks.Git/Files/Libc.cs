using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace EolHooks.Git.Files;

/// <summary>Names are NUL-terminated bytes.</summary>
[SupportedOSPlatform("linux")]
internal static partial class Libc
{
    public const int NoEntry = 2;
    public const int CrossDevice = 18;
    public const int NotAFolder = 20;

    private const string Library = "libc";
    private const int CurrentFolder = -100;
    private const int TryAgain = 11;

    public static int Error => Marshal.GetLastPInvokeError();

    /// <summary>Does not follow a link.</summary>
    public static int Stat(byte[] name, out Status status)
    {
        const int NoFollow = 0x100,
            BasicFields = 0x7FF;
        return Statx(CurrentFolder, name, NoFollow, BasicFields, out status);
    }

    /// <summary>Does not follow a link, or wait on a pipe.</summary>
    public static int OpenRead(byte[] name)
    {
        const int NonBlocking = 0x800,
            CloseOnExec = 0x80000;
        var noFollow = RuntimeInformation.ProcessArchitecture
            is Architecture.Arm
                or Architecture.Armv6
                or Architecture.Arm64
                or Architecture.Ppc64le
            ? 0x8000
            : 0x20000;
        return Open(name, NonBlocking | CloseOnExec | noFollow);
    }

    public static bool Exchange(byte[] one, byte[] other)
    {
        const uint RenameExchange = 2;
        try
        {
            return RenameAt(CurrentFolder, one, CurrentFolder, other, RenameExchange) == 0;
        }
        catch (EntryPointNotFoundException)
        {
            Marshal.SetLastPInvokeError(0);
            return false;
        }
    }

    /// <summary>
    /// The kernel refuses a read lease while any process has the file open for writing. Closing the file gives the lease back.
    /// </summary>
    public static bool HasWriter(SafeFileHandle file)
    {
        const int SetSignal = 10,
            SetLease = 1024,
            ReadLease = 0,
            HarmlessSignal = 23;
        // A broken lease sends SIGIO, which would end the process, unless another signal is named.
        return Control(file, SetSignal, HarmlessSignal) == 0 && Control(file, SetLease, ReadLease) != 0 && Error == TryAgain;
    }

    [LibraryImport(Library, EntryPoint = "pread")]
    public static partial nint Read(int file, Span<byte> buffer, nuint count, nint offset);

    [LibraryImport(Library, EntryPoint = "close")]
    public static partial int Close(int file);

    [LibraryImport(Library, EntryPoint = "rename", SetLastError = true)]
    public static partial int Rename(byte[] from, byte[] to);

    [LibraryImport(Library, EntryPoint = "link", SetLastError = true)]
    public static partial int Link(byte[] from, byte[] to);

    [LibraryImport(Library, EntryPoint = "unlink", SetLastError = true)]
    public static partial int Unlink(byte[] name);

    [LibraryImport(Library, EntryPoint = "chown", SetLastError = true)]
    public static partial int ChangeOwner(byte[] name, uint owner, uint group);

    [LibraryImport(Library, EntryPoint = "statx", SetLastError = true)]
    private static partial int Statx(int folder, byte[] name, int flags, uint mask, out Status status);

    [LibraryImport(Library, EntryPoint = "open", SetLastError = true)]
    private static partial int Open(byte[] name, int flags);

    [LibraryImport(Library, EntryPoint = "renameat2", SetLastError = true)]
    private static partial int RenameAt(int fromFolder, byte[] from, int toFolder, byte[] to, uint flags);

    [LibraryImport(Library, EntryPoint = "fcntl", SetLastError = true)]
    private static partial int Control(SafeFileHandle file, int command, int argument);

    /// <summary>struct statx.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public readonly struct Status
    {
        [FieldOffset(20)]
        public readonly uint Owner;

        [FieldOffset(24)]
        public readonly uint Group;

        [FieldOffset(28)]
        public readonly ushort Mode;

        [FieldOffset(40)]
        public readonly long Size;

        public bool IsFile => Mode >> 12 == 8;

        public bool IsFolder => Mode >> 12 == 4;

        public UnixFileMode Permissions => (UnixFileMode)(Mode & 0xFFF);
    }
}
