using System.Diagnostics;
using System.IO.Pipes;
using Microsoft.Win32.SafeHandles;

namespace EolHooks.Git.Processes;

/// <summary>
/// A running git, whose output is read by the thread that waits for it. Asynchronous pipes would start four more threads,
/// which is a large part of the time of a small commit.
/// </summary>
internal sealed class GitProcess : IDisposable
{
    // Every system's pipe holds this much, so writing it cannot block.
    private const int PipeCapacity = 4096;

    // Git stops when its error pipe is full. So if it has not ended after this many milliseconds, a thread reads that pipe.
    private const int ErrorReaderDelay = 100;

    private readonly Process _process;
    private readonly Stream _input;
    private readonly Lazy<byte[]> _output;
    private readonly Lazy<byte[]> _errors;
    private readonly Timer _errorReader;

    public GitProcess(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = new() { StartInfo = start };
        _process.Start();
        _input = _process.StandardInput.BaseStream;
        Output = Blocking(_process.StandardOutput.BaseStream, FileAccess.Read);
        _output = new(() => ReadToEnd(Output));
        _errors = new(() => ReadToEnd(Blocking(_process.StandardError.BaseStream, FileAccess.Read)));
        _errorReader = new(_ => InBackground(() => _ = _errors.Value), null, ErrorReaderDelay, Timeout.Infinite);
    }

    public Stream Output { get; }

    /// <summary>Gives git all its input, without waiting for it to be read.</summary>
    /// <param name="collectOutput">False if the caller reads <see cref="Output"/> itself.</param>
    public void Send(byte[] input, bool collectOutput = true)
    {
        if (input.Length < PipeCapacity)
        {
            Write(input);
            return;
        }
        InBackground(() => Write(input));
        if (collectOutput)
            InBackground(() => _ = _output.Value);
    }

    public byte[] ReadOutput() => _output.Value;

    /// <summary>If git still has output to write, this makes it fail and end.</summary>
    public (int ExitCode, byte[] Errors) CloseOutputAndWait()
    {
        _process.StandardOutput.Dispose();
        var errors = _errors.Value;
        _process.WaitForExit();
        return (_process.ExitCode, errors);
    }

    public void Dispose()
    {
        _errorReader.Dispose();
        if (_errors.IsValueCreated)
            _process.StandardError.Dispose();
        _process.Dispose();
    }

    private void Write(byte[] input)
    {
        try
        {
            using var pipe = _input;
            if (input.Length > 0)
                Blocking(pipe, FileAccess.Write).Write(input);
        }
        catch (IOException)
        {
            // Git has ended without reading it all, and its exit code says why.
        }
    }

    /// <summary>On Unix, a pipe stream starts the runtime's socket thread even for a blocking read.</summary>
    private static Stream Blocking(Stream stream, FileAccess access) =>
        stream is PipeStream pipe && !OperatingSystem.IsWindows()
            ? new FileStream(new SafeFileHandle(pipe.SafePipeHandle.DangerousGetHandle(), ownsHandle: false), access, 0)
            : stream;

    private static byte[] ReadToEnd(Stream stream)
    {
        using var all = new MemoryStream();
        stream.CopyTo(all);
        return all.ToArray();
    }

    private static void InBackground(Action work) =>
        new Thread(() =>
        {
            try
            {
                work();
            }
            catch (Exception failure) when (failure is IOException or OutOfMemoryException)
            {
                // The lazy value keeps it for the thread that waits.
            }
        })
        {
            IsBackground = true,
        }.Start();
}
