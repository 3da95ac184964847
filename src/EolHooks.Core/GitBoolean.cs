using System.Globalization;

namespace EolHooks.Core;

public static class GitBoolean
{
    /// <summary>As git config reads it: a key without "=" is true, and an empty value is false.</summary>
    /// <returns>Null if the value is not a boolean.</returns>
    public static bool? Parse(string? value) =>
        value?.ToLowerInvariant() switch
        {
            null or "true" or "yes" or "on" => true,
            "" or "false" or "no" or "off" => false,
            var text => long.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number != 0 : null,
        };
}
