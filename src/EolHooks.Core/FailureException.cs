namespace EolHooks.Core;

/// <summary>The job cannot be done, for a reason that the user can act on. Shown as its message alone, with exit 2.</summary>
public class FailureException(string message, Exception? cause = null) : Exception(message, cause);
