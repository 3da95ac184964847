namespace EolHooks.Git.Processes;

/// <summary>The answer of a git process that is already running. Start several, then ask for their values.</summary>
public sealed class Pending<T>(Func<T> wait)
{
    private readonly Lazy<Answer> _answer = new(() => new(wait()));

    public T Value => _answer.Value.Value;

    public Pending<TResult> Then<TResult>(Func<T, TResult> map) => new(() => map(Value));

    // Lazy<T> of an open T would ask the trimmer to keep constructors.
    private sealed record Answer(T Value);
}
