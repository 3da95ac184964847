using EolHooks.Core;
using EolHooks.Core.Policy;

namespace EolHooks.Engine.Proposals;

/// <summary>The order is that of new lines, so that a line which protects bytes wins over one which converts.</summary>
internal enum TextAttribute
{
    Auto,
    Set,
    Unchanged,
    Unset,
    Binary,
}

internal enum EolHooksAttribute
{
    Unchanged,
    Set,
    Unset,
    Lf,
    Crlf,
}

/// <summary>The attributes of one new line.</summary>
internal sealed record EndingAttributes(
    TextAttribute Text,
    Ending? Eol = null,
    EolHooksAttribute EolHooks = EolHooksAttribute.Unchanged
)
{
    /// <summary>For content that git must not convert, but that we can still check.</summary>
    public static readonly EndingAttributes CheckedAsItIs = new(TextAttribute.Unset, EolHooks: EolHooksAttribute.Set);

    public bool StopsConversion => Text is TextAttribute.Unset or TextAttribute.Binary;

    /// <summary>Whether all that it does is to leave the bytes alone.</summary>
    public bool OnlyKeepsBytes =>
        Text is TextAttribute.Unset or TextAttribute.Unchanged
        && EolHooks is EolHooksAttribute.Unchanged or EolHooksAttribute.Unset;

    /// <summary>For a pattern that may match binary files too.</summary>
    public EndingAttributes WithAutoText => Text == TextAttribute.Set ? this with { Text = TextAttribute.Auto } : this;

    public IEnumerable<string> States =>
        new[]
        {
            Text switch
            {
                TextAttribute.Auto => "text=auto",
                TextAttribute.Set => "text",
                TextAttribute.Unset => "-text",
                TextAttribute.Binary => "binary",
                _ => null,
            },
            Eol is { } eol ? $"eol={eol.Key()}" : null,
            EolHooks switch
            {
                EolHooksAttribute.Set => PathPolicy.Attribute,
                EolHooksAttribute.Unset => "-" + PathPolicy.Attribute,
                EolHooksAttribute.Lf => PathPolicy.Attribute + "=lf",
                EolHooksAttribute.Crlf => PathPolicy.Attribute + "=crlf",
                _ => null,
            },
        }.OfType<string>();

    public string LineFor(string pattern) => string.Join(' ', [pattern, .. States]);
}
