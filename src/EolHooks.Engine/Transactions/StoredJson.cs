using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using EolHooks.Core;
using EolHooks.Git.Files;

namespace EolHooks.Engine.Transactions;

/// <summary>Reads and writes the versioned files that we keep under the git directory.</summary>
public static class StoredJson
{
    public static T Read<T>(string path, JsonTypeInfo<T> type, int newestVersion)
    {
        try
        {
            using var json = JsonDocument.Parse(File.ReadAllBytes(path));
            if (json.RootElement.GetProperty("version").GetInt32() > newestVersion)
                throw new FailureException($"{Quoting.Name(path)} was written by a newer eolhooks. Upgrade to read it.");
            return json.Deserialize(type) ?? throw new JsonException("It is empty.");
        }
        catch (Exception failure)
            when (failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new FailureException(
                $"{Quoting.Name(path)} is damaged: {failure.Message} Move it away to go on without it.",
                failure
            );
        }
    }

    public static void Write<T>(string path, T value, JsonTypeInfo<T> type) =>
        AtomicFile.Write(path, JsonSerializer.SerializeToUtf8Bytes(value, type));
}
