using EolHooks.Core;

namespace EolHooks.Reports;

/// <summary>A count of files, which the status line shows while it is the current work.</summary>
internal sealed class Progress : IDisposable
{
    private readonly string _activity;
    private readonly int _total;
    private int _done;

    public Progress(string activity, int total)
    {
        (_activity, _total) = (activity, total);
        StatusLine.Current = this;
    }

    public void Advance() => Interlocked.Increment(ref _done);

    public void Dispose() => StatusLine.Current = null;

    public override string ToString() => $"{_activity} {Words.Number(_done)} of {Words.Count(_total, "file")}";
}
