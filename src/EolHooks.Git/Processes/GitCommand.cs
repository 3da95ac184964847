using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics;
using EolHooks.Core;

namespace EolHooks.Git.Processes;

/// <summary>Runs git in one folder and environment, on byte pipes.</summary>
internal sealed record GitCommand(string Folder)
{
    // Clients set the pathspec switches for their own calls, and hooks inherit them.
    private static readonly KeyValuePair<string, string?>[] Always =
    [
        new("GIT_LITERAL_PATHSPECS", null),
        new("GIT_GLOB_PATHSPECS", null),
        new("GIT_NOGLOB_PATHSPECS", null),
        new("GIT_ICASE_PATHSPECS", null),
        new("GIT_OPTIONAL_LOCKS", "0"),
        new("GIT_FLUSH", "0"),
    ];

    private ImmutableArray<KeyValuePair<string, string?>> Variables { get; init; } = [.. Always];

    private ImmutableArray<string> Options { get; init; } = [];

    /// <summary>Null for the user's git.</summary>
    public string? Program { get; init; }

    /// <param name="value">Null removes the variable.</param>
    public GitCommand WithVariable(string name, string? value) => this with { Variables = Variables.Add(new(name, value)) };

    /// <summary>Spares git loading a locale. Only for commands that start no program of the user's.</summary>
    public GitCommand WithCLocale() => WithVariable("LC_ALL", "C");

    public GitCommand WithConfig(params string[] settings) =>
        this with
        {
            Options = Options.AddRange(settings.SelectMany(setting => new[] { "-c", setting })),
        };

    /// <summary>The output of a command that must succeed.</summary>
    public byte[] Read(IReadOnlyList<string> arguments, byte[]? input = null) => Run(arguments, input).Checked();

    public GitResult Run(IReadOnlyList<string> arguments, byte[]? input = null) => Start(arguments, input).Value;

    public Pending<GitResult> Start(IReadOnlyList<string> arguments, byte[]? input = null) => StartEarly(arguments)(input ?? []);

    /// <summary>Lets git start before its input is known.</summary>
    /// <returns>Takes the input, once.</returns>
    public Func<byte[], Pending<GitResult>> StartEarly(IReadOnlyList<string> arguments)
    {
        var process = Launch(arguments);
        return input =>
        {
            process.Send(input);
            return new(() => Finish(arguments[0], process, process.ReadOutput()));
        };
    }

    /// <summary>
    /// Hands the output to <paramref name="read"/> as it comes. Git is stopped if that returns false or throws.
    /// </summary>
    /// <returns>Null if git was stopped.</returns>
    public GitResult? Stream(IReadOnlyList<string> arguments, byte[] input, Func<Stream, bool> read)
    {
        var process = Launch(arguments);
        process.Send(input, collectOutput: false);
        bool isComplete;
        GitResult result;
        try
        {
            isComplete = read(process.Output);
        }
        finally
        {
            result = Finish(arguments[0], process, []);
        }
        return isComplete ? result : null;
    }

    private static GitResult Finish(string verb, GitProcess process, byte[] output)
    {
        using (process)
        {
            var (exitCode, errors) = process.CloseOutputAndWait();
            return new(verb, exitCode, output, RawText.Decode(errors));
        }
    }

    private GitProcess Launch(IReadOnlyList<string> arguments)
    {
        var start = new ProcessStartInfo(Program ?? GitProgram.Location, [.. Options, .. arguments]) { WorkingDirectory = Folder };
        foreach (var (name, value) in Variables)
        {
            if (value is null)
                start.Environment.Remove(name);
            else
                start.Environment[name] = value;
        }
        ConsoleSharing.Apply(start);
        try
        {
            return new(start);
        }
        catch (Win32Exception failure)
        {
            var systemError = new Win32Exception(failure.NativeErrorCode).Message;
            throw new FailureException(new GitFailure.NotStarted(start.FileName, Folder, systemError), failure);
        }
    }
}
