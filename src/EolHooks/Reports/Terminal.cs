using System.Text;
using EolHooks.Core;

namespace EolHooks.Reports;

internal enum TextStyle
{
    Plain = 0,
    Bold = 1,
    Faint = 2,
    Error = 31,
    Success = 32,
    Warning = 33,
}

/// <summary>A stretch of a line in one colour.</summary>
internal readonly record struct StyledText(string Text, TextStyle Style = TextStyle.Plain)
{
    public static implicit operator StyledText(string text) => new(text);
}

/// <summary>Standard output or error. All text passes through here, and no control character in it gets out raw.</summary>
internal sealed class Terminal
{
    private readonly bool _isError;
    private readonly Stream _stream;
    private bool _needsFreshLine;

    private Terminal(bool isError) =>
        (_isError, _stream) = (isError, isError ? Console.OpenStandardError() : Console.OpenStandardOutput());

    public static Terminal Out => field ??= new(isError: false);

    public static Terminal Error => field ??= new(isError: true);

    public bool IsInteractive =>
        !(_isError ? Console.IsErrorRedirected : Console.IsOutputRedirected)
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    // The old Windows console shows escapes as text, and sets neither variable.
    private bool HasColour =>
        IsInteractive
        && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && (
            !OperatingSystem.IsWindows()
            || (Environment.GetEnvironmentVariable("WT_SESSION") ?? Environment.GetEnvironmentVariable("TERM_PROGRAM"))
                is not null
        );

    public void Line(params ReadOnlySpan<StyledText> parts)
    {
        StatusLine.Stop();
        var (line, colour) = (new StringBuilder(_needsFreshLine ? "\n" : ""), HasColour);
        _needsFreshLine = false;
        foreach (var (text, style) in parts)
        {
            line.Append(
                colour && style != TextStyle.Plain ? $"\e[{(int)style}m{Quoting.Visible(text)}\e[0m" : Quoting.Visible(text)
            );
        }

        Write(line.Append('\n').ToString());
    }

    /// <summary>A sentence from the tool itself.</summary>
    public void Say(string sentence) => Line(new StyledText("eolhooks: ", TextStyle.Bold), sentence);

    /// <summary>Git's progress ends in a CR and no LF, so whatever comes next would be glued to it.</summary>
    public void StartOnFreshLine() => _needsFreshLine = true;

    /// <summary>Rewrites the current line.</summary>
    public void Overwrite(string text) => Write($"\r{text}\r");

    /// <summary>For output that has its own escaping: JSON and completion scripts.</summary>
    public void Raw(ReadOnlySpan<byte> bytes)
    {
        StatusLine.Stop();
        _stream.Write(bytes);
    }

    private void Write(string text)
    {
        if (OperatingSystem.IsWindows() && IsInteractive)
        {
            // With UTF-16 the runtime writes characters to the console, whatever its code page, and leaves the code page alone.
            if (Console.OutputEncoding is not UnicodeEncoding)
                Console.OutputEncoding = Encoding.Unicode;
            (_isError ? Console.Error : Console.Out).Write(text);
            return;
        }
        _stream.Write(Encoding.UTF8.GetBytes(text));
    }
}
