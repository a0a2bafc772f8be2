namespace Cloud.Core.Effects;

/// <summary>Makes the sample of an effect: its complete rows, repeated by their frequencies, in a canonical order.</summary>
internal static class SampleBuilder
{
    /// <summary>A limit on work. Beyond it, one row of the sample stands for several equal ones.</summary>
    private const double MostRowsWritten = 1_000_000;

    /// <exception cref="CloudException">Too few rows have all the values, or a column does not vary in them.</exception>
    public static EffectSample Of(EffectColumns columns)
    {
        (EffectColumns written, double[]? repeats) = Repeated(columns);

        // A row of no weight is no part of the population.
        Column Needed(Column column) =>
            column == written.Weight
                ? column with
                {
                    Values = Array.ConvertAll(column.Values, value => value == 0 ? double.NaN : value),
                }
                : column;
        Column[] needed = [.. written.All.Select(Needed)];
        int[] rows = InCanonicalOrder(written, CompleteRows.Indices(needed));
        Garbage.CollectIfPiledUp(rows.Length);
        EffectColumns kept = written.Take(rows);
        RequireVariation(kept.X);
        RequireVariation(kept.Y);
        RequireClusters(kept.Cluster);
        return new EffectSample(kept.X, kept.Y, kept.Given)
        {
            Weights = Weights(kept.Weight?.Values, repeats?.At(rows), rows.Length),
            Repeats = repeats?.At(rows),
            Cluster = kept.Cluster,
            HoldsClusterFixed = kept.HoldsClusterFixed,
            IsSeries = kept.Time is not null,
            InputPlaces = (columns.Time ?? columns.Cluster ?? columns.Frequency) is null ? rows : null,
        };
    }

    /// <summary>The rows of the input, each counted by its frequency. One without a frequency counts once.</summary>
    public static long InputRowCount(EffectColumns columns) =>
        columns.Frequency is { } frequency
            ? (long)frequency.Values.Sum(count => double.IsNaN(count) ? 1 : count)
            : columns.X.Count;

    private static (EffectColumns Columns, double[]? Repeats) Repeated(EffectColumns columns)
    {
        if (columns.Frequency is not { } frequency)
        {
            return (columns, null);
        }

        // Beyond 2^53, a double no longer holds every count.
        double[] counts = [.. Enumerable.Range(0, frequency.Count).Select(row => Frequencies.At(frequency, row))];
        double total = counts.Sum();
        if (total > Math.ScaleB(1, 53))
        {
            throw new CloudException(
                CloudError.LimitExceeded,
                $"The frequencies in '{frequency.Name}' add up to {total:G3}, which is more rows than can be counted."
            );
        }

        double mostCopies = total <= MostRowsWritten ? total : Math.Max(1, Math.Floor(MostRowsWritten / counts.Length));
        int Copies(int row) => (int)Math.Min(counts[row], mostCopies);
        int[] rows = [.. Enumerable.Range(0, counts.Length).SelectMany(row => Enumerable.Repeat(row, Copies(row)))];
        double[]? repeats = rows.Length == total ? null : Array.ConvertAll(rows, row => counts[row] / Copies(row));
        return (columns.Take(rows) with { Frequency = repeats is null ? null : frequency.Take(rows) }, repeats);
    }

    /// <summary>By a hash of the values, which shuffles the rows; and first by time, if there is one.</summary>
    private static int[] InCanonicalOrder(EffectColumns columns, int[] rows)
    {
        EffectColumns complete = rows.Length == columns.X.Count ? columns : columns.Take(rows);
        int[] shuffled = rows.At(CanonicalTable.RowOrder(complete.All));
        return columns.Time is { } time ? shuffled.At(Sorting.ByValue(time.Values.At(shuffled))) : shuffled;
    }

    private static double[] Weights(double[]? sampling, double[]? repeats, int rowCount)
    {
        double largest = sampling?.Max() ?? 1;
        double[] weights =
        [
            .. Enumerable.Range(0, rowCount).Select(row => (sampling?[row] / largest ?? 1) * (repeats?[row] ?? 1)),
        ];
        double mean = Vectors.Mean(weights);
        return Array.ConvertAll(weights, weight => weight / mean);
    }

    private static void RequireVariation(Column column)
    {
        if (!column.Values.AsSpan().ContainsAnyExcept(column.Values[0]))
        {
            throw Variable.ConstantError(column);
        }
    }

    private static void RequireClusters(Column? cluster)
    {
        if (cluster is not null && !cluster.Values.AsSpan().ContainsAnyExcept(cluster.Values[0]))
        {
            string message =
                Wording.Line(
                    $"Column '{cluster.Name}' is '{Wording.Clip(cluster.Label(cluster.Values[0]))}' in all {cluster.Count:N0} rows used, "
                ) + "and one cluster cannot show how clusters differ. Give rows of more, or leave out -Cluster.";
            throw new CloudException(CloudError.ConstantColumn, [message]);
        }
    }
}
