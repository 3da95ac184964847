using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using EolHooks.Core;
using Microsoft.Win32.SafeHandles;

namespace EolHooks.Git.Files;

/// <summary>Goes to the C library for names that are not UTF-8, and for an exchange that cannot lose an editor's save.</summary>
[SupportedOSPlatform("linux")]
internal sealed class LinuxFileSystem : FileSystem
{
    /// <summary>Old C libraries, and some container filters, lack statx.</summary>
    public static bool IsAvailable
    {
        get
        {
            try
            {
                return Libc.Stat(Name("/"), out _) == 0;
            }
            catch (EntryPointNotFoundException)
            {
                return false;
            }
        }
    }

    public override FileStatus Stat(string path)
    {
        if (Libc.Stat(Name(path), out var status) != 0)
            return Libc.Error is Libc.NoEntry or Libc.NotAFolder ? new(FileKind.Missing) : throw Failure();
        return status.IsFile
            ? new(FileKind.File, status.Size, status.Permissions.HasFlag(UnixFileMode.UserExecute))
            : new(status.IsFolder ? FileKind.Folder : FileKind.Other);
    }

    public override Stream OpenRead(string path) => new FileStream(Open(path), FileAccess.Read, bufferSize: 0);

    /// <summary>Three system calls. A positioned read fails on a pipe and on a folder.</summary>
    public override int? TryRead(string path, Span<byte> buffer)
    {
        if (Libc.OpenRead(Name(path)) is not (>= 0 and var file))
            return null;
        var read = Libc.Read(file, buffer, (nuint)buffer.Length, 0);
        _ = Libc.Close(file);
        return read >= 0 && read < buffer.Length ? (int)read : null;
    }

    public override bool Replace(string path, string draft, string expected)
    {
        if (!HasContent(path, expected) || Libc.Stat(Name(path), out var status) != 0)
            return false;
        if (Swap(path, draft, status, expected) is { } replaced)
            return replaced;

        // The draft is on another file system.
        using var folder = Open(path[..(path.LastIndexOf('/') + 1)]);
        var beside = $"/proc/self/fd/{folder.DangerousGetHandle()}/{NameBeside()}";
        try
        {
            File.Copy(draft, beside);
            return Swap(path, beside, status, expected) ?? throw Failure();
        }
        finally
        {
            File.Delete(beside);
        }
    }

    public override bool Delete(string path, string expected) =>
        !IsOpenForWriting(path) && HasContent(path, expected) && (Libc.Unlink(Name(path)) == 0 ? true : throw Failure());

    /// <summary>A link is made in one step, so a kill cannot leave half of it.</summary>
    public override void CopyToNew(string source, string copy)
    {
        if (Libc.Link(Name(source), Name(copy)) != 0)
            base.CopyToNew(source, copy);
    }

    /// <returns>Null across file systems.</returns>
    private bool? Swap(string path, string draft, Libc.Status status, string expected)
    {
        // Only root may give a file away; anyone else keeps the group where they can.
        if (Libc.ChangeOwner(Name(draft), status.Owner, status.Group) != 0)
            _ = Libc.ChangeOwner(Name(draft), uint.MaxValue, status.Group);
        File.SetUnixFileMode(draft, status.Permissions);

        if (!Libc.Exchange(Name(draft), Name(path)))
        {
            // Not every file system can exchange.
            if (Libc.Error == Libc.NoEntry || !HasContent(path, expected))
                return false;
            return Libc.Rename(Name(draft), Name(path)) == 0 ? true
                : Libc.Error == Libc.CrossDevice ? null
                : throw Failure();
        }

        // The old file now has the draft's name, so nobody can open it anew. If it was saved meanwhile, it is put back.
        if (!IsOpenForWriting(draft) && HasContent(draft, expected))
            return true;
        return Libc.Exchange(Name(draft), Name(path)) ? false : throw Failure();
    }

    private bool IsOpenForWriting(string path)
    {
        if (Stat(path).Kind != FileKind.File)
            return false;
        using var file = Open(path);
        return Libc.HasWriter(file);
    }

    private static SafeFileHandle Open(string path) =>
        Libc.OpenRead(Name(path)) is >= 0 and var file ? new(file, ownsHandle: true) : throw Failure();

    private static byte[] Name(string path) => RawText.Encode(path, extra: 1);

    private static IOException Failure() => new(Marshal.GetLastPInvokeErrorMessage());
}
