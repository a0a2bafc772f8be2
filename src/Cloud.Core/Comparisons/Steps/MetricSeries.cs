using Cloud.Core.Estimates;
using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>Chooses the series of one metric in one group: its values or shares, and its gaps.</summary>
internal sealed class MetricSeries(GroupScope scope, StackedColumn stacked)
{
    /// <summary>A point of a log of requests is the median of at least so many, which tames their long tail.</summary>
    private const int LeastEventsPerPoint = 5;

    /// <summary>In the name of a time column that counts builds.</summary>
    private static readonly string[] BuildWords = ["build", "commit", "revision"];

    private readonly Trace _recorded = HistoryRows.Of(scope.Group, stacked.Column.Values);

    private Column Column => stacked.Column;

    private bool IsFlag => stacked.IsFlag(hasStatistics: scope.Statistics is not null);

    /// <summary>Each moment is a build of its own, and no reading of one process that keeps running.</summary>
    private bool IsOfBuilds =>
        scope.Options.Label is not null
        || Array.Exists(BuildWords, word => scope.Table.Time!.Name.Contains(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>What grows from build to build is a size, whose jumps would be mere outliers of a rate.</summary>
    private bool MayBeCounter =>
        scope.IsSampled && Column.Sample == SampleKind.None && (!IsOfBuilds || RunningTotal.IsNamedSo(Column.Name));

    public IEnumerable<HistorySeries> All()
    {
        Trace present = _recorded.WithoutGaps();
        bool isNamedCounter =
            Column.Sample == SampleKind.Counter && scope.IsNamed(Column.Name) && scope.Group.Name is null;
        if (present.Count == 0 && !isNamedCounter)
        {
            return [];
        }

        if (Column.Sample != SampleKind.None)
        {
            return OfSamples(present);
        }

        // A column of error messages is empty as long as all is well.
        bool isSparseText = stacked.IsCategorical && 2 * present.Count <= _recorded.Count;
        IEnumerable<HistorySeries> own =
            isSparseText ? [Share(_recorded, ValueSet.Gaps.Complement(), "filled cells", harm: ChangeDirection.Higher)]
            : stacked.IsCategorical ? Categories(present)
            : IsFlag ? [Flag(present)]
            : Values(present);
        bool mayHaveStopped = present.Count < _recorded.Count && !isSparseText && !Column.IsPartial;
        return mayHaveStopped ? own.Append(Gaps(present)) : own;
    }

    /// <summary>Rows without a value are other metrics', so gaps count only once there is nothing else.</summary>
    private IEnumerable<HistorySeries> OfSamples(Trace present)
    {
        PendingComparison rate = Subject(StatisticNames.Rate, present);
        if (Column.Sample == SampleKind.Counter)
        {
            return [TrafficSeries.Rate(scope, Column.Values, rate with { Harm = SampleRules.HarmOfCounter(Column) })];
        }

        IEnumerable<HistorySeries> own =
            stacked.IsCategorical ? Categories(present)
            : IsFlag ? [Flag(present)]
            : Values(present);
        if (!SampleRules.HasOwnFrequency(Column))
        {
            return own;
        }

        ShareSeries gaps = Gaps(present);
        return
        [
            .. own,
            TrafficSeries.Rate(scope, Column.Ones(), SampleRules.AsFrequency(rate, Column)),
            gaps with
            {
                Subject = gaps.Subject with { OnlyIf = ChangeVerdict.Missing },
            },
        ];
    }

    private PendingComparison Subject(string statistic, Trace rows) =>
        new(statistic, Difference: null)
        {
            Column = Column.Name,
            Group = scope.Group.Name,
            RowCount = rows.Count,
            Warnings = Column.Warnings,
        };

    private ShareSeries Share(Trace rows, ValueSet counted, string category, ChangeDirection? harm)
    {
        PendingComparison subject = Subject(StatisticNames.Share, rows) with { Category = category, Harm = harm };
        return ShareSeries.Of(subject, rows, HistoryRows.Points(scope, rows, leastRows: 1), counted, scope);
    }

    /// <summary>A metric that was added later has not changed, so its gaps count from its first value.</summary>
    private ShareSeries Gaps(Trace present)
    {
        Trace rows = _recorded.Slice(Sorting.CountBelow(_recorded.Times, present.Times[0])..);
        ShareSeries gaps = Share(rows, ValueSet.Gaps, "missing cells", ChangeDirection.Higher);
        return gaps with { Subject = gaps.Subject with { IsQuiet = true }, CountsAbsence = true };
    }

    /// <summary>The share of its failures, or else of its rarer value.</summary>
    private ShareSeries Flag(Trace present)
    {
        var flag = CountedFlag.Of(Column, Vectors.Mean(present.Values));
        ShareSeries share = Share(present, ValueSet.Only(flag.Value), Column.Label(flag.Value), flag.Harm);
        return share with { Subject = share.Subject with { IsMirrored = flag.Value == 0 } };
    }

    /// <summary>The share of each but the usual one, and of all those together if each may be too rare to tell.</summary>
    private IEnumerable<HistorySeries> Categories(Trace present)
    {
        bool IsFailure(double level) => ColumnWords.IsFailure(Column.Name, Column.Label(level));
        FrequencyTable sorted = present.Sorted;
        double[] levels =
        [
            .. sorted.Levels.Zip(sorted.Counts).OrderByDescending(pair => pair.Second).Select(pair => pair.First),
        ];
        double usual = levels.FirstOrDefault(level => !IsFailure(level), levels[0]);
        double[] others = Array.FindAll(levels, level => level != usual);
        foreach (double level in others.Take(ShareComparisons.MostCategories))
        {
            yield return Share(
                present,
                ValueSet.Only(level),
                Column.Label(level),
                IsFailure(level) ? ChangeDirection.Higher : null
            );
        }

        if (
            others.Length is 0 or > ShareComparisons.MostCategories
            || (others.Length > 1 && ColumnWords.IsCode(Column.Name))
        )
        {
            ChangeDirection? harm = others.Any(IsFailure) ? ChangeDirection.Higher : null;
            ShareSeries rest = Share(
                present,
                ValueSet.OtherThan(usual),
                $"values other than {Column.Label(usual)}",
                harm
            );
            bool isOfInterest = others.Length == 0 && (scope.IsNamed(Column.Name) || ColumnWords.IsOutcome(Column));
            yield return rest with
            {
                Subject = rest.Subject with { IsQuiet = !isOfInterest },
            };
        }
    }

    private IEnumerable<HistorySeries> Values(Trace present)
    {
        Trace? rates = MayBeCounter ? RatesOf(present.ByMoment()) : null;
        Trace rows = rates ?? present;
        foreach (Statistic statistic in scope.Statistics ?? [Statistic.Median])
        {
            int leastRows = scope.Grouping.IsEvents ? (int)Math.Max(LeastEventsPerPoint, statistic.LeastRows) : 1;
            Range[] points = HistoryRows.Points(scope, rows, leastRows);
            double[] times = Array.ConvertAll(points, point => rows.Times[point.Start]);
            double[] values = Array.ConvertAll(points, point => HistoryRows.Summarise(rows, point, statistic));
            PendingComparison subject = Subject(statistic.Name, present) with { Unit = Quantities.UnitOf(Column) };
            yield return new ValueSeries(
                rates is null ? subject : AsRate(subject),
                new Trace(times, values),
                scope.Clock!
            );
        }
    }

    /// <summary>Null unless the readings are those of a counter.</summary>
    private Trace? RatesOf(Trace readings) =>
        RunningTotal.Matches(Column.Name, readings.Values)
            ? CounterColumns.Rates(readings, scope.Clock!).WithoutGaps()
            : null;

    private PendingComparison AsRate(PendingComparison subject) =>
        subject with
        {
            Unit = scope.Clock!.UnitsPerSecond is null ? null : $"{Column.Unit}/s",
            Warnings =
            [
                .. subject.Warnings,
                Wording.Line($"'{Column.Name}' is a counter that only grows, so its rate was compared."),
            ],
        };
}
