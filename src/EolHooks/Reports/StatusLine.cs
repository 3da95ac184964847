using EolHooks.Engine;
using EolHooks.Wording;

namespace EolHooks.Reports;

/// <summary>Says on a terminal what is going on, from one second into a command until its first output.</summary>
internal static class StatusLine
{
    private const int Delay = 1000,
        Interval = 200;

    private static readonly Lock Gate = new();
    private static Timer? _timer;
    private static int _width;

    public static Progress Progress { get; } = new();

    /// <param name="mayPrompt">Whether git may ask for a password, which a status must not write over.</param>
    public static void Start(bool mayPrompt)
    {
        var begun = Environment.TickCount64;
        if (Terminal.Error.IsInteractive)
        {
            _timer = new(
                _ => Show(Activity() ?? (mayPrompt ? "" : $"working, {(Environment.TickCount64 - begun) / 1000} s")),
                null,
                Delay,
                Interval
            );
        }
    }

    public static void Stop()
    {
        lock (Gate)
        {
            Show("");
            _timer?.Dispose();
            _timer = null;
        }
    }

    private static string? Activity() =>
        Progress.Current is { } now
            ? $"{now.Kind.ToString().ToLowerInvariant()} {Words.Number(now.Done)} of {Words.Count(now.Files, "file")}"
            : null;

    private static void Show(string status)
    {
        lock (Gate)
        {
            var text = status.Length > 0 ? "eolhooks: " + status : "";
            if (_timer is not null && text.Length + _width > 0)
                Terminal.Error.Overwrite(text.PadRight(_width));
            _width = text.Length;
        }
    }
}
