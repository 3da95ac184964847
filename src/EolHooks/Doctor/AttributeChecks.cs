using EolHooks.Advisors;
using EolHooks.Core.Policy;
using EolHooks.Engine.Diagnostics;
using EolHooks.Engine.Proposals;
using EolHooks.Git.Conversions;
using EolHooks.Reports;
using EolHooks.Wording;

namespace EolHooks.Doctor;

/// <summary>Whether git and the editors read the policy files as they are written.</summary>
internal sealed class AttributeChecks(TrackedFiles files, DoctorAdvisor advisor)
{
    public IEnumerable<DoctorCheck> Run()
    {
        yield return Attributes();
        foreach (var problem in files.Policy.SettingsProblems)
            yield return new("unread-settings", problem.Describe()) { Advice = Advice.None };
        if (new LocalAttributeBlock(LocalAttributes.Read(files.Repository)).Lines.Count is > 0 and var count)
        {
            var finding = $"{LocalAttributes.Path} has {Words.Count(count, "line")} of ours, for this clone alone";
            yield return new("local-attributes", finding)
            {
                Advice = DoctorAdvisor.If("you can commit a repair for the whole team", DoctorAdvisor.Fix),
            };
        }
    }

    private static string Why(IneffectiveAttributeLine line) =>
        line.Reason switch
        {
            IneffectiveReason.TooLong => "git skips a line this long",
            IneffectiveReason.MacroBelowRoot => "a macro counts only in the .gitattributes at the root",
            IneffectiveReason.GitConfigSetting => $"{line.Word} is a setting of git config, not an attribute",
            IneffectiveReason.EditorConfigSetting => "end_of_line is a setting of .editorconfig, not an attribute",
            IneffectiveReason.NoAttribute => "it needs a pattern, a space, and attributes",
            IneffectiveReason.TrailingComment => "a comment needs a line of its own, so git skips this one",
            IneffectiveReason.InvalidName => $"{line.Word} is not an attribute, so git skips the whole line",
            IneffectiveReason.UnknownValue =>
                $"git ignores {line.Word}; it knows text, text=auto, eol=lf, eol=crlf and binary, in lower case",
            IneffectiveReason.NegativePattern => "git skips a pattern that starts with !",
            IneffectiveReason.Braces => "git does not expand braces",
            IneffectiveReason.SeveralPatterns => "a line takes one pattern",
            IneffectiveReason.FolderPattern => "a folder's attributes do not pass to its files",
            IneffectiveReason.LeadingDot => "no path starts with ./",
            _ => "folders are separated by /",
        };

    private DoctorCheck Attributes()
    {
        const string Name = "attributes";
        var lines = LineCorrections.IneffectiveLines(files.Policy).ToList();
        var withBom = LineCorrections.WithHarmfulBom(files.Policy).ToList();
        // These may come from a file outside the work tree.
        var otherIgnored = files.Attributes.IgnoredByGit.Except(lines.Select(line => line.Found.Word));
        List<string> problems =
        [
            .. files.UnreadPolicyFiles().Select(file => $"{file.File}: {file.Why.Describe()}"),
            .. withBom.Select(path => $"{path}: it starts with a BOM, so git loses its first rule on checkout"),
            .. lines.Select(line => $"{line.File}:{line.Found.Line.Number} `{line.Found.Line}`: {Why(line.Found)}"),
            .. otherIgnored.Select(attribute => $"git ignores {attribute}"),
        ];
        if (problems.Count == 0)
            return new(Name, "git reads every .gitattributes as written");

        var correctable = withBom.Count + lines.Count(line => line.Found.CanBeCorrected);
        return new(Name, string.Join("; ", problems))
        {
            Failed = true,
            Lines =
            [
                .. lines
                    .Where(line => line.Found.Replacements.Count > 0)
                    .SelectMany(line =>
                        line.Found.Replacements.Select(other => $"{other}")
                            .Prepend($"# in place of {line.File}:{line.Found.Line.Number}")
                    ),
            ],
            Advice = (correctable > 0 ? advisor.ToFix(hasLocalRepair: false) : Advice.None) with
            {
                Instructions = correctable < problems.Count ? "Correct the file, and git add it." : null,
            },
        };
    }
}
