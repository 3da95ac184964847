using EolHooks.Core;

namespace EolHooks.Engine.Selections;

/// <summary>The files to check, or their policy files, cannot be found or read.</summary>
public abstract record SelectionFailure : Failure;
