using System.Runtime.InteropServices;
using LibGit2Sharp;

namespace EolHooks.Git.Objects;

/// <summary>Loads the native library, once, and sets it up for reading blobs.</summary>
internal static class LibGit2
{
    private static readonly Lazy<bool> Loaded = new(Load);

    /// <summary>False where the library is missing, as when the program was copied without it.</summary>
    public static bool IsLoaded => Loaded.Value;

    /// <summary>Loading takes as long as a git process, so it is begun on another core before anything else.</summary>
    /// <param name="then">More work for that core.</param>
    public static void Preload(Action then)
    {
        // Under Native AOT, two threads that are both first to touch AppContext can deadlock in its static constructor.
        _ = AppContext.BaseDirectory;
        // A foreground thread, so that the process does not exit in the middle of loading a library.
        new Thread(() =>
        {
            if (IsLoaded)
                then();
        }).Start();
    }

    private static bool Load()
    {
        try
        {
            if (OperatingSystem.IsLinux() && !StartDirectly())
                return false;
            // Git does not hash what it reads either, and zlib's checksum still catches a damaged object.
            GlobalSettings.SetStrictHashVerification(false);
            return true;
        }
        catch (Exception failure)
            when (failure
                    is TypeLoadException
                        or IOException
                        or UnauthorizedAccessException
                        or TypeInitializationException
                        or LibGit2SharpException
            )
        {
            return false;
        }
    }

    /// <summary>
    /// LibGit2Sharp has no way to limit how much of a pack stays mapped, and so counts as our memory.
    /// Nor does it notice a failed start, as on a machine without OpenSSL.
    /// </summary>
    private static unsafe bool StartDirectly()
    {
        const int SetWindowSize = 1,
            SetMappedLimit = 3;
        var path = Directory.EnumerateFiles(AppContext.BaseDirectory, "libgit2-*.so").FirstOrDefault();
        if (path is null || !NativeLibrary.TryLoad(path, out var library))
            return true;

        if (((delegate* unmanaged<int>)NativeLibrary.GetExport(library, "git_libgit2_init"))() < 0)
            return false;
        var setOption = (delegate* unmanaged<int, nuint, int>)NativeLibrary.GetExport(library, "git_libgit2_opts");
        return setOption(SetWindowSize, 8 << 20) == 0 && setOption(SetMappedLimit, 32 << 20) == 0;
    }
}
