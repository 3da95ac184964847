namespace EolHooks.Core.Scans;

/// <summary>
/// macOS keeps a folder's icon in a file named "Icon" and a CR. Ignore files match it with
/// "Icon", CR, CR, or match this and other such names with a CR in brackets.
/// The LF after the icon rule's CRs says nothing of the file's ending, so it is hidden too.
/// </summary>
internal sealed class IconRuleMask : DataMask
{
    private const uint Icon = ('I' << 24) | ('c' << 16) | ('o' << 8) | 'n';

    private ulong _recent = '\n';
    private bool _inCrs;

    protected override bool IsData(byte unit)
    {
        var data = unit == '\n' ? _inCrs : unit == '\r' && (_inCrs || (byte)_recent == '[' || EndsInRule(_recent));
        _inCrs = data && unit == '\r';
        _recent = (_recent << 8) | unit;
        return data;
    }

    // 0xBF ends a BOM.
    private static bool EndsInRule(ulong recent) =>
        (uint)recent == Icon && (byte)(recent >> 32) is (byte)'\n' or (byte)'/' or (byte)'!' or (byte)'*' or 0xBF;
}
