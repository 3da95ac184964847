using Bogus;

namespace EolHooks.Tests.Core;

public class OldDamageTests
{
    // A line is a word. One that ends in * has LF among CRLF, and one that ends in + has CR CR LF.
    [TestCase("a b* c d e", "a b c d* e", "mixed:4", TestName = "Repairing one bad line does not allow another")]
    [TestCase("a b* c d e", "a c d new* e", "mixed:4", TestName = "Nor does deleting it")]
    [TestCase("a b* c d e", "a B C* d e", "mixed:3", TestName = "Nor editing and curing its neighbour")]
    [TestCase("a }* b c d", "a } b c }* d", "mixed:5", TestName = "Nor curing a line with the same text")]
    [TestCase("a b+ c d e", "a b c d+ e", "doubled-cr:4", TestName = "A doubled CR belongs to its place too")]
    [TestCase("a old* c d e", "a new* older* c d e", "mixed:2", TestName = "Of two lines the more alike is the edited one")]
    [TestCase("a b* c d e", "a B* c d e", "", TestName = "An edited line keeps its old damage")]
    [TestCase("a b* c d e", "x y a z B* w c d e", "", TestName = "Also when it is shifted")]
    [TestCase("a old* c d e", "a new older* d e", "", TestName = "Also between an insertion and a deletion")]
    [TestCase("a b* c d e", "a c d e b*", "", TestName = "A moved line keeps it")]
    [TestCase("a b c }* d }* e", "}* a b c d }* e", "", TestName = "Also when its text is common")]
    [TestCase("a [T]* one* z y x", "a [T] two [T]* one* z y x", "", TestName = "An inserted twin does not take it")]
    [TestCase("a _* foo z y", "a _ bar _* baz z y", "", TestName = "Nor a twin among edited lines")]
    public void Old_damage_belongs_to_a_place(string before, string after, string verdict)
    {
        var change = new Change(Lines(after), Before: [Lines(before)]);
        Assert.That(change.Verdict, Is.EqualTo(verdict));
        Assert.That((change with { Content = change.Repaired }).Verdict, Is.Empty);
    }

    [Test]
    public void An_old_marker_does_not_excuse_one_elsewhere() =>
        Assert.That(
            new Change("a\nb\n<<<<<<< HEAD\nc\n", Before: ["<<<<<<< doc\na\nb\nc\n"]).Verdict,
            Is.EqualTo("conflict-marker:3")
        );

    [Test]
    public void A_file_too_large_to_align_is_counted()
    {
        var filler = new string('x', 9 << 20) + "\r\n";
        Assert.That(new Change(Lines("a b c* d") + filler, Before: [Lines("a* b c d") + filler]).Verdict, Is.Empty);
    }

    [Test]
    public void An_editor_that_keeps_each_lines_ending_never_raises_an_alarm([Range(1, 4)] int seed)
    {
        var faker = new Faker { Random = new(seed) };
        var number = 0;
        string Text() => faker.Random.Bool(0.3f) ? faker.PickRandom("", "{", "}") : $"{faker.Lorem.Sentence()} {number++}";
        for (var round = 0; round < 200; round++)
        {
            var before = faker.Make(40, () => (Text: Text(), End: faker.Random.Bool(0.15f) ? "\n" : "\r\n"));
            var after = before.SelectMany(line =>
                faker.Random.Int(0, 14) switch
                {
                    0 => [],
                    1 => [(Text(), "\r\n"), line],
                    2 when line.Text.Length > 1 => [(line.Text + " edited", line.End)],
                    _ => new[] { line },
                }
            );
            var change = new Change(Join(after), Before: [Join(before)]);
            Assert.That(change.Verdict, Is.Empty, $"{change.Before[0]}---\n{change.Content}".Replace("\r", "<CR>"));
        }
    }

    private static string Join(IEnumerable<(string Text, string End)> lines) =>
        string.Concat(lines.Select(line => line.Text + line.End));

    private static string Lines(string words) =>
        string.Concat(words.Split(' ').Select(word => word + "\r\n")).Replace("*\r", "").Replace('+', '\r');
}
