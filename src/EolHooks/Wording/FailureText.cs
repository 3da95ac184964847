using EolHooks.Core;
using EolHooks.Core.Lines;
using EolHooks.Core.Policy;
using EolHooks.Engine.AttributeEdits;
using EolHooks.Engine.Selections;
using EolHooks.Engine.Transactions;
using EolHooks.Git.Files;
using EolHooks.Git.Processes;

namespace EolHooks.Wording;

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
            PolicyFailure policy => SelectionFailureText.Of(policy),
            WorkingFileFailure file =>
                $"cannot {(file.Access == FileAccess.Read ? "read" : "replace")} {file.Path}: {Why(file)}.",
            RepairChangesText(var path) =>
                $"{path}: the repair would change more than line endings, so nothing was written. This is a bug in eolhooks.",
            TransactionFailure transaction => TransactionFailureText.Of(transaction),
            AttributeFileFailure attributes => AttributeFileFailureText.Of(attributes),
            ConversionFailure conversion => ConversionFailureText.Of(conversion),
            _ => throw new ArgumentOutOfRangeException(nameof(failure)),
        };

    private static string Why(WorkingFileFailure file) =>
        file.IsLocked ? new WriteRefusal.Locked().Describe()
        : file.Cause is FileTooLargeException ? FindingText.OverRepairLimit
        : Quoting.Visible(file.Cause.Message.TrimEnd('.'));
}
