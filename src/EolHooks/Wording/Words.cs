using System.Globalization;

namespace EolHooks.Wording;

internal static class Words
{
    public static string Number(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => Count(count, noun, noun + "s");

    public static string Count(long count, string one, string many) => $"{Number(count)} {(count == 1 ? one : many)}";
}
