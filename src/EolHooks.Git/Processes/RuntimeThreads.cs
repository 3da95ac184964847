using System.IO.Pipes;

namespace EolHooks.Git.Processes;

/// <summary>
/// The runtime needs threads to wait for a process and to read its pipes, and blocks until each has started.
/// Once a git is running, a new thread may wait milliseconds for a core. So they are started before the first git.
/// </summary>
public static class RuntimeThreads
{
    private static AnonymousPipeServerStream? _pipe;

    public static void Start()
    {
        if (OperatingSystem.IsWindows())
            return;
        ThreadPool.RegisterWaitForSingleObject(new ManualResetEvent(false), (_, _) => { }, null, Timeout.Infinite, true);
        ThreadPool.UnsafeQueueUserWorkItem(_ => { }, null);
        _pipe = new(PipeDirection.In);
        _ = _pipe.ReadAsync(new byte[1]).AsTask();
    }
}
