using EolHooks.Core;
using EolHooks.Git.Files;

namespace EolHooks.Git.Configuration;

/// <summary>A config file that is replaced in one step, under git's own lock. A link to it stays a link.</summary>
public sealed class ConfigFile : IDisposable
{
    private readonly string _path;
    private FileStream? _lock;

    public ConfigFile(string path)
    {
        _path = new FileInfo(path).LinkTarget is null
            ? path
            : File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;
        Content = Read();
    }

    /// <summary>Null if there is no such file.</summary>
    public byte[]? Content { get; }

    private string LockPath => _path + ".lock";

    /// <summary>Shows that the file can be replaced, before anything is done that depends on it.</summary>
    public void Lock()
    {
        if (File.Exists(LockPath))
        {
            throw Unwritable(
                $"{Quoting.Name(LockPath)} exists. Let the other git command finish or, if none is running, delete that file"
            );
        }

        try
        {
            // A rename would replace even a file that its owner has made read-only.
            if (Content is not null && new FileInfo(_path).IsReadOnly)
                throw Unwritable("it is read-only");
            _lock = new(LockPath, FileMode.CreateNew, FileAccess.Write);
        }
        catch (DirectoryNotFoundException)
        {
            throw Unwritable("its folder does not exist");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(failure.Message.TrimEnd('.'));
        }
        if (!Read().AsSpan().SequenceEqual(Content))
            throw Unwritable("another program changed it meanwhile. Try again");
    }

    /// <param name="content">Null deletes the file.</param>
    public void Commit(byte[]? content)
    {
        var held = _lock ?? throw new InvalidOperationException("The config file is not locked.");
        if (content is null)
        {
            File.Delete(_path);
            return;
        }
        if (Content is not null && content.AsSpan().SequenceEqual(Content))
            return;
        if (Content is not null && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(held.SafeFileHandle, File.GetUnixFileMode(_path));
        held.Write(content);
        held.Flush(flushToDisk: true);
        held.Dispose();
        FileRetry.Run(() => File.Move(LockPath, _path, overwrite: true));
        _lock = null;
    }

    public void Dispose()
    {
        if (_lock is null)
            return;
        _lock.Dispose();
        File.Delete(LockPath);
    }

    private byte[]? Read() =>
        FileSystem.Current.Stat(_path).Kind switch
        {
            FileKind.Missing => null,
            FileKind.File => File.ReadAllBytes(_path),
            _ => throw Unwritable("it is not a regular file"),
        };

    private FailureException Unwritable(string why) =>
        new($"cannot write the git config {Quoting.Name(_path)}: {why}. Nothing was changed.");
}
