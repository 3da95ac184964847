using EolHooks.Engine.Transactions;

namespace EolHooks.Reports;

internal static class TransactionFailureText
{
    public static string Of(TransactionFailure failure) =>
        failure switch
        {
            _ => throw new ArgumentOutOfRangeException(nameof(failure)),
        };
}
