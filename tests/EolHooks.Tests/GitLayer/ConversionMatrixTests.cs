using System.Text.RegularExpressions;
using EolHooks.Core;
using EolHooks.Core.Policy;
using EolHooks.Core.Scans;

namespace EolHooks.Tests.GitLayer;

/// <summary>Our model of git's conversion against git itself, for 768 files under each config that differs.</summary>
public partial class ConversionMatrixTests : RepoTest
{
    private const string Stored = "stored\r\nbefore\r\n";

    private static readonly string[] Lines =
    [
        .. from text in new[] { "", "text", "-text", "text=auto" }
        from eol in new[] { "", "eol=lf", "eol=crlf" }
        from legacy in new[] { "", "crlf", "-crlf", "crlf=input" }
        select $"{text} {eol} {legacy}",
    ];

    private static readonly string[] Contents =
    [
        "a\nb\n",
        "a\r\nb\r\n",
        "a\r\nb\nc\r\n",
        "a\rb\r\nc\n",
        "a\r\nb\r\r\n",
        "a\r\n\0b\n",
        "",
        "a\u0007\r\nb\n",
    ];

    private static readonly List<Cell> Cells =
    [
        .. from line in Enumerable.Range(0, Lines.Length)
        from content in Enumerable.Range(0, Contents.Length)
        from old in new[] { false, true }
        select new Cell($"{line}/{content}-{old}.x", Contents[content], old),
    ];

    private DateTime _touched = DateTime.UtcNow;

    // core.autocrlf overrules core.eol, and the native ending is one of the other two.
    [TestCase("false", "native")]
    [TestCase("false", "crlf")]
    [TestCase("true", "lf")]
    [TestCase("input", "crlf")]
    public void We_predict_git_and_leave_it_clean(string autocrlf, string eol)
    {
        Cells.FindAll(cell => cell.WasStored).ForEach(cell => Repo.Write(cell.Path, Stored));
        Repo.Git("add", ".");
        Repo.Save(".gitattributes", string.Concat(Lines.Select((line, index) => $"{index}/* {line}\n")));
        Repo.Git("config", "core.autocrlf", autocrlf);
        Repo.Git("config", "core.eol", eol);
        Cells.ForEach(cell => Repo.Write(cell.Path, cell.Content));
        ComparePredictions(Repo.Git("add", ".").Errors);

        Repair();
        Repo.Tool("undo");
        Repo.SaveStaged();
        Repair("--worktree");
        Repo.Tool("undo");
        Repair("--all");
    }

    private void ComparePredictions(string warnings)
    {
        Repo.Git("checkout-index", "--all", "--prefix=../out/");
        using var repository = Repo.Open();
        var attributes = repository.Attributes.FromDisk(Cells.Select(cell => new RepoPath(cell.Path))).Value;
        var ids = repository.Index.Entries([]).Value.ToDictionary(entry => entry.Path.Text, entry => entry.Entry.Id);
        var blobs = repository.Blobs.Load([.. Cells.Select(cell => ids[cell.Path])], Limits.InMemory);
        var warned = warnings
            .Split('\n')
            .Select(line => (Path: CellName().Match(line).Value, Lost: line.Contains("CRLF will be") ? Ending.Crlf : Ending.Lf))
            .ToLookup(warning => warning.Path, warning => (Ending?)warning.Lost);

        foreach (var (cell, blob) in Cells.Zip(blobs))
        {
            var conversion = Conversion.Of(attributes[new(cell.Path)], repository.Config.Conversion);
            var indexed = cell.WasStored ? Bytes(Stored) : null;
            var lost = conversion.LostOnRoundTrip(
                ByteStats.Of(Bytes(cell.Content)),
                indexed is null ? null : ByteStats.Of(indexed)
            );
            Assert.That(
                (Text(conversion.ToStored(Bytes(cell.Content), indexed)), Text(conversion.ToWorking(blob)), lost),
                Is.EqualTo((Text(blob), At("out").Read(cell.Path), warned[cell.Path].FirstOrDefault())),
                cell.Path
            );
        }
    }

    /// <summary>
    /// A repaired file shows no unstaged change, even when git looks at it afresh, and has nothing left to repair.
    /// </summary>
    private void Repair(params string[] scope)
    {
        List<string> Fixable() =>
            [
                .. Repo.Json(scope)["findings"]
                    .AsArray()
                    .Where(finding => (bool)finding["fixable"])
                    .Select(finding => (string)finding["path"]),
            ];

        var repaired = Fixable();
        Assert.That(repaired, Is.Not.Empty);
        var before = scope is ["--worktree"] ? Modified() : [];
        Repo.Run(Repo.Exe, ["fix", .. scope]);
        Assert.That(Modified().Intersect(repaired).Except(before), Is.Empty);
        Assert.That(Fixable(), Is.Empty);
    }

    private string[] Modified()
    {
        _touched = _touched.AddMinutes(-1);
        Cells.ForEach(cell => File.SetLastWriteTimeUtc(Repo.PathOf(cell.Path), _touched));
        return [.. Repo.Status.Split('\n').Where(line => line is [_, not ' ', ..]).Select(line => line[3..])];
    }

    [GeneratedRegex(@"\d+/\d-\w+\.x")]
    private static partial Regex CellName();

    private sealed record Cell(string Path, string Content, bool WasStored);
}
