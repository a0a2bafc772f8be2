using Cloud.Core.Comparisons;

namespace Cloud.Core.RootCauses;

/// <summary>
/// The files of a separate baseline. If they have no time, their rows are taken in the order they have.
/// </summary>
internal sealed class BaselineTable
{
    /// <param name="paths">The files.</param>
    /// <param name="incident">How the incident was read. The baseline may lack any column that this names.</param>
    /// <param name="run">The incident's table.</param>
    /// <param name="scheduler">Runs the reading.</param>
    public BaselineTable(string[] paths, TableRequest incident, Table run, Scheduler scheduler)
    {
        string time = incident.TimeName!;
        TableRequest timed = TableRequest.Matching(include: null, exclude: null, incident.Options) with
        {
            Names = incident.Names,
            Optional = incident.Names,
            TimeName = time,
            WarnsOfPooling = true,
            KeepsSources = true,
        };
        Table table = TableFiles.ReadWithAnyTime(paths, timed, mayLackTime: true, scheduler);
        Column? ownTime = ColumnNames.Matches(table.Header, time).Length > 0 ? table[time] : null;

        // Perfmon's name for the time differs with the zone.
        string timeName = run[time].Name;
        Column[] own =
        [
            .. table.Columns.Select(column =>
                ReferenceEquals(column, ownTime) ? column with { Name = timeName } : column
            ),
        ];
        List<Column>[] absent = AbsentCounters.Of([own, run.Columns]);
        Columns = [.. own, .. absent[0]];

        // The run's table lacks the columns that are not wanted, too.
        HashSet<string> wanted = [.. Wanted(incident).Select(column => column.Name).Except(run.Header)];
        RunColumns = [.. run.Columns, .. absent[1].Where(column => wanted.Contains(column.Name) && !column.IsPartial)];
        Warnings = [.. table.Warnings.Select(warning => $"-Baseline: {warning}"), .. Vanished(incident, run)];
    }

    public Column[] Columns { get; }

    /// <summary>Those of the incident's table, with the counters that it lacks because they counted nothing.</summary>
    public Column[] RunColumns { get; }

    public string[] Warnings { get; }

    private IEnumerable<Column> Wanted(TableRequest incident) =>
        incident.Others(Array.ConvertAll(Columns, column => column.Name)).Select(i => Columns[i]);

    /// <summary>A wanted column that the run no longer has was not compared, though nothing seems to change.</summary>
    private string[] Vanished(TableRequest incident, Table run)
    {
        const int MostNamesShown = 5;
        HashSet<string> names = new([.. run.Header, .. RunColumns.Select(column => column.Name)], ColumnNames.Alike);
        HashSet<string> labels = [.. run.Columns.Select(column => column.Series?.Key).OfType<string>()];
        bool IsInRun(Column column) => names.Contains(column.Name) || labels.Contains(column.Series?.Key ?? "");

        string[] vanished =
        [
            .. Wanted(incident)
                .Where(column => !IsInRun(column) && !SampleRules.IsMereTag(column))
                .Select(column => column.Name),
        ];
        return vanished.Length == 0
            ? []
            : [Wording.Line($"Skipped {Wording.List(vanished, MostNamesShown)}, which only -Baseline has.")];
    }
}
