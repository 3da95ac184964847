namespace EolHooks.Core.Scans;

/// <summary>
/// Newlines inside quoted cells. Any common separator may start a cell, and so may the one that a "sep=" line names.
/// In doubt a newline is data: a missed finding costs less than a changed cell.
/// </summary>
internal sealed class CsvMask : DataMask
{
    private enum State
    {
        CellStart,
        Plain,
        Quoted,
        AfterQuote,
    }

    private State _state;
    private bool _cellHasNewline;
    private bool _begun;
    private int _directive;
    private byte _declared = (byte)',';

    protected override bool IsData(byte unit)
    {
        if (!_begun && unit is 0xEF or 0xBB or 0xBF)
            return false;
        _begun = true;
        ReadDirective(unit);

        var newline = unit is (byte)'\r' or (byte)'\n';
        var boundary = newline || unit is (byte)',' or (byte)';' or (byte)'\t' or (byte)'|' || unit == _declared;
        _state = (_state, (char)unit) switch
        {
            (State.Quoted, '"') => State.AfterQuote,
            (State.Quoted, _) or (State.CellStart or State.AfterQuote, '"') => State.Quoted,
            _ when boundary => State.CellStart,
            (State.CellStart or State.AfterQuote, ' ') => _state,
            // Past a newline, a quote in mid-cell more likely opens the next cell, after a stray quote, than closes this one.
            (State.AfterQuote, _) when _cellHasNewline => State.Quoted,
            _ => State.Plain,
        };
        _cellHasNewline = _state is State.Quoted or State.AfterQuote && (_cellHasNewline || newline);
        return _state == State.Quoted;
    }

    private void ReadDirective(byte unit)
    {
        var directive = "sep="u8;
        if (_directive < directive.Length)
        {
            _directive = unit == directive[_directive] ? _directive + 1 : int.MaxValue;
        }
        else if (_directive == directive.Length)
        {
            _declared = unit;
            _directive = int.MaxValue;
        }
    }
}
