using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using EolHooks.Core;
using EolHooks.Git.Files;

namespace EolHooks.Engine.Transactions;

internal sealed record StoredVersion(int Version);

/// <summary>Reads and writes, as streams, the versioned files that we keep under the git directory.</summary>
public static class StoredJson
{
    public static T Read<T>(string path, JsonTypeInfo<T> type, int newestVersion)
    {
        try
        {
            using var file = File.OpenRead(path);
            if (JsonSerializer.Deserialize(file, JournalJson.Default.StoredVersion)?.Version > newestVersion)
                throw new FailureException(new TransactionFailure.StoredByLaterRelease(path));
            file.Position = 0;
            return JsonSerializer.Deserialize(file, type)
                ?? throw new FailureException(new TransactionFailure.StoredFileDamaged(path, null));
        }
        catch (JsonException failure)
        {
            throw new FailureException(new TransactionFailure.StoredFileDamaged(path, failure), failure);
        }
    }

    public static void Write<T>(string path, T value, JsonTypeInfo<T> type) =>
        AtomicFile.Write(path, file => JsonSerializer.Serialize(file, value, type));
}
