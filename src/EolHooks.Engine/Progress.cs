namespace EolHooks.Engine;

/// <summary>How far the engine has got. It only counts; whoever passed it in may look at it from another thread.</summary>
public sealed class Progress
{
    public ProgressStep? Current { get; internal set; }

    /// <summary>The activity is current until it is disposed of.</summary>
    public ProgressStep Begin(string name, int files) => Current = new(this, name, files);
}

public sealed class ProgressStep(Progress progress, string name, int files) : IDisposable
{
    private int _done;

    public string Name => name;

    public int Files => files;

    public int Done => _done;

    public void Advance() => Interlocked.Increment(ref _done);

    public void Dispose() => progress.Current = null;
}
