using EolHooks.Core;
using EolHooks.Core.FileTypes;
using EolHooks.Core.Policy;

namespace EolHooks.Engine.Proposals;

/// <summary>Which ending init can make the team's, and which one the repository already leans to.</summary>
public sealed class TeamEnding(TrackedFiles files)
{
    private readonly Attributes _defaults = files.Attributes.Defaults;
    private readonly List<TrackedFile> _own = files.All.FindAll(ShowsHabit);

    /// <summary>That of a rule for every file, else LF if git or the tools ask for it, else that of most files.</summary>
    public Ending Default
    {
        get
        {
            var toolsAskForLf = _own.Count(file => file.Need?.Ending == Ending.Lf) * 2 > _own.Count;
            var isMostlyCrlf = FilesWith(Ending.Crlf) > FilesWith(Ending.Lf);
            return Declared ?? (isMostlyCrlf && !GitConverts && !toolsAskForLf ? Ending.Crlf : Ending.Lf);
        }
    }

    /// <summary>Whether no rule for every file stands in the way of either ending.</summary>
    public bool IsFreeChoice => Declared is null && !GitConverts;

    private bool GitConverts => _defaults.Declared is { Mode: not TextMode.Never };

    private Ending? Declared => Endings.Parse(_defaults.EolHooks?.ToLowerInvariant());

    /// <summary>Counts the team's own files.</summary>
    public int FilesWith(Ending ending) => _own.Count(file => file.Content.Uniform == ending);

    /// <summary>The existing attribute of every file that rules this ending out, or null.</summary>
    public string? AttributeAgainst(Ending ending)
    {
        if (Declared is { } declared)
            return declared == ending ? null : _defaults.Format(PathPolicy.Attribute);
        return ending == Ending.Crlf && _defaults.Declared is { Mode: TextMode.Always } text ? text.Cause : null;
    }

    /// <summary>A file whose format dictates its ending says nothing about the team's.</summary>
    private static bool ShowsHabit(TrackedFile file) =>
        file is { Content: { HasEndings: true, Treatment: EndingTreatment.Ordinary }, KeepsItsBytes: false }
        && !file.Input.IsScript
        && !file.Policy.IsExemptByAttribute;
}
