using EolHooks.Core;

namespace EolHooks.Engine.AttributeEdits;

/// <summary>Lines cannot be added to an attributes file.</summary>
public abstract record AttributeFileFailure : Failure;
