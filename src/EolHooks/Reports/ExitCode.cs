namespace EolHooks.Reports;

internal enum ExitCode
{
    Clean = 0,
    Problems = 1,
    Failed = 2,
}
