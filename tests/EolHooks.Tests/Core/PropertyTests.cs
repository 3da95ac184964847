using System.Text.RegularExpressions;
using Bogus;
using EolHooks.Core;
using EolHooks.Core.Lines;
using EolHooks.Core.RepairPlans;
using EolHooks.Core.Rules;
using EolHooks.Core.Scans;

namespace EolHooks.Tests.Core;

public partial class PropertyTests
{
    private static readonly string[] Names = ["a.cs", "a.csv", ".gitignore", "a.ps1"];

    [Test]
    public void A_repair_changes_only_terminators_passes_the_check_and_is_idempotent([Range(1, 8)] int seed)
    {
        var writer = new Writer(seed);
        var repairs = 0;
        for (var round = 0; round < 150; round++)
        {
            var encode = writer.Encoding();
            var before = writer.Lines();
            var after = writer.Edit(before);
            var change = new Change(
                encode(writer.Damage(after)),
                Attributes: writer.Attributes(),
                Before: round % 3 == 0 ? null : [encode(writer.Damage(before))]
            );
            var repaired = change with { Content = change.Repaired };
            repairs += repaired.Content == change.Content ? 0 : 1;

            var decoded = repaired.Input.Content.Encoding.Decode(Bytes(repaired.Content)).TrimStart('\uFEFF');
            Assert.That(Terminator().Replace(decoded, "\n"), Is.EqualTo(string.Join('\n', after)));
            Assert.That(repaired.Input.Content.Header.HasBom, Is.EqualTo(change.Input.Content.Header.HasBom));
            Assert.That(repaired.Verdict, Is.Empty);
            Assert.That(repaired.Repaired, Is.EqualTo(repaired.Content));
        }
        Assert.That(repairs, Is.GreaterThan(50), "The inputs should mostly be damaged.");
    }

    [Test]
    public void A_scan_does_not_depend_on_where_chunks_are_cut([Range(1, 8)] int seed)
    {
        var writer = new Writer(seed);
        for (var round = 0; round < 60; round++)
        {
            // The opening is gathered whole, so the part after it is what gets cut.
            var content = Bytes(
                writer.Encoding()(writer.Damage([.. Enumerable.Range(0, 20).SelectMany(_ => writer.Lines())]) + writer.Noise())
            );
            var options = new ScanOptions(new(Names[round % Names.Length]), writer.Random.Int(1, 8), CountBytes: true);
            var scanner = new Scanner(options);
            for (var (at, most) = (0, writer.Random.ArrayElement([1, 3, 40, 5000])); at < content.Length;)
                scanner.Feed(content.AsSpan(at, -at + (at = Math.Min(content.Length, at + writer.Random.Int(0, most)))));

            var (cut, whole, bytes) = (scanner.Finish(), Scanner.Of(content, options), ByteStats.Of(content));
            Assert.That((cut, whole.Bytes), Is.EqualTo((whole, bytes)));
        }
    }

    [Test]
    public void Clean_text_hides_nothing_at_any_place_in_a_vector(
        [Values("\n", "\r\n")] string ending,
        [Values("e", "\u00C3\u00A9")] string letter,
        [Values(
            "\n",
            "\r\n",
            "\r",
            "\r\r\n",
            "\0",
            "\u0001",
            "\u00E9",
            "\u00E2\u0082",
            "\u00EF\u00BF\u00BD",
            "^" + Bom,
            "^<<<<<<< a",
            "^>>>>>>> a",
            "^>>>>>>>> a"
        )]
            string odd
    )
    {
        var options = new ScanOptions(new("a.cs"));
        var clean = string.Concat(Enumerable.Repeat($"a -> <b>\t{letter}{ending}", 12));
        var header = new string('x', FileHeader.Length);
        for (var shift = 0; shift <= 64; shift++)
        {
            // Fed one byte at a time, the scanner uses no vectors.
            var content = Bytes(header + clean + new string('x', shift) + odd.Replace("^", ending) + clean);
            var scanner = new Scanner(options);
            scanner.Feed(content.AsSpan(0, header.Length));
            for (var at = header.Length; at < content.Length; at++)
                scanner.Feed(content.AsSpan(at, 1));
            Assert.That(Scanner.Of(content, options), Is.EqualTo(scanner.Finish()), $"after {shift} bytes");
        }
    }

    [Test]
    public void The_encoding_is_what_a_decoder_finds_wherever_a_character_is_cut([Range(1, 2)] int seed)
    {
        var random = new Randomizer(seed);
        string[] pieces = ["a", "\n", Utf8("\u00E9"), Utf8("\uFFFD"), Utf8("\U0001F600"), "\u00A9", "\u00F0\u009F", "\u00C3"];
        for (var round = 0; round < 1000; round++)
        {
            var text = Bytes(string.Concat(Enumerable.Range(0, 5).Select(_ => random.ArrayElement(pieces[..^(round % 4)]))));
            var scanner = new Scanner(new(new("a.cs")));
            scanner.Feed(Bytes(new string('x', FileHeader.Length)));
            foreach (var chunk in text.Chunk(random.Int(1, 5)))
                scanner.Feed(chunk);
            var (signs, isValid) = (scanner.Finish().EncodingSigns, System.Text.Unicode.Utf8.IsValid(text));
            Assert.That(
                (signs.HasCodePage, signs.Replacements.Count),
                Is.EqualTo((!isValid, isValid ? text.AsSpan().Count("\uFFFD"u8) : 0)),
                Convert.ToHexString(text)
            );
        }
    }

    [Test]
    public void The_vector_scan_counts_what_regular_expressions_count([Range(1, 4)] int seed)
    {
        var writer = new Writer(seed);
        for (var round = 0; round < 300; round++)
        {
            var text = "x" + writer.Damage(writer.Lines()) + writer.Noise() + writer.Damage(writer.Lines());
            var scan = Scanner.Of(Bytes(Utf8(text)), new(new("a.cs")));
            Occurrences Count(string pattern) =>
                Regex.Matches(text, pattern) is { Count: > 0 } found
                    ? new(found.Count, 1 + text.AsSpan(0, found[0].Index).Count('\n'))
                    : default;

            Assert.That(
                new[] { scan.Lf, scan.Crlf, scan.Doubled, scan.LoneCr, scan.StrayBom, scan.Markers },
                Is.EqualTo(
                    new[]
                    {
                        @"(?<!\r)\n",
                        @"(?<!\r)\r\n",
                        @"\r\r\n",
                        @"\r(?!\r*\n)",
                        @"(?<=\n\uFEFF*)\uFEFF",
                        @"(?<=\n\uFEFF*)(<{7}|>{7}) ",
                    }.Select(Count)
                )
            );
        }
    }

    [Test]
    public void Random_bytes_never_crash_a_check_or_fail_a_repair([Range(1, 8)] int seed)
    {
        var writer = new Writer(seed);
        string[] openings = ["", Bom, "\u00FF\u00FE", "\u00FE\u00FF", "\u00FF\u00FE\0\0", "sep="];
        for (var round = 0; round < 1500; round++)
        {
            string Content() =>
                writer.Random.ArrayElement(openings)
                + (round % 3) switch
                {
                    0 => Text(writer.Random.Bytes(writer.Random.Int(0, 80))),
                    1 => Utf8(writer.Noise()),
                    _ => new string([
                        .. writer.Random.Bytes(writer.Random.Int(0, 24)).Select(value => "\0\0\r\na\u00FE"[value % 6]),
                    ]),
                };
            var change = new Change(
                Content(),
                Names[round % Names.Length],
                writer.Attributes(),
                round % 2 == 0 ? [Content()] : null
            );
            Repair repair = null;
            Assert.That(() => repair = change.Repair, Throws.Nothing, Convert.ToHexString(Bytes(change.Content)));
            Assert.That(
                Skeleton(repair.After.Content),
                Is.EqualTo(Skeleton(repair.Before.Content)),
                Convert.ToHexString(repair.Before.Content)
            );
            Assert.That(
                repair.Remaining.Where(finding => finding.Fixable && finding.Rule is not StrayBomRule),
                Is.Empty,
                Convert.ToHexString(repair.Before.Content)
            );
        }
    }

    [TestCase("a\r\nb\n", "a\r\n\r\nb\n")]
    [TestCase("a\r\nb", "a\nb\n")]
    [TestCase("a\rb\n", "ab\n")]
    [TestCase(Bom + "a\n", "a\n")]
    [TestCase("a\n" + Bom + "b\n", "a\nb\n")]
    [TestCase("a\n", "b\n")]
    public void The_verifier_refuses_any_other_change(string before, string after) =>
        Assert.That(
            () => RepairVerifier.Check(new(Bytes(before), new(new("a.cs"))), Bytes(after), bomsRemoved: false),
            Throws.TypeOf<FailureException>()
        );

    [Test]
    public void Any_bytes_survive_as_a_path([Range(1, 3)] int seed)
    {
        var random = new Randomizer(seed);
        for (var round = 0; round < 2000; round++)
        {
            var bytes = round % 2 == 0 ? random.Bytes(random.Int(1, 12)) : [.. Bytes(Utf8("\U0001F4A9+ %")), .. random.Bytes(2)];
            var path = RepoPath.FromBytes(bytes);
            Assert.That(RepoPath.FromUri(path.ToUri()).ToBytes(), Is.EqualTo(bytes));
            Assert.That(path.ToString().Any(char.IsControl), Is.False);
        }
    }

    // Everything that is not part of a terminator or a BOM, in any encoding.
    private static byte[] Skeleton(byte[] content) =>
        [.. content.Where(value => value is not (0 or 10 or 13 or 0xEF or 0xBB or 0xBF or 0xFE or 0xFF))];

    [GeneratedRegex(@"\r*\n")]
    private static partial Regex Terminator();
}
