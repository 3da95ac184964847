using EolHooks.Core.FileTypes;

namespace EolHooks.Core.Scans;

/// <summary>
/// Hides the CRs and LFs that are data in an otherwise ordinary file. It is fed in order, in chunks of any size.
/// </summary>
internal abstract class DataMask
{
    /// <summary>Replaces an LF that is data: it ends no line, but line numbers still count it.</summary>
    public const byte HiddenLf = 1;

    public static DataMask? For(DataParts parts) =>
        parts switch
        {
            DataParts.QuotedCells => new CsvMask(),
            DataParts.IconRules => new IconRuleMask(),
            _ => null,
        };

    public void Apply(Span<byte> view)
    {
        foreach (ref var unit in view)
        {
            if (IsData(unit) && unit is (byte)'\r' or (byte)'\n')
                unit = unit == '\n' ? HiddenLf : (byte)'?';
            else if (unit == HiddenLf)
                unit = (byte)'?';
        }
    }

    /// <summary>Called once for every unit.</summary>
    protected abstract bool IsData(byte unit);
}
