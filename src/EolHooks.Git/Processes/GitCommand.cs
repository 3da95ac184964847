using System.Collections.Immutable;
using System.ComponentModel;
using CliWrap;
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

    public Pending<GitResult> Start(IReadOnlyList<string> arguments, byte[]? input = null) =>
        Start(arguments, input is null ? null : Task.FromResult(input));

    /// <summary>Lets git start, and read its index, before the input is known.</summary>
    public Pending<GitResult> Start(IReadOnlyList<string> arguments, Task<byte[]>? input)
    {
        var output = new OutputBuffer();
        return Start(arguments, input, PipeTarget.Create(output.Read), default)
            .Then(result => result with { Output = output.Take() });
    }

    /// <summary>
    /// Hands the output to <paramref name="read"/> as it comes. Git is stopped if that returns false or throws.
    /// </summary>
    /// <returns>Null if git was stopped.</returns>
    public GitResult? Stream(IReadOnlyList<string> arguments, byte[] input, Func<Stream, bool> read)
    {
        using var stop = new CancellationTokenSource();
        var reading = new TaskCompletionSource<bool>();
        var target = PipeTarget.Create(
            (stream, _) =>
                Task.Factory.StartNew(
                    () => Consume(stream, read, reading, stop),
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )
        );
        try
        {
            var result = Start(arguments, Task.FromResult(input), target, stop.Token).Value;
            return reading.Task.GetAwaiter().GetResult() ? result : null;
        }
        catch (OperationCanceledException)
        {
            reading.Task.GetAwaiter().GetResult();
            return null;
        }
    }

    private static void Consume(
        Stream stream,
        Func<Stream, bool> read,
        TaskCompletionSource<bool> reading,
        CancellationTokenSource stop
    )
    {
        try
        {
            reading.SetResult(read(stream));
        }
        catch (Exception failure)
        {
            reading.SetException(failure);
        }
        if (reading.Task is not { IsCompletedSuccessfully: true, Result: true })
            stop.Cancel();
    }

    private Pending<GitResult> Start(
        IReadOnlyList<string> arguments,
        Task<byte[]>? input,
        PipeTarget output,
        CancellationToken stop
    )
    {
        var (program, errors) = (Program ?? GitProgram.Location, new MemoryStream());
        var command = Cli.Wrap(program)
            .WithArguments([.. Options, .. arguments])
            .WithWorkingDirectory(Folder)
            .WithEnvironmentVariables(variables =>
                Variables.ToList().ForEach(variable => variables.Set(variable.Key, variable.Value))
            )
            .WithValidation(CommandResultValidation.None)
            .WithStandardInputPipe(
                input is null
                    ? PipeSource.Null
                    : PipeSource.Create(async (pipe, cancel) => await pipe.WriteAsync(await input, cancel))
            )
            .WithStandardOutputPipe(output)
            .WithStandardErrorPipe(PipeTarget.ToStream(errors, autoFlush: false));
        try
        {
            var running = command.ExecuteAsync(ConsoleSharing.Apply, null, stop).Task;
            return new(() => new(arguments[0], running.GetAwaiter().GetResult().ExitCode, [], RawText.Decode(errors.ToArray())));
        }
        catch (Win32Exception failure)
        {
            var systemError = new Win32Exception((failure.InnerException as Win32Exception ?? failure).NativeErrorCode).Message;
            throw new FailureException(new GitFailure.NotStarted(program, Folder, systemError), failure);
        }
    }
}
