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
                throw new FailureException(new TransactionFailure.StoredFileTooNew(path));
            return json.Deserialize(type) ?? throw new FailureException(new TransactionFailure.StoredFileDamaged(path, null));
        }
        catch (Exception failure)
            when (failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new FailureException(new TransactionFailure.StoredFileDamaged(path, failure), failure);
        }
    }

    public static void Write<T>(string path, T value, JsonTypeInfo<T> type) =>
        AtomicFile.Write(path, JsonSerializer.SerializeToUtf8Bytes(value, type));
}
