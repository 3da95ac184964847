using EolHooks.Core;

namespace EolHooks.Engine.AttributeEdits;

/// <summary>Convert or exempt cannot do what was asked.</summary>
public abstract record ConversionFailure : Failure;
