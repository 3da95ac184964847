using EolHooks.Core;

namespace EolHooks.Git.Processes;

/// <summary>Git, or a file that it keeps, cannot be used.</summary>
public abstract record GitFailure : Failure;
