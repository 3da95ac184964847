using EolHooks.Engine.Remedies;

namespace EolHooks.Reports;

/// <summary>A way out that only the user can choose.</summary>
/// <param name="Condition">Completes "If ...".</param>
/// <param name="Then">What is left to do after it, in words.</param>
internal sealed record Choice(string Condition, Remedy Remedy, string? Then = null)
{
    /// <summary>A command that must come before it.</summary>
    public Remedy? First { get; init; }
}

/// <summary>What to do next. The steps work as typed, in order, in the state that git leaves, and destroy nothing.</summary>
/// <param name="Then">What is left to do after the last step, in words.</param>
internal sealed record Advice(IReadOnlyList<Remedy> Steps, string? Then = null)
{
    public static readonly Advice None = new([]);

    public IReadOnlyList<Choice> Choices { get; init; } = [];

    /// <summary>What the user must do where no command can be given.</summary>
    public string? Instructions { get; init; }

    public Advice Before(Advice next) =>
        new([.. Steps, .. next.Steps], next.Steps.Count > 0 ? next.Then : Then)
        {
            Choices = [.. Choices, .. next.Choices],
            Instructions = Instructions ?? next.Instructions,
        };

    public static Advice Run(Remedy step, string? then = null) => new([step], then);
}
