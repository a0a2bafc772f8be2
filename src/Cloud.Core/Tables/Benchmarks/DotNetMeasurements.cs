using System.Text.RegularExpressions;
using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// BenchmarkDotNet's measurements, as a row for each iteration that its own statistics are made from.
/// </summary>
internal static partial class DotNetMeasurements
{
    /// <summary>
    /// The workload less the overhead, without outliers. Old versions have it as a mode, and no stages.
    /// </summary>
    private const string Result = "Result";

    public static Column[] Columns(DotNetCells cells, ReadLog log)
    {
        int[][] rowsOfCases = [.. cells.Rows.GroupBy(row => Identity(cells, row)).Select(rows => rows.ToArray())];
        string[] names = DotNetCase.Names([.. rowsOfCases.Select(rows => CaseOf(Identity(cells, rows[0])))]);
        (string Name, int? Row)[] results =
        [
            .. rowsOfCases.SelectMany((rows, i) => ResultsAmong(cells, rows).Select(row => (names[i], row))),
        ];

        bool hasDecimalComma = cells.HasDecimalComma([DotNetHeader.Nanoseconds]);
        double Value(string name, int row) => cells.Value(name, row, hasDecimalComma);
        Column Numbers(string name, Func<int, double> valueOf) =>
            Column.FromNumbers(name, results.Select(result => result.Row is { } row ? valueOf(row) : double.NaN));

        log.Note($"Of BenchmarkDotNet's measurements, kept the times of the workload's results.");
        return
        [
            Categories.Verbatim(DotNetCase.ColumnName, Array.ConvertAll(results, result => result.Name)),
            Numbers("Launch", row => Value(DotNetHeader.Launch, row)),
            Numbers("Iteration", row => Value(DotNetHeader.Iteration, row)),
            Numbers("Nanoseconds", row => Value(DotNetHeader.Nanoseconds, row) / Value(DotNetHeader.Operations, row)),
        ];
    }

    /// <summary>A benchmark that failed has no results, and gets one null.</summary>
    private static IEnumerable<int?> ResultsAmong(DotNetCells cells, int[] rows)
    {
        bool IsResult(int row) =>
            (cells.Text(DotNetHeader.Mode, row), cells.Text(DotNetHeader.Stage, row))
                is
                    ("Workload", Result)
                    or
                    (Result, "");
        return rows.Where(IsResult).Select(row => (int?)row).DefaultIfEmpty();
    }

    private static WrittenCase Identity(DotNetCells cells, int row) =>
        new(
            cells.Text(DotNetHeader.TargetNamespace, row),
            DotNetCase.Qualified(cells.Text(DotNetHeader.TargetType, row), cells.Text(DotNetHeader.TargetMethod, row)),
            cells.Text(DotNetHeader.Parameters, row),
            cells.Text(DotNetHeader.JobDisplay, row)
        );

    private static DotNetCase CaseOf(WrittenCase written) =>
        new(
            written.Namespace,
            written.Method,
            ParameterBreak().Replace(written.Parameters, ", "),
            Settings(written.Job)
        );

    /// <summary>Splits a job such as Short(Server=True, LaunchCount=1).</summary>
    private static string[] Settings(string job) =>
        JobWithSettings().Match(job) is { Success: true, Groups: var parts }
            ? [$"{DotNetHeader.Job}={parts["name"]}", .. SettingBreak().Split(parts["settings"].Value)]
            : [$"{DotNetHeader.Job}={job}"];

    [GeneratedRegex(@"&(?=\w+=)")]
    private static partial Regex ParameterBreak();

    [GeneratedRegex(@"^(?<name>.*?)\((?<settings>\w+=.*)\)\z")]
    private static partial Regex JobWithSettings();

    [GeneratedRegex(@", (?=\w+=)")]
    private static partial Regex SettingBreak();

    private sealed record WrittenCase(string Namespace, string Method, string Parameters, string Job);
}
