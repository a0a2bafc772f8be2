using Cloud.Core.Comparisons;

namespace Cloud.Core.RootCauses;

/// <summary>The columns that can be suspects. Their values decide that, and never their names.</summary>
internal sealed class IncidentColumns
{
    private const int MostNamesShown = 10;

    /// <summary>
    /// Text with more different values than one in so many rows names the rows, as a request's ID does.
    /// </summary>
    private const int LeastRowsPerCategory = 2;

    private const double SecondsPerHour = 3600;

    /// <exception cref="CloudException">The target or the time cannot be used, or no column can.</exception>
    public IncidentColumns(Column[] columns, RootCauseOptions options)
    {
        Column time = options.Time;
        Column[] target = options.Target is null ? [] : [options.Target];
        Column[] others = Array.FindAll(columns, column =>
            column.Name != time.Name
            && !SampleRules.IsMereTag(column)
            && column.Name != options.Target?.Name
            && options.GroupBy?.Any(key => key.Name == column.Name) != true
        );
        CompleteRows.Check([.. target, time]);
        Check([.. target, .. others, .. options.GroupBy ?? []], time);
        if (target is [var named] && !IsMeasure(named))
        {
            throw new CloudException(
                CloudError.IdentifierColumn,
                $"'{named.Name}' holds dates or IDs, so it cannot be the -Target."
            );
        }

        AllNames = [.. columns.Concat(target).Select(column => column.Name)];
        Columns =
        [
            .. target,
            .. others.Where(column => column.Problem is null && IsMeasure(column) && !IsPartOf(time, column)),
        ];
        if (Columns.Length == 0)
        {
            throw new CloudException(
                CloudError.TooFewColumns,
                $"There is no column beside '{time.Name}' that can be compared. Check -Column."
            );
        }

        Warnings =
        [
            .. Skipped(others, column => column.Problem is not null, "the format is unclear. Try -Culture"),
            .. Skipped(
                others,
                column => column.Problem is null && IsIdentifier(column),
                "most rows have a text of their own"
            ),
        ];
    }

    public Column[] Columns { get; }

    public string[] AllNames { get; }

    public string[] Warnings { get; }

    private static void Check(Column[] columns, Column time)
    {
        if (Array.Find(columns, column => column.Count != time.Count) is { } uneven)
        {
            throw new CloudException(
                CloudError.LengthMismatch,
                $"'{uneven.Name}' has {uneven.Count:N0} rows and '{time.Name}' has {time.Count:N0}."
            );
        }

        if (
            columns.Append(time).GroupBy(column => column.Name).FirstOrDefault(same => same.Count() > 1) is { } repeated
        )
        {
            throw new CloudException(
                CloudError.SameColumn,
                $"'{repeated.Key}' is given twice. Give each column one role."
            );
        }
    }

    private static string[] Skipped(Column[] columns, Predicate<Column> isSkipped, string reason)
    {
        string[] names = Array.ConvertAll(Array.FindAll(columns, isSkipped), column => column.Name);
        return names.Length == 0 ? [] : [Wording.Line($"Skipped {Wording.List(names, MostNamesShown)}: {reason}.")];
    }

    private static bool IsMeasure(Column column) => column.Kind != ValueKind.Date && !IsIdentifier(column);

    private static bool IsIdentifier(Column column) => column.Labels.Length * LeastRowsPerCategory > column.Count;

    /// <summary>A time of day that was joined with its date is still a column of its own.</summary>
    private static bool IsPartOf(Column time, Column column) =>
        column.Kind == ValueKind.Duration
        && time.Kind == ValueKind.Date
        && column
            .Values.Zip(time.Values)
            .All(pair => !(Math.Abs(Math.IEEERemainder(pair.Second - pair.First, SecondsPerHour)) > 1));
}
