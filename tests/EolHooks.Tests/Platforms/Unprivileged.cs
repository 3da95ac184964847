using System.Runtime.InteropServices;

namespace EolHooks.Tests.Platforms;

/// <summary>
/// Root may read every folder. Linux lets one thread give that up for a while; for any other user this changes nothing.
/// </summary>
internal static class Unprivileged
{
    private const uint Nobody = 65534;

    public static T Run<T>(Func<T> action)
    {
        var before = SetFileUser(Nobody);
        try
        {
            return action();
        }
        finally
        {
            _ = SetFileUser(before);
        }
    }

    [DllImport("libc", EntryPoint = "setfsuid")]
    private static extern uint SetFileUser(uint user);
}
