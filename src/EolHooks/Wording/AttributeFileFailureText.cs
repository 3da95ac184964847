using EolHooks.Engine.AttributeEdits;

namespace EolHooks.Wording;

internal static class AttributeFileFailureText
{
    public static string Of(AttributeFileFailure failure) =>
        failure switch
        {
            PolicyFileInConflict(var path) => $"{path} is in conflict. Settle that first",
            PolicyFileNotRegular(var path) => $"{path} is not a regular file, and git does not read it. Replace it with one",
            PolicyFileTooLargeToEdit(var path) => $"{path} is over 8 MiB, which is too large for a settings file",
            PolicyFileIgnoredByGit(var path, var why) => $"{path} is ignored by git: {why.Describe()}",
            FilesAreReadOnly([var path]) => $"{path} is read-only. Make it writable first",
            FilesAreReadOnly(var paths) => $"{PathList.Of(paths)} are read-only. Make them writable first",
            _ => throw new ArgumentOutOfRangeException(nameof(failure)),
        } + ". Nothing was changed.";
}
