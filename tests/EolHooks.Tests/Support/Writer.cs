using Bogus;

namespace EolHooks.Tests.Support;

/// <summary>Seeded, realistic text, and the damage that tools do to it.</summary>
public sealed class Writer(int seed)
{
    private static readonly string[] Tokens =
    [
        "\r",
        "\n",
        "\r\n",
        "\uFEFF",
        "<<<<<<< ",
        ">>>>>>>",
        "<<",
        " ",
        "\"",
        ",",
        "Icon",
        "[",
        "plain text, long enough to fill a vector",
        "\n# SIG # Begin signature block",
        "\u0D0A",
    ];

    private readonly Faker _faker = new(new[] { "en", "ru", "ja", "de" }[seed % 4]) { Random = new(seed) };

    public Randomizer Random => _faker.Random;

    /// <summary>The last one has no terminator, and is often empty.</summary>
    public List<string> Lines() => [.. _faker.Make(Random.Int(2, 30), Line), Random.Bool(0.8f) ? "" : "last"];

    public List<string> Edit(List<string> lines) =>
        [
            .. lines[..^1]
                .SelectMany(line =>
                    Random.Int(0, 9) switch
                    {
                        0 => [],
                        1 => [line, Line()],
                        _ => new[] { line },
                    }
                ),
            Line(),
            lines[^1],
        ];

    public string Damage(List<string> lines)
    {
        var (usual, rate) = (Random.Bool() ? "\n" : "\r\n", Random.ArrayElement([0, 0.05f, 0.5f]));
        return string.Concat(
                lines[..^1].Select(line => line + (Random.Bool(rate) ? Random.ArrayElement(["\n", "\r\n", "\r\r\n"]) : usual))
            ) + lines[^1];
    }

    /// <summary>The tokens that the scanner cares about, in any order.</summary>
    public string Noise() => string.Concat(_faker.Make(Random.Int(0, 40), () => Random.ArrayElement(Tokens)));

    public string Attributes() => Random.ArrayElement(["", "", "text=auto", "eolhooks=crlf", "eolhooks=lf"]);

    public Func<string, string> Encoding() =>
        Random.ArrayElement<Func<string, string>>([
            Utf8,
            Utf8,
            text => Bom + Utf8(text),
            text => Utf16(text),
            text => Utf16(text, true),
            text => Utf32(text),
            text => Utf32(text, true),
        ]);

    private string Line() =>
        Random.Int(0, 5) switch
        {
            0 => "",
            1 => "}",
            2 => _faker.Address.StreetAddress(),
            _ => _faker.Lorem.Sentence(),
        };
}
