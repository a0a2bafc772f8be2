namespace Cloud.Core.Tables;

/// <summary>
/// Finds the columns that divide the rows of a panel into one series for each subject or host. It looks for the same
/// mark as <see cref="Panel"/>, but in all the parsed rows, so that their order cannot matter.
/// </summary>
internal static class Subjects
{
    /// <summary>A limit on work: only so many columns are tried in twos, such as host and container.</summary>
    private const int MostPaired = 6;

    private static readonly HashSet<string> UsualNames = new(
        ["id", "subject", "person", "patient", "participant", "user", "customer", "firm", "store", "unit"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>These divide the rows of a year or a day as subjects would, but are a finer time.</summary>
    private static readonly HashSet<string> CalendarParts = new(
        ["quarter", "qtr", "season", "month", "week", "weekday", "day"],
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly string[] IdEndings = ["_id", "_ID", " id", " ID", "Id", "ID"];

    public static bool IsUsualName(string name) =>
        UsualNames.Contains(name)
        || Pooling.IsSourceName(name)
        || Array.Exists(IdEndings, ending => name.EndsWith(ending, StringComparison.Ordinal));

    /// <summary>Whether some rows share their time, without which only a host's name shows a panel.</summary>
    public static bool ShareTimes(Column time)
    {
        double[] times = time.WithoutGaps().Values;
        return Panel.Repeats(Ranking.Of(times).Levels.Length, times.Length);
    }

    /// <summary>The one or two candidates that name the subject of each row; none if the rows are no panel.</summary>
    public static Column[] Among(IEnumerable<Column> candidates, Column time)
    {
        Column[] keys =
        [
            .. candidates
                .Where(CanNameSubjects)
                .OrderByDescending(key => key.Kind == ValueKind.Text)
                .ThenByDescending(key => IsUsualName(key.Name))
                .ThenBy(key => key.Name, StringComparer.Ordinal),
        ];
        if (keys.Length == 0 || time.Kind is ValueKind.Text or ValueKind.Boolean)
        {
            return [];
        }

        if (!ShareTimes(time))
        {
            return [.. keys.Where(key => Pooling.IsSourceName(key.Name) && AreSampled(key, time)).Take(1)];
        }

        Column[] paired = [.. keys.Take(MostPaired)];
        IEnumerable<Column[]> singles = keys.Select(key => new[] { key });
        IEnumerable<Column[]> pairs = paired.SelectMany(
            (first, i) => paired[(i + 1)..].Select(key => new[] { first, key })
        );
        return singles.Concat(pairs).FirstOrDefault(choice => Recur(choice, time)) ?? [];
    }

    /// <summary>Numbers that name subjects, as the categories that they are. Any other column is left as it is.</summary>
    public static Column AsCategories(Column column)
    {
        if (column.Kind != ValueKind.Number || !IsUsualName(column.Name) || !CanNameSubjects(column))
        {
            return column;
        }

        (string Group, int[] Rows)[] groups = RowGroups.ByValue(column);
        bool areManyAndRecur = groups.Length > Variable.FewValues && 2 * groups.Length <= column.Count;
        return areManyAndRecur ? Labelled(column, groups) : column;
    }

    private static Column Labelled(Column column, (string Group, int[] Rows)[] groups)
    {
        (string Group, int[] Rows)[] ordered = [.. groups.OrderBy(group => group.Group, StringComparer.Ordinal)];
        double[] levels = Vectors.Filled(column.Count, double.NaN);
        for (int level = 0; level < ordered.Length; level++)
        {
            Array.ForEach(ordered[level].Rows, row => levels[row] = level);
        }

        return column with
        {
            Values = levels,
            Kind = ValueKind.Text,
            Labels = Array.ConvertAll(ordered, group => group.Group),
        };
    }

    private static bool CanNameSubjects(Column column)
    {
        bool isClock = Panel.IsClockName(column.Name) || CalendarParts.Contains(column.Name);
        bool IsWhole(double value) => double.IsNaN(value) || double.IsInteger(value);
        bool holdsNames =
            column.Kind == ValueKind.Text
            || (column.Kind == ValueKind.Number && Array.TrueForAll(column.Values, IsWhole));
        return holdsNames && !isClock && !column.IsTally && column.Problem is null;
    }

    /// <summary>Whether each host has a sampler of its own, which need not keep time with the others.</summary>
    private static bool AreSampled(Column host, Column time)
    {
        (string Group, int[] Rows)[] hosts = RowGroups.ByValue(host);
        int sampledRows = hosts
            .Where(one => Cadence.Of(time.Values.At(one.Rows)).IsRegular)
            .Sum(one => one.Rows.Length);
        return hosts.Length > 1 && sampledRows >= Panel.NearlyAll * time.Count;
    }

    /// <summary>Whether each subject has one row at a time, and mostly one at the time before too.</summary>
    private static bool Recur(Column[] keys, Column time)
    {
        double[] moments = Cadence.Of(time.Values).Moments;
        int[][] subjects = [.. RowGroups.Of(keys, time.Count).Values];
        if (subjects.Length < 2 || subjects.Length * Panel.LeastTimes > time.Count)
        {
            return false;
        }

        int timedRows = time.Count - time.CountMissing();
        int visits = 0;
        int returns = 0;
        foreach (int[] rows in subjects)
        {
            IEnumerable<double> times = time.Values.At(rows).Where(double.IsFinite);
            HashSet<int> visited = [.. times.Select(value => Array.BinarySearch(moments, value))];
            visits += visited.Count;
            returns += visited.Count(moment => visited.Contains(moment - 1));
        }

        int laterVisits = visits - subjects.Length;
        return visits >= Panel.NearlyAll * timedRows && returns >= Panel.LeastRecurring * laterVisits;
    }
}
