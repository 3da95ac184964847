using EolHooks.Core;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git.Processes;

namespace EolHooks.Reports;

/// <summary>The one line that says why a job could not be done.</summary>
internal static class FailureText
{
    public static string Of(Exception exception) =>
        exception switch
        {
            FailureException { Failure: { } failure } => Of(failure),
            FailureException or IOException or UnauthorizedAccessException => exception.Message,
            OutOfMemoryException => "out of memory.",
            _ => $"internal error: {exception.GetType().Name}: {exception.Message}",
        };

    public static string Of(Failure failure) =>
        failure switch
        {
            GitFailure git => GitFailureText.Of(git),
            SelectionFailure selection => SelectionFailureText.Of(selection),
            TransactionFailure transaction => TransactionFailureText.Of(transaction),
            AttributeFileFailure attributes => AttributeFileFailureText.Of(attributes),
            ConversionFailure conversion => ConversionFailureText.Of(conversion),
            _ => throw new ArgumentOutOfRangeException(nameof(failure)),
        };
}
