using EolHooks.Core;

namespace EolHooks.Engine.Transactions;

/// <summary>A change cannot be written, recorded or undone.</summary>
public abstract record TransactionFailure : Failure;
