using EolHooks.Engine.AttributeEdits;

namespace EolHooks.Reports;

internal static class ConversionFailureText
{
    public static string Of(ConversionFailure failure) =>
        failure switch
        {
            _ => throw new ArgumentOutOfRangeException(nameof(failure)),
        };
}
