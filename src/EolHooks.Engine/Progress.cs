namespace EolHooks.Engine;

public enum ProgressKind
{
    Checking,
    Repairing,
    Converting,
    Merging,
    Writing,
}

/// <summary>How far the engine has got. It only counts; whoever passed it in may look at it from another thread.</summary>
public sealed class Progress
{
    public ProgressStep? Current { get; internal set; }

    /// <summary>The activity is current until it is disposed of.</summary>
    public ProgressStep Begin(ProgressKind kind, int files) => Current = new(this, kind, files);
}

public sealed class ProgressStep(Progress progress, ProgressKind kind, int files) : IDisposable
{
    private int _done;

    public ProgressKind Kind => kind;

    public int Files => files;

    public int Done => _done;

    public void Advance() => Interlocked.Increment(ref _done);

    public void Dispose() => progress.Current = null;
}
