using EolHooks.Core;
using EolHooks.Git.Processes;

namespace EolHooks.Wording;

internal static class GitFailureText
{
    public static string Of(GitFailure failure) =>
        failure switch
        {
            GitFailure.NotFound => "git was not found on PATH. Install it, or add its folder to PATH.",
            GitFailure.NotStarted(var program, var folder, var error) =>
                $"could not start {Quoting.Name(program)} in {Quoting.Name(folder)}: {error}",
            GitFailure.TooOld(var oldest, var found) =>
                $"eolhooks needs git {oldest} or later, and this is {Quoting.Visible(found)}.",
            GitFailure.CommandFailed(var command, var error) => $"git {command} failed: {Of(error)}",
            GitFailure.MalformedOutput(var near) => $"git's output could not be read near {Quoting.CStyle(near)}.",
            GitFailure.NoSuchFolder(var folder) =>
                $"there is no folder {Quoting.Name(folder)}{(folder.Contains('\uFFFD') ? ", or its name is not UTF-8" : "")}.",
            GitFailure.NoRepository(var folder, var error) => $"cannot open a repository at {Quoting.Name(folder)}: {Of(error)}",
            GitFailure.NoWorkTree =>
                "this needs a work tree. In a bare repository, "
                    + $"use {CommandText.Typed("check", "--range", "A..B")}, "
                    + $"or {CommandText.Typed("install", "--server")}.",
            GitFailure.GitDirNotUtf8 => "the repository's own folder has a name that is not UTF-8. Rename it.",
            GitFailure.PathNotUtf8(var path) => $"git cannot be asked to convert {path}, because its name is not UTF-8.",
            GitFailure.IndexLocked(var lockFile) => $"the index is locked: {LockExists(lockFile)}.",
            GitFailure.IndexEditFailed(var path) =>
                $"git did not change the index entry of {path} as it was asked to, so the index was not written. "
                    + "Check with git status whether a staged file or folder is in its way.",
            GitFailure.ObjectMissing(var id) =>
                $"object {id} is missing from the repository. Run git fsck, or stage the file again.",
            GitFailure.ObjectUnreadable(var id, var error) =>
                $"object {id} could not be read: {(error is null ? "git's output ended early" : Of(error))}",
            GitFailure.LfsUploadFailed(var output, var error) =>
                $"this clone has Git LFS objects, and uploading them failed: {Quoting.Visible(output)} {Of(error)}",
            GitFailure.SettingsNotText(var origin) => $"{origin} is not text. Save it as UTF-8.",
            GitFailure.SettingsSyntax(var origin, var error) =>
                $"{origin} is not in git-config syntax: {Of(error).Replace(" in standard input", "")}.",
            GitFailure.GlobalConfigDisabled => "GIT_CONFIG_GLOBAL is empty, so git reads no global config. Unset it.",
            GitFailure.ConfigUnwritable config =>
                $"cannot write the git config {Quoting.Name(config.File)}: {Why(config)}. Nothing was changed.",
            GitFailure.InvalidSharedPermissions(var value) =>
                $"core.sharedRepository is {value}, but the owner must be able to read and write.",
            _ => throw new ArgumentOutOfRangeException(nameof(failure)),
        };

    public static string Of(GitError error) => error.Text.Length > 0 ? error.Text : $"exit code {error.ExitCode}";

    private static string Why(GitFailure.ConfigUnwritable config) =>
        config.Problem switch
        {
            ConfigWriteProblem.Locked => LockExists(config.File + ".lock"),
            ConfigWriteProblem.ReadOnly => "it is read-only",
            ConfigWriteProblem.NoFolder => "its folder does not exist",
            ConfigWriteProblem.NotAFile => "it is not a regular file",
            ConfigWriteProblem.ChangedMeanwhile => "another program changed it meanwhile. Try again",
            _ => config.SystemError?.TrimEnd('.') ?? "",
        };

    private static string LockExists(string lockFile) =>
        $"{Quoting.Name(lockFile)} exists. Let the other git command finish or, if none is running, delete that file";
}
