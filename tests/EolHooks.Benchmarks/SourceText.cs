using Bogus;

namespace EolHooks.Benchmarks;

internal static class SourceText
{
    /// <summary>An endless run of different files of 1 to 8 KB, with LF.</summary>
    public static IEnumerable<string> Files(int seed)
    {
        var faker = new Faker { Random = new(seed) };
        var lines = faker
            .Make(20_000, () => faker.Random.Int(0, 5) switch
                {
                    0 => "",
                    1 => "    }",
                    2 => $"    // {faker.Hacker.Phrase()}",
                    _ =>
                        $"        var {faker.Lorem.Word()} = {faker.Lorem.Word()}.{faker.Lorem.Word()}({faker.Random.Int(0, 9999)});",
                })
            .ToArray();
        for (var number = 0; ; number++)
        {
            yield return $"// file {number}\n"
                + string.Concat(faker.Make(faker.Random.Int(30, 230), () => faker.Random.ArrayElement(lines) + "\n"));
        }
    }
}
