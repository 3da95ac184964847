namespace EolHooks.Core;

/// <summary>Why a job cannot be done, as a value. <c>FailureText</c> puts each one into words.</summary>
public abstract record Failure;

/// <summary>The job cannot be done, for a reason that the user can act on. It is shown as one line, with exit 2.</summary>
public class FailureException : Exception
{
    public FailureException(Failure failure, Exception? cause = null)
        : base(failure.ToString(), cause) => Failure = failure;

    /// <summary>For the command's own project, which words its failures where they happen.</summary>
    public FailureException(string message, Exception? cause = null)
        : base(message, cause) { }

    public Failure? Failure { get; }
}
