using EolHooks.Core;
using EolHooks.Git.Files;
using EolHooks.Git.Processes;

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
            throw Unwritable(ConfigWriteProblem.Locked);
        try
        {
            // A rename would replace even a file that its owner has made read-only.
            if (Content is not null && new FileInfo(_path).IsReadOnly)
                throw Unwritable(ConfigWriteProblem.ReadOnly);
            _lock = new(LockPath, FileMode.CreateNew, FileAccess.Write);
        }
        catch (DirectoryNotFoundException)
        {
            throw Unwritable(ConfigWriteProblem.NoFolder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(ConfigWriteProblem.SystemError, failure.Message);
        }
        if (!Read().AsSpan().SequenceEqual(Content))
            throw Unwritable(ConfigWriteProblem.ChangedMeanwhile);
    }

    /// <summary>Call <see cref="Lock"/> first.</summary>
    /// <param name="content">Null deletes the file.</param>
    public void Commit(byte[]? content)
    {
        var lockFile = _lock ?? throw new InvalidOperationException(nameof(Lock));
        if (content is null)
        {
            FileRetry.Run(() => File.Delete(_path));
            return;
        }
        if (Content is not null && content.AsSpan().SequenceEqual(Content))
            return;
        if (Content is not null && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(lockFile.SafeFileHandle, File.GetUnixFileMode(_path));
        lockFile.Write(content);
        lockFile.Flush(flushToDisk: true);
        lockFile.Dispose();
        FileRetry.Run(() => File.Move(LockPath, _path, overwrite: true));
        _lock = null;
    }

    public void Dispose()
    {
        if (_lock is null)
            return;
        _lock.Dispose();
        TemporaryFiles.RemoveFile(LockPath);
    }

    private byte[]? Read() =>
        FileSystem.Current.Stat(_path).Kind switch
        {
            FileKind.Missing => null,
            FileKind.File => File.ReadAllBytes(_path),
            _ => throw Unwritable(ConfigWriteProblem.NotAFile),
        };

    private FailureException Unwritable(ConfigWriteProblem problem, string? systemError = null) =>
        new(new GitFailure.ConfigUnwritable(_path, problem, systemError));
}
