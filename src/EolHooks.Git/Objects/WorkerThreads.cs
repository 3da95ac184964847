using System.Runtime.ExceptionServices;

namespace EolHooks.Git.Objects;

/// <summary>Shares a list among threads that each keep a number of their own, which Parallel.For does not offer.</summary>
public static class WorkerThreads
{
    private const int ItemsPerThread = 16;
    private const int MostThreads = 8;

    public static int For(int items) => Math.Clamp(items / ItemsPerThread, 1, Math.Min(Environment.ProcessorCount, MostThreads));

    /// <summary>On as many threads as the items are worth.</summary>
    /// <param name="work">Takes the thread's number and the item's.</param>
    public static void Run(int items, Action<int, int> work) => Run(items, For(items), work);

    /// <param name="work">Takes the thread's number and the item's.</param>
    public static void Run(int items, int threads, Action<int, int> work)
    {
        var next = -1;
        ExceptionDispatchInfo? failure = null;
        void Loop(int thread)
        {
            try
            {
                for (int item; failure is null && (item = Interlocked.Increment(ref next)) < items;)
                    work(thread, item);
            }
            catch (Exception thrown)
            {
                failure ??= ExceptionDispatchInfo.Capture(thrown);
            }
        }

        var helpers = Enumerable
            .Range(1, threads - 1)
            .Select(thread => new Thread(() => Loop(thread)) { IsBackground = true })
            .ToList();
        helpers.ForEach(helper => helper.Start());
        Loop(0);
        helpers.ForEach(helper => helper.Join());
        failure?.Throw();
    }
}
