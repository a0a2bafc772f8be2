using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>Puts the rows of a group into the points of a history: one for each build, or for each block of requests.</summary>
internal static class HistoryRows
{
    // Limits on the work. A longer history has several moments to a point.
    private const int MostPoints = 20_000;
    private const int MostPointsOfEvents = 4000;

    /// <summary>
    /// The middle one of the times up to a limit. A history is stacked as the two sides of it, since the roles of the
    /// columns are told by what two sides have in common. The search takes no notice of it.
    /// </summary>
    /// <exception cref="CloudException">There is only one such time.</exception>
    public static double Middle(Column time, double until)
    {
        double[] moments = [.. time.Values.Where(value => value <= until).Distinct()];
        return moments.Length > 1
            ? Quantile.Select(moments, moments.Length / 2)
            : throw new CloudException(CloudError.TooFewRows, $"-Until leaves only one value of '{time.Name}'.");
    }

    /// <summary>A column in all the rows of a group, with its gaps.</summary>
    public static Trace Of(RowGroup group, double[] column)
    {
        double[] times = new double[group.RowCount];
        double[] values = new double[group.RowCount];
        int start = 0;
        foreach (RunPart part in group.Parts)
        {
            part.Times.CopyTo(times, start);
            column.At(part.Rows).CopyTo(values, start);
            start += part.Rows.Length;
        }

        return new Trace(times, values);
    }

    /// <summary>The rows of each point. Those of one moment stay together.</summary>
    public static Range[] Points(GroupScope scope, Trace rows, int leastRows)
    {
        int rowsPerPoint = scope.RowsPerStep(rows) ?? leastRows;
        int most = scope.Grouping.IsEvents ? MostPointsOfEvents : MostPoints;
        return rows.Blocks(Math.Clamp(rows.Count / rowsPerPoint, 1, most));
    }

    public static double Summarise(Trace rows, Range point, Statistic statistic) =>
        point.End.Value - point.Start.Value == 1 ? rows.Values[point.Start] : rows.Slice(point).Of(statistic);
}
