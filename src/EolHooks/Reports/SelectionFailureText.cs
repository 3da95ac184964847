using EolHooks.Engine.Selections;

namespace EolHooks.Reports;

internal static class SelectionFailureText
{
    public static string Of(SelectionFailure failure) =>
        failure switch
        {
            _ => throw new ArgumentOutOfRangeException(nameof(failure)),
        };
}
