namespace EolHooks.Reports;

internal enum Exit
{
    Clean = 0,
    Problems = 1,
    Failed = 2,
}
