using EolHooks.Core;
using EolHooks.Engine.Transactions;
using static EolHooks.Engine.Transactions.TransactionFailure;

namespace EolHooks.Wording;

internal static class TransactionFailureText
{
    public static string Of(TransactionFailure failure) =>
        failure switch
        {
            WriteFailed(var cause, true) => $"{Sentence(cause)} Nothing was changed.",
            WriteFailed(var cause, false) =>
                $"{Sentence(cause)} Some files were changed, each as a whole. Run the command again. {CommandText.Undo}",
            IndexKeepsChanging => "another program keeps writing the index.",
            WorkTreeBusy => "another eolhooks is still changing this work tree. Try again when it has finished.",
            LocalAttributesNotWritten(var path) =>
                $"cannot write {path}: it is not a regular file, or another program is changing it.",
            SubmoduleNotCheckedOut(var path) => $"the submodule {path} is no longer checked out.",
            OriginalsDamaged(var file) => $"{Quoting.Name(file)} is damaged, so nothing was restored from it.",
            StoredFileDamaged(var file, var cause) =>
                $"{Quoting.Name(file)} is damaged: {cause?.Message ?? "It is empty."} Move it away to go on without it.",
            StoredByLaterRelease(var file) => $"{Quoting.Name(file)} was written by a newer eolhooks. Upgrade to read it.",
            _ => throw new ArgumentOutOfRangeException(nameof(failure)),
        };

    private static string Sentence(Exception cause) => FailureText.Of(cause).TrimEnd('.') + ".";
}
