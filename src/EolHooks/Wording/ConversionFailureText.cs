using EolHooks.Core;
using EolHooks.Engine.AttributeEdits;

namespace EolHooks.Wording;

internal static class ConversionFailureText
{
    private const string WhenNamed = "so it is converted only when you give its exact path";

    public static string Of(ConversionFailure failure) =>
        failure switch
        {
            ConversionFailure.NoMatch(var pathspec) => $"no file matches {Quoting.Argument(pathspec)}",
            ConversionFailure.Untracked(var pathspec) =>
                $"{Quoting.Argument(pathspec)} is not tracked yet. Run git add on it first",
            ConversionFailure.InConflict(var path) => $"{path} is in conflict. Resolve the conflict first",
            ConversionFailure.Unconvertible(var file, var ending) =>
                $"{file.Path} cannot be converted to {ending.Name()}: {Of(file.Why)}",
            ConversionFailure.BinaryNeedsNoExemption(var path) => $"{path} is binary, so its line endings are never checked",
            ConversionFailure.OverriddenLocally(var paths) =>
                $"info/attributes in the git directory overrides .gitattributes for {PathList.Of(paths)}. Change it there",
            _ => throw new ArgumentOutOfRangeException(nameof(failure)),
        } + ". Nothing was changed.";

    public static string Of(NotConverted reason) =>
        reason switch
        {
            NotConverted.Exempt(var exemption) => exemption.Describe(),
            NotConverted.Excluded(var exclusion) => $"it is {exclusion.Describe()}, {WhenNamed}",
            NotConverted.NeedsCrlf(var format) => $"it is {format?.Describe()}, which needs CRLF",
            NotConverted.OwnAttribute(var source) =>
                $"it has its own rule ({source.File}:{source.Line.Number}: {source.Line}), {WhenNamed}",
            NotConverted.OwnEditorConfigSection => $"it has its own end_of_line in .editorconfig, {WhenNamed}",
            NotConverted.DamagedUtf16 => "it is damaged UTF-16",
            NotConverted.TooLarge => FindingText.OverRepairLimit,
            NotConverted.NeedsOtherEnding(var expected) => $"it must have {expected.Ending.Name()} ({expected.Describe()})",
            _ => throw new ArgumentOutOfRangeException(nameof(reason)),
        };
}
