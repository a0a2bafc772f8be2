using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>Sorts the columns into the metrics to compare, the keys of groups, and those that are left out.</summary>
internal sealed class ColumnRoles
{
    private const int MostNamesShown = 10;

    /// <exception cref="CloudException">An option names a column that no side has, or that cannot be compared.</exception>
    public ColumnRoles(RunTable table, ComparisonOptions options)
    {
        Choice = new ColumnChoice(table, options);
        Worse = new WorseRule(options, Choice.Header);
        StackedColumn[] given = [.. (options.Given ?? []).Select(table.Named)];
        Given = Array.ConvertAll(given, one =>
            one.Column.Sample == SampleKind.Gauge ? SampleRules.CarriedForward(one, table) : one
        );
        StackedColumn[] label = options.Label is null ? [] : [table.Named(options.Label)];
        StackedColumn[] usable =
        [
            .. table
                .Columns.Where(column => !column.Column.IsTally && !ReportedFailures.AreIn(column))
                .Except([.. given, .. label]),
        ];
        StackedColumn[] unnamed = Array.FindAll(usable, column => !Choice.IsNamed(column.Name));

        var identifiers = new Identifiers(table);
        StackedColumn[] ids = Array.FindAll(unnamed, identifiers.Include);
        StackedColumn[] free = [.. unnamed.Except(ids).Where(column => !Choice.IsExcluded(column.Name))];
        free = table.IsOfSamples ? Array.FindAll(free, column => SampleRules.IsKey(column.Column)) : free;
        Grouping = new Grouping(table, free, options);

        // In a sample, a key's mix is a result too. Over time, the rate of each group shows it.
        bool comparesKeys = !Grouping.IsDesigned && (table.Clock is null || options.ComparesKeys);
        StackedColumn[] wanted =
        [
            .. usable
                .Except(comparesKeys ? [] : Grouping.Keys)
                .Where(column => Choice.IsWanted(column.Name))
                .Except(unnamed.Where(column => SampleRules.IsMereTag(column.Column))),
        ];
        StackedColumn[] leftOut = [.. wanted.Intersect(ids.Concat(unnamed.Where(identifiers.NamesTheRows)))];
        StackedColumn[] unclear = [.. wanted.Except(leftOut).Where(column => column.Column.Problem is not null)];
        Metrics = [.. wanted.Except(leftOut).Except(unclear)];
        Identifiers = [.. leftOut.Select(column => column.Name)];
        RequireUsable(unclear);

        ComparesRows = Choice.IsWanted(Sampling.TallyName) && !usable.Any(IsCalledRows);
        Notes = Skipped(leftOut, "they name or number the rows. To compare one, name it in -Column");
        Warnings = Skipped(unclear, "the format is unclear. Try -Culture");
    }

    public ColumnChoice Choice { get; }

    public WorseRule Worse { get; }

    public StackedColumn[] Given { get; }

    public Grouping Grouping { get; }

    public StackedColumn[] Metrics { get; }

    /// <summary>The names of the wanted columns that only name or number the rows.</summary>
    public HashSet<string> Identifiers { get; }

    /// <summary>Whether the number and the timing of the rows are wanted too.</summary>
    public bool ComparesRows { get; }

    public string[] Notes { get; }

    public string[] Warnings { get; }

    private static bool IsCalledRows(StackedColumn column) =>
        column.Name.Equals(Sampling.TallyName, StringComparison.OrdinalIgnoreCase);

    private static string[] Skipped(StackedColumn[] columns, string reason)
    {
        IEnumerable<string> names = columns.Select(column => column.Name);
        return columns.Length == 0 ? [] : [Wording.Line($"Skipped {Wording.List(names, MostNamesShown)}: {reason}.")];
    }

    private void RequireUsable(StackedColumn[] unclear)
    {
        if (Array.Find(unclear, column => Choice.IsNamed(column.Name)) is { } named)
        {
            throw named.Column.Problem!;
        }

        if (Array.Find(Metrics, column => column.Column.Kind == ValueKind.Date) is { } dates)
        {
            throw new CloudException(
                CloudError.IdentifierColumn,
                $"'{dates.Name}' holds dates, so it cannot be compared. Pass it as -Time."
            );
        }
    }
}
