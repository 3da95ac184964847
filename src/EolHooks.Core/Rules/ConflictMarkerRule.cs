using EolHooks.Core.Lines;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

public sealed class ConflictMarkerRule() : Rule("conflict-marker")
{
    public override bool MayBeDeliberate => true;

    public override bool NeedsBaselines(RuleContext context) => context.Content.Markers.Any;

    public override Finding? Find(RuleContext context) =>
        context.Content.Markers is { Any: true } markers
            ? new(context.Input.Path, this, markers) { RepairBlocker = new RepairBlocker.ManualEdit() }
            : null;

    public override long OldCount(Finding finding, Scan baseline) => baseline.Markers.Count;

    public override int CountViolations(Finding finding, Document document, Line line) => document.IsMarker(line) ? 1 : 0;

    public override int Position(Document document, Line line) => line.Start;
}
