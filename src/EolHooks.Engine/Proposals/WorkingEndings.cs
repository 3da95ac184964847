using EolHooks.Core;
using EolHooks.Core.Lines;
using EolHooks.Core.Policy;
using EolHooks.Core.RepairPlans;
using EolHooks.Core.Scans;
using EolHooks.Git.Objects;

namespace EolHooks.Engine.Proposals;

/// <summary>Compares the files on this disk with what they need, and gives them that. The user's edits stay.</summary>
public sealed class WorkingEndings(TrackedFiles files)
{
    /// <summary>Those of these files that lack, on this disk, the ending that they need.</summary>
    public HashSet<RepoPath> Wrong(IEnumerable<TrackedFile> candidates)
    {
        var wrong = new HashSet<RepoPath>();
        foreach (var batch in candidates.Where(file => file.Need is not null).Chunk(TrackedFiles.Batch))
        {
            using var step = files.Progress.Begin(ProgressKind.Checking, batch.Length);
            var scans = new Scan?[batch.Length];
            WorkerThreads.Run(batch.Length, (_, at) =>
            {
                var policy = batch[at].Policy;
                scans[at] = files.Repository.WorkTree.Read(policy.Path, content => Scanner.Of(content, policy.WorkingScan));
                step.Advance();
            });
            wrong.UnionWith(batch.Where((file, at) => scans[at] is { } disk && IsWrong(file, disk)).Select(file => file.Path));
        }
        return wrong;
    }

    /// <summary>The working file as new attributes would have checked it out.</summary>
    internal byte[] AfterNewAttributes(TrackedFile file, byte[] blob, byte[] working, Conversion now)
    {
        var before = files.ConversionOf(file.Path);
        // CRs that only the clone's config would add are never brought about.
        var getsCr = file.GetsCrOnCheckout(now);
        if (file.Policy.Attributes.TransformsContent || (getsCr && file.Pinned is null))
            return working;
        if (working.AsSpan().SequenceEqual(before.ToWorking(blob)))
            return now.ToWorking(blob);

        // In an edited file, the CRs are known to be git's only if every line has one.
        var hasGitsCrs =
            file.Content is { IsText: true, Encoding.IsWide: false, Bytes.HasCrlf: false } && file.GetsCrOnCheckout(before);
        var disk = ByteStats.Of(working);
        return hasGitsCrs && !getsCr && !disk.GitCallsBinary && !(file.KeepsItsBytes && disk.HasBareLf)
            ? ByteConversion.StripCr(working)
            : working;
    }

    /// <summary>The working file with the ending that it needs, unless git would then start to show it as modified.</summary>
    internal byte[] WithNeededEnding(TrackedFile file, byte[] blob, byte[] working, Conversion now)
    {
        var document = new Document(working, file.Policy.WorkingScan);
        if (!IsWrong(file, document.Scan))
            return working;
        var stripped = ByteConversion.StripCr(working);
        var repaired =
            file.Need?.Ending is { } ending && (ending == Ending.Crlf || !stripped.AsSpan().SequenceEqual(blob))
                ? LineRewrite.Unify(ending).Apply(document)
                : stripped;
        return WorkingRepair.Matches(working, blob, now) && !WorkingRepair.Matches(repaired, blob, now) ? working : repaired;
    }

    private bool IsWrong(TrackedFile file, Scan disk)
    {
        var stored = file.Content;
        if (!disk.IsText || disk.DataFormat != stored.DataFormat || !file.Policy.IsStoredAsBytes(disk))
            return false;
        if (file.Need?.Ending is { } ending)
            return ending == Ending.Lf ? disk.HasCrlf : disk.Lf.Any;

        // Where endings are data, other bytes may be the user's edit. They are wrong only if a checkout explains them.
        var hasOnlyCrlf = disk is { Bytes: { HasCrlf: true, HasBareLf: false }, Encoding.IsWide: false };
        if (stored.Bytes is not { HasCrlf: false } || !hasOnlyCrlf)
            return false;
        var isStale = disk.Length == stored.Length + stored.Lf.Count;
        return file.GetsCrOnCheckout(files.ConversionOf(file.Path))
            || (isStale && file.GetsCrOnCheckout(Conversion.Of(Attributes.None, files.Repository.Config.Conversion)));
    }
}
