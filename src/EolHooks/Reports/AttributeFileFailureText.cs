using EolHooks.Engine.AttributeEdits;

namespace EolHooks.Reports;

internal static class AttributeFileFailureText
{
    public static string Of(AttributeFileFailure failure) =>
        failure switch
        {
            _ => throw new ArgumentOutOfRangeException(nameof(failure)),
        };
}
