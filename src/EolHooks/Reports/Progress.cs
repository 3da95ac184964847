using EolHooks.Core;

namespace EolHooks.Reports;

/// <summary>Shows a count on a terminal, once the command has run for a second.</summary>
internal sealed class Progress : IDisposable
{
    private const int Delay = 1000, Interval = 200;

    private static readonly long Begun = Environment.TickCount64;

    private readonly Lock _gate = new();
    private readonly Timer? _timer;
    private int _done, _shown;
    private bool _over;

    public Progress(string activity, int total)
    {
        if (Terminal.Error.IsInteractive)
            _timer = new(_ => Show($"eolhooks: {activity} {Words.Number(_done)} of {Words.Count(total, "file")}"), null, Math.Max(0, Begun + Delay - Environment.TickCount64), Interval);
    }

    public void Advance() => Interlocked.Increment(ref _done);

    public void Dispose()
    {
        _timer?.Dispose();
        lock (_gate)
        {
            _over = true;
            if (_shown > 0)
                Terminal.Error.Status("", _shown);
        }
    }

    private void Show(string text)
    {
        lock (_gate)
        {
            if (!_over)
                Terminal.Error.Status(text, _shown = text.Length);
        }
    }
}
