using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// How a log was written: by samplers that read their series at set times, or with a row for each event.
/// </summary>
/// <param name="OfTable">The spacing of all rows.</param>
/// <param name="Sampler">That of a typical series that is sampled regularly; null if none is.</param>
/// <param name="IsEvents">Each row is a request or an event of its own.</param>
internal sealed record Sampling(Cadence OfTable, Cadence? Sampler, bool IsEvents)
{
    /// <summary>The column that counts the events.</summary>
    public const string TallyName = "Rows";

    /// <summary>Fewer events make no series. Set by hand: five in each of twenty steps.</summary>
    private const int LeastEvents = 100;

    /// <summary>
    /// Halfway between events, which are unlike their neighbours, and readings of a state, which are alike.
    /// </summary>
    private const double MostAutocorrelation = 0.5;

    /// <param name="time">Of each row.</param>
    /// <param name="columns">The others.</param>
    /// <param name="groups">The rows of each host; one group if there are no hosts.</param>
    public static Sampling Of(Column time, IReadOnlyList<Column> columns, IReadOnlyList<int[]> groups)
    {
        var ofTable = Cadence.Of(time.Values);
        if (columns.Any(column => column.IsTally || column.Sample != SampleKind.None))
        {
            return new Sampling(ofTable, Sampler: null, IsEvents: true);
        }

        Cadence[] regular =
        [
            .. groups
                .SelectMany(rows => CadencesOf(time, columns, rows, groups.Count == 1 ? ofTable : null))
                .Where(cadence => cadence.IsRegular)
                .OrderBy(cadence => cadence.Gap)
                .ThenBy(cadence => cadence.Moments[0]),
        ];
        if (regular.Length > 0)
        {
            return new Sampling(ofTable, regular[regular.Length / 2], IsEvents: false);
        }

        int[] largest = groups.MaxBy(rows => rows.Length)!;
        bool isEvents =
            !ofTable.IsRegular
            && !ofTable.IsSparse
            && ofTable.Counts.Sum() >= LeastEvents
            && !AreReadings(time.Take(largest), [.. columns.Select(column => column.Take(largest))]);
        return new Sampling(ofTable, Sampler: null, isEvents);
    }

    /// <summary>States are often written only when they change, so just the measures count.</summary>
    private static IEnumerable<Cadence> CadencesOf(
        Column time,
        IReadOnlyList<Column> columns,
        int[] rows,
        Cadence? ofRows
    )
    {
        ofRows ??= Cadence.Of(time.Values.At(rows));
        foreach (Column column in columns.Where(column => column.Kind is ValueKind.Number or ValueKind.Duration))
        {
            int[] present = column.RowsWithValue(rows);
            yield return present.Length == rows.Length ? ofRows : Cadence.Of(time.Values.At(present));
        }
    }

    /// <summary>Whether most columns go on from one row to the next, by the correlation of their ranks.</summary>
    private static bool AreReadings(Column time, Column[] columns)
    {
        double Autocorrelation(Column column)
        {
            int[] present =
            [
                .. Enumerable.Range(0, time.Count).Where(row => double.IsFinite(time.Values[row] + column.Values[row])),
            ];
            var moments = Ranking.Of(time.Values.At(present));

            // Rows of one moment have no order, so only those that are alone in theirs can be neighbours.
            int[] alone =
            [
                .. present.Where((_, i) => moments.Counts[moments.Ranks[i]] == 1).OrderBy(row => time.Values[row]),
            ];
            double[] values = column.Values.At(alone);
            if (2 * alone.Length <= present.Length || values.Length < 2)
            {
                return present.Length < 2 ? double.NaN : 0;
            }

            return values.AsSpan().ContainsAnyExcept(values[0])
                ? Correlation.Spearman(values[1..], values[..^1])
                : double.NaN;
        }

        double[] autocorrelations = [.. columns.Select(Autocorrelation).Where(double.IsFinite).Order()];
        return autocorrelations.Length > 0 && autocorrelations[(autocorrelations.Length - 1) / 2] > MostAutocorrelation;
    }
}
