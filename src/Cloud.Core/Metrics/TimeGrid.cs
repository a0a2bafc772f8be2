namespace Cloud.Core.Metrics;

/// <summary>
/// The steps in time that the rows of a log fall into. Every analysis and chart over time works on these. A gap in
/// the log is no step, unless the rows are events: a step without any then has a rate of 0.
/// </summary>
internal sealed class TimeGrid
{
    public const int NoStep = -1;

    /// <summary>
    /// Series that are read this much more seldom than the table has times do not share their moments.
    /// </summary>
    private const double SlowerSampler = 1.5;

    /// <summary>A longer silence among events is shortened to this many steps.</summary>
    private const int MostEmptySteps = 20;

    /// <summary>A time this near the start of a step, as a share of it, is in it. Doubles hold dates to 1 µs.</summary>
    private const double Slack = 1e-4;

    private TimeGrid(Column time, double[] starts, int[] stepOfRow, double step)
    {
        Recorded = time;
        Times = time with { Values = starts };
        StepOfRow = stepOfRow;
        Step = step;
        Clock = new LogClock(Times);
        int[] timed = [.. Enumerable.Range(0, time.Count).Where(row => stepOfRow[row] != NoStep)];
        Rows = timed.At(Sorting.ByValue(time.Values.At(timed)));
    }

    /// <summary>The time of each row.</summary>
    public Column Recorded { get; }

    /// <summary>The time of each step.</summary>
    public Column Times { get; }

    public LogClock Clock { get; }

    public int[] StepOfRow { get; }

    /// <summary>The rows that have a time, the earliest first.</summary>
    public int[] Rows { get; }

    public int Count => Times.Count;

    /// <summary>The usual length of a step, in the unit of the times.</summary>
    public double Step { get; }

    /// <summary>Null for an index.</summary>
    public double? StepSeconds => Step / Clock.UnitsPerSecond;

    /// <summary>Steps are stretches of time. Otherwise each time in the log is one.</summary>
    public bool IsBinned { get; private init; }

    public bool IsEvents { get; private init; }

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <exception cref="CloudException">The times cannot order the rows.</exception>
    public static TimeGrid Of(Column time, IReadOnlyList<Column> columns, GridOptions options)
    {
        LogClock clock = ClockOf(time);
        IReadOnlyList<int[]> groups = options.Groups
            ??
            [
                [.. Enumerable.Range(0, time.Count)],
            ];
        var sampling = Sampling.Of(time, columns, groups);
        bool isEvents = (sampling.IsEvents && !options.IsPanel) || options.IsEvents;
        if (isEvents || options.Step is not null)
        {
            double step = options.Step ?? StepLength.OfEvents(sampling.OfTable, clock);
            return Binned(time, step, options.Boundary ?? 0, headStart: 0, isEvents);
        }

        if (sampling.Sampler is { } sampler && sampler.Gap >= SlowerSampler * sampling.OfTable.Gap)
        {
            // Steps start at round times, unless the sampler's jitter crosses those. It is then put in their middle.
            double step = StepLength.OfSampler(sampler, clock);
            bool crossesRoundTimes =
                sampler.Moments.DistinctBy(moment => Math.Floor((moment / step) + Slack)).Count()
                < sampler.Moments.Length;
            return crossesRoundTimes
                ? Binned(time, step, Phase(sampler, step), headStart: step / 2, isEvents: false)
                : Binned(time, step, origin: 0, headStart: 0, isEvents: false);
        }

        return AtEachMoment(time, sampling.OfTable, groups);
    }

    /// <summary>With -Step as the user gave it.</summary>
    public static TimeGrid Of(Column time, IReadOnlyList<Column> columns, object? step) =>
        Of(time, columns, new GridOptions { Step = ReadStep(time, step) });

    /// <summary>The same for a panel, given the rows of each subject.</summary>
    public static TimeGrid OfPanel(
        Column time,
        IReadOnlyList<Column> columns,
        object? step,
        IReadOnlyList<int[]>? subjects
    ) =>
        Of(
            time,
            columns,
            new GridOptions
            {
                Step = ReadStep(time, step),
                Groups = subjects,
                IsPanel = true,
            }
        );

    /// <exception cref="CloudException">The times cannot order the rows.</exception>
    public static LogClock ClockOf(Column time, CultureInfo? culture = null)
    {
        LogClock clock = ClockOfAnySpan(time, culture);
        return clock.First < clock.Last ? clock : throw DoesNotChange(time);
    }

    /// <summary>Also for a log of one moment.</summary>
    /// <exception cref="CloudException">The column holds no times.</exception>
    public static LogClock ClockOfAnySpan(Column time, CultureInfo? culture = null)
    {
        RequireTimes(time);
        double[] present = time.WithoutGaps().Values;
        return present.Length > 0
            ? new LogClock(time with { Values = [present.Min(), present.Max()] }, culture)
            : throw DoesNotChange(time);
    }

    /// <exception cref="CloudException">The column holds text.</exception>
    public static void RequireTimes(Column time)
    {
        if (time.Kind is ValueKind.Text or ValueKind.Boolean)
        {
            string example = Wording.Clip(time.Labels.FirstOrDefault("True"));
            string message =
                Wording.Line($"Column '{time.Name}' holds text such as '{example}', not dates or numbers, ")
                + "so it cannot be -Time. Convert it, or name the -Culture of its dates.";
            throw new CloudException(CloudError.NotNumeric, [message]);
        }
    }

    /// <summary>The grid of another recording, with steps that can be compared with these.</summary>
    public TimeGrid Like(Column time, IReadOnlyList<Column> columns, IReadOnlyList<int[]>? groups)
    {
        double? units = ClockOf(time).UnitsPerSecond;
        double rowsPerStep = Math.Max(1, Math.Round((double)Rows.Length / Count));
        double sameStep = StepSeconds * units ?? (Clock.UnitsPerSecond is null ? Step : rowsPerStep);
        return Of(
            time,
            columns,
            new GridOptions
            {
                Step = IsBinned ? sameStep : null,
                Groups = groups,
                IsEvents = IsEvents,
            }
        );
    }

    /// <summary>The first step that starts at a time or later.</summary>
    public int FirstStepFrom(double time) => Sorting.CountBelow(Times.Values, time - (IsBinned ? Slack * Step : 0));

    private static double? ReadStep(Column time, object? step) => step is null ? null : ClockOf(time).ReadStep(step);

    private static CloudException DoesNotChange(Column time) =>
        new(
            CloudError.ConstantColumn,
            $"Column '{time.Name}' does not change, so it cannot order the rows. Give -Time another column."
        );

    /// <summary>A time at which a sampler is due: the circular mean of its times within a step.</summary>
    private static double Phase(Cadence sampler, double step)
    {
        double first = sampler.Moments[0];
        double[] angles = Array.ConvertAll(sampler.Moments, time =>
            Math.Tau * Math.IEEERemainder(time - first, step) / step
        );
        return first + (step * Math.Round(Math.Atan2(angles.Sum(Math.Sin), angles.Sum(Math.Cos)) / Math.Tau, 3));
    }

    private static TimeGrid AtEachMoment(Column time, Cadence cadence, IReadOnlyList<int[]> groups)
    {
        int[] stepOfRow = Array.ConvertAll(time.Values, value =>
            double.IsNaN(value) ? NoStep : Array.BinarySearch(cadence.Moments, value)
        );
        int repeats = groups
            .Select(rows => stepOfRow.At(rows).Where(step => step != NoStep).ToArray())
            .Sum(steps => steps.Length - steps.Distinct().Count());
        return new TimeGrid(time, cadence.Moments, stepOfRow, cadence.Gap)
        {
            Warnings = repeats == 0 ? time.Warnings : [.. time.Warnings, RepeatWarning(time, repeats)],
        };
    }

    /// <param name="time">Of each row.</param>
    /// <param name="step">The length of a step.</param>
    /// <param name="origin">The time of any one step.</param>
    /// <param name="headStart">How long before its time a step begins.</param>
    /// <param name="isEvents">Whether empty steps count.</param>
    private static TimeGrid Binned(Column time, double step, double origin, double headStart, bool isEvents)
    {
        double[] bins = Array.ConvertAll(time.Values, value =>
            Math.Floor(((value - origin + headStart) / step) + Slack)
        );
        List<double> kept = [];
        foreach (double bin in Ranking.Of(Array.FindAll(bins, double.IsFinite)).Levels)
        {
            double previous = kept.Count > 0 ? kept[^1] : bin - 1;
            int empty = isEvents ? (int)Math.Clamp(bin - previous - 1, 0, MostEmptySteps) : 0;
            kept.AddRange(Enumerable.Range(1, empty).Select(later => previous + later));
            kept.Add(bin);
        }

        int[] stepOfRow = Array.ConvertAll(bins, bin => double.IsNaN(bin) ? NoStep : kept.BinarySearch(bin));
        return new TimeGrid(time, [.. kept.Select(bin => origin + (bin * step))], stepOfRow, step)
        {
            IsBinned = true,
            IsEvents = isEvents,
            Warnings = time.Warnings,
        };
    }

    private static string RepeatWarning(Column time, int repeats)
    {
        (string repeat, string were) = repeats == 1 ? ("repeats", "was") : ("repeat", "were");
        return Wording.Line($"{Wording.Count(repeats, "row")} {repeat} a time in '{time.Name}', ")
            + $"as after a clock change, and {were} averaged with the others at that time. "
            + "If they come from several hosts, use -GroupBy.";
    }
}
