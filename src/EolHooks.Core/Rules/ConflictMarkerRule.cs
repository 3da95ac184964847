using EolHooks.Core.Lines;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

public sealed class ConflictMarkerRule() : Rule("conflict-marker", "An opening or closing conflict marker")
{
    public override bool MayBeMeant => true;

    public override bool NeedsBaselines(RuleContext review) => review.Content.Markers.Any;

    public override Finding? Find(RuleContext review) =>
        review.Content.Markers is { Any: true } markers
            ? new(review.Subject.Path, this, markers) { Obstacle = "finish the merge by hand" }
            : null;

    public override string Describe(Finding finding) => Words.Count(finding.Where.Count, "conflict marker");

    public override long OldCount(Finding finding, Scan baseline) => baseline.Markers.Count;

    public override int Offences(Finding finding, Document document, Line line) => document.IsMarker(line) ? 1 : 0;

    public override int Position(Document document, Line line) => line.Start;
}
