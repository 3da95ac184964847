namespace EolHooks.Core.Merges;

/// <param name="Base">Empty for a file that both sides added.</param>
public sealed record MergeSides<T>(T Base, T Ours, T Theirs)
{
    public IReadOnlyList<T> All => [Base, Ours, Theirs];

    /// <summary>The value of the side that changed it, else ours.</summary>
    public T Merged => EqualityComparer<T>.Default.Equals(Ours, Base) ? Theirs : Ours;

    public MergeSides<TResult> Select<TResult>(Func<T, TResult> map) => new(map(Base), map(Ours), map(Theirs));
}
