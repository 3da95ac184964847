using EolHooks.Core.Lines;
using EolHooks.Core.Scans;

namespace EolHooks.Core.Rules;

public enum Severity
{
    Off,
    Warn,
    Error,
}

/// <summary>
/// One kind of damage: how it is found, told from old damage, and repaired. <see cref="RuleRegistry"/> lists them.
/// </summary>
public abstract class Rule(string name, Severity severity = Severity.Error)
{
    public string Name => name;

    public Severity DefaultSeverity => severity;

    /// <summary>Whether the rule is about LF against CRLF.</summary>
    public virtual bool ComparesEndings => false;

    /// <summary>Whether it also checks a file whose endings are exempt.</summary>
    public virtual bool ChecksExemptFiles => false;

    /// <summary>Whether no later finding or repair would hold once this rule has found something.</summary>
    public virtual bool StopsLaterRules => false;

    /// <summary>Whether what this rule has found is the cause of what a later one would, which is then not reported.</summary>
    public virtual bool IsCauseOf(RuleContext context, Rule later) => false;

    /// <summary>Whether a hook in fix mode may make the repair.</summary>
    public virtual bool IsRepairedByHooks => true;

    /// <summary>Whether the user may have meant it, so that a report offers to exempt the file.</summary>
    public virtual bool MayBeDeliberate => false;

    /// <summary>
    /// Whether a baseline could change what <see cref="Find"/> or <see cref="OldCount"/> says. If no rule needs one, none is
    /// read.
    /// </summary>
    public abstract bool NeedsBaselines(RuleContext context);

    /// <summary>Every violation, old ones too unless the rule counts none as old.</summary>
    public abstract Finding? Find(RuleContext context);

    /// <summary>How many such violations a baseline already had.</summary>
    public virtual long OldCount(Finding finding, Scan baseline) => 0;

    /// <summary>How many violations one line has.</summary>
    public virtual int CountViolations(Finding finding, Document document, Line line) => 0;

    /// <summary>Where in a bad line the damage is, in code units from the start of the file.</summary>
    public virtual int Position(Document document, Line line) => line.End;

    /// <summary>Adds this rule's repair to a rewrite of the lines.</summary>
    /// <param name="old">The lines whose violations are old.</param>
    public virtual LineRewrite Repair(LineRewrite rewrite, OldLines old) => rewrite;

    /// <summary>The repair of content that cannot be read as lines yet. Null if there is none.</summary>
    public virtual Document? Restore(Document damaged) => null;

    public override string ToString() => Name;
}
