using Cloud.Core.Reading;

namespace Cloud.Core.Metrics;

/// <summary>One column of one host on a grid. Each statistic has a number for each step, and NaN for none.</summary>
internal sealed class Series
{
    /// <summary>The high value of a step is this quantile of its rows: the usual one in a report on latency.</summary>
    public const double HighQuantile = 0.95;

    /// <summary>A series is held between its readings if at most this share of its steps has one.</summary>
    private const double SparseShare = 0.6;

    private readonly int[] _rows;
    private readonly Lazy<Counter> _readings;

    /// <param name="grid">The steps.</param>
    /// <param name="recorded">With the rows of the grid's time column.</param>
    /// <param name="rows">Those of the host, the earliest first; null for all.</param>
    public Series(TimeGrid grid, Column recorded, int[]? rows = null)
    {
        Grid = grid;
        Recorded = recorded;
        _rows = recorded.RowsWithValue(rows ?? grid.Rows);
        _readings = new Lazy<Counter>(ReadMoments);
    }

    private delegate double Summary(Span<double> values);

    public TimeGrid Grid { get; }

    public Column Recorded { get; }

    /// <summary>The host, if the log has several.</summary>
    public string? Group { get; init; }

    public string Name => Group is null ? Recorded.Name : $"{Recorded.Name} of {Group}";

    public bool IsMeasure => Recorded.Kind is ValueKind.Number or ValueKind.Duration && !Recorded.IsTally;

    /// <summary>The time that a rate of events is given for. Null if the steps have no length in seconds.</summary>
    public double? TallySeconds =>
        Grid.StepSeconds is { } seconds
            ? new[] { DateText.SecondsPerDay, 3600, 60 }.FirstOrDefault(unit => unit <= seconds, 1)
            : null;

    public Counter Readings => _readings.Value;

    public bool IsCounter() =>
        IsMeasure
        && Recorded.Sample == SampleKind.None
        && RunningTotal.Matches(
            Recorded.Name,
            Grid.Count == _rows.Length && !Grid.IsBinned ? Recorded.Values.At(_rows) : Readings.Totals
        );

    /// <summary>
    /// The column as it is analysed: a counter by its rise in a step, and anything else by its typical value.
    /// </summary>
    public Column Analysed() => IsCounter() ? Rates(Grid.Step) : Typical();

    /// <param name="per">In the unit of the times.</param>
    public Column Rates(double per) => Recorded with { Values = Readings.Rates(Grid.Count, per), IsRate = true };

    /// <summary>The mean of readings, the median of events, and the commonest state.</summary>
    public Column Typical()
    {
        SampleKind sample = Recorded.SampleByValues();
        if (Recorded.IsTally || sample == SampleKind.Counter)
        {
            return Tally(values => Mean(values) * values.Length);
        }

        if (sample == SampleKind.Rate || (Recorded.Kind == ValueKind.Boolean && Grid.IsEvents))
        {
            return Recorded with { Values = Summarised(Mean), Kind = ValueKind.Number };
        }

        Summary summary = (Recorded.Kind, Grid.IsEvents) switch
        {
            (ValueKind.Text or ValueKind.Boolean, _) => Commonest,
            (_, true) => Quantile.Median,
            _ => Mean,
        };
        return Recorded with { Values = CarriedForward(Summarised(summary)) };
    }

    /// <summary>How often it has a sample, whatever the value.</summary>
    public Column Frequency()
    {
        Column rates = Tally(values => values.Length);
        return rates with { Unit = $"samples {rates.Unit}" };
    }

    public double[] High() => Summarised(values => Quantile.Select(values, (int)(HighQuantile * values.Length)));

    /// <summary>The share of the rows that have a value.</summary>
    public double[] ShareOf(double value) =>
        CarriedForward(Summarised(values => (double)values.Count(value) / values.Length));

    /// <summary>The values that occur, the commonest first.</summary>
    public double[] Levels()
    {
        var ranking = Ranking.Of(Recorded.Values.At(_rows));
        return
        [
            .. ranking.Levels.Zip(ranking.Counts).OrderByDescending(level => level.Second).Select(level => level.First),
        ];
    }

    /// <summary>Sorted, so that the sum does not depend on the order of the rows.</summary>
    private static double Mean(Span<double> values)
    {
        if (values.Length == 1)
        {
            return values[0];
        }

        values.Sort();
        return values[0] == values[^1] ? values[0] : Vectors.Mean(values);
    }

    private static double Commonest(Span<double> values)
    {
        var ranking = Ranking.Of([.. values]);
        return ranking.Levels[Array.IndexOf(ranking.Counts, ranking.Counts.Max())];
    }

    [MethodImpl(Compile.HotLoop)]
    private double[] Summarised(Summary summary)
    {
        double[] values = Recorded.Values.At(_rows);
        double[] steps = Vectors.Filled(Grid.Count, double.NaN);
        int[] stepOfRow = Grid.StepOfRow;
        for (int start = 0, end = 1; start < values.Length; start = end++)
        {
            int step = stepOfRow[_rows[start]];
            while (end < values.Length && stepOfRow[_rows[end]] == step)
            {
                end++;
            }

            steps[step] = summary(values.AsSpan(start..end));
        }

        return steps;
    }

    /// <summary>Events or their amounts in a second, or in a longer unit if the steps are that long.</summary>
    private Column Tally(Summary total)
    {
        double? unitSeconds = TallySeconds;
        double[] rates = Array.ConvertAll(Summarised(total), count =>
            double.IsNaN(count) ? 0 : count * (unitSeconds / Grid.StepSeconds ?? 1)
        );

        // The log starts and ends within a step.
        rates[0] = rates[^1] = double.NaN;
        return Recorded with { Values = rates, Unit = $"per {StepLength.Name(unitSeconds)}" };
    }

    /// <summary>
    /// Last observation carried forward: a state holds until it changes, and a slow sampler's reading until the next
    /// is due.
    /// </summary>
    private double[] CarriedForward(double[] steps)
    {
        int first = steps.AsSpan().IndexOfAnyExcept(double.NaN);
        int span = steps.AsSpan().LastIndexOfAnyExcept(double.NaN) + 1 - first;
        if (
            Grid.IsEvents
            || first < 0
            || (span > 1 && span - steps.AsSpan(first, span).Count(double.NaN) > SparseShare * span)
        )
        {
            return steps;
        }

        var cadence = Cadence.Of(Grid.Recorded.Values.At(_rows));
        double slowSampler = cadence.IsRegular ? cadence.Gap - (Grid.Step / 2) : 0;
        double longest = IsMeasure ? slowSampler : double.PositiveInfinity;
        double[] times = Grid.Times.Values;
        for (int step = first, read = first; step < steps.Length; step++)
        {
            read = double.IsNaN(steps[step]) ? read : step;
            steps[step] = times[step] - times[read] <= longest ? steps[read] : double.NaN;
        }

        return steps;
    }

    private Counter ReadMoments()
    {
        double[] times = Grid.Recorded.Values.At(_rows);
        double[] values = Recorded.Values.At(_rows);
        List<int> starts =
        [
            .. Enumerable.Range(0, times.Length).Where(i => i == 0 || times[i] != times[i - 1]),
            times.Length,
        ];
        int[] firsts = [.. starts.SkipLast(1)];
        return new Counter(
            times.At(firsts),
            [.. firsts.Select((start, i) => Mean(values.AsSpan(start..starts[i + 1])))],
            Grid.StepOfRow.At(_rows.At(firsts))
        );
    }
}
