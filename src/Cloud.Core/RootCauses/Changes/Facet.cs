using Cloud.Core.Comparisons;
using Cloud.Core.Metrics;
using Cloud.Core.Reading;

namespace Cloud.Core.RootCauses;

/// <summary>The side of a series that changed, as a number for each step of the baseline and then of the incident.</summary>
internal sealed class Facet
{
    private readonly Series? _earlier;
    private readonly Periods _periods;

    /// <param name="series">The incident's.</param>
    /// <param name="earlier">The same in a separate baseline; null if the baseline is in the same log.</param>
    /// <param name="periods">Lays the steps out.</param>
    /// <param name="verdict">Says which side changed.</param>
    public Facet(Series series, Series? earlier, Periods periods, SeriesVerdict verdict)
    {
        (Series, _earlier, _periods) = (series, earlier, periods);
        bool isCounter =
            (earlier ?? series).IsCounter() || (RunningTotal.IsNamedSo(series.Recorded.Name) && series.IsCounter());
        bool isFrequency =
            verdict.Leading?.Pending is { Statistic: StatisticNames.Rate, Category: SampleRules.Samples };
        Column LevelOf(Series one) =>
            isCounter ? RatesOf(one)
            : isFrequency ? one.Frequency()
            : one.Typical();
        Column later = LevelOf(series);
        Column = Joined(earlier is null ? later : LevelOf(earlier), later);
        PendingComparison? leading = (
            verdict.Spread is { } spread && SwingsBothWays() ? spread : verdict.Leading
        )?.Pending;
        Moved = verdict.HasChanged ? leading : null;
        Category = leading?.Category ?? "";
        Category = Column.Kind == ValueKind.Text ? MostMoved(Category) : Category;
        Kind = isCounter && !verdict.HasChanged && IsFirstResetInIncident() ? FacetKind.Reset : KindOf(leading);
        IsCounted = series.Recorded.Sample != SampleKind.None && leading?.Statistic == StatisticNames.Rate;
        Numbers = Kind switch
        {
            FacetKind.Category => Joined(one => ShareOf(one, Category)),
            FacetKind.High => Joined(one => one.High()),
            FacetKind.Presence => Joined(Presence),
            FacetKind.Reset => Joined(SinceReset),
            FacetKind.Spread => [double.NaN, .. Vectors.Steps(Column.Values).Select(Math.Abs)],
            _ => leading?.IsForecast == true ? periods.WithoutCycle(Column.Values) : Column.Values,
        };
    }

    /// <summary>As it is in the incident's log.</summary>
    public Series Series { get; }

    /// <summary>Its typical values.</summary>
    public Column Column { get; }

    /// <summary>What <see cref="Numbers"/> say of it.</summary>
    public FacetKind Kind { get; }

    public double[] Numbers { get; }

    /// <summary>For <see cref="FacetKind.Category"/>: which one.</summary>
    public string Category { get; }

    /// <summary>The comparison that it follows. Null if none found a change.</summary>
    public PendingComparison? Moved { get; }

    /// <summary>It adds up samples, as a k6 Counter does. Many steps have none, so only means describe it.</summary>
    public bool IsCounted { get; }

    public bool IsOfValues => Kind is FacetKind.Level or FacetKind.Category or FacetKind.High;

    private static double[] Presence(Series one) =>
        Array.ConvertAll(one.Typical().Values, value => double.IsNaN(value) ? 0d : 1);

    private static double[] SinceReset(Series one) =>
        one.Readings.SinceReset(one.Grid.Count) ?? new double[one.Grid.Count];

    private static double LevelCalled(Series one, string label) =>
        one.Levels()
            .FirstOrDefault(
                level => one.Recorded.Label(level).Equals(label, StringComparison.OrdinalIgnoreCase),
                double.NaN
            );

    private static double[] ShareOf(Series one, string label) => one.ShareOf(LevelCalled(one, label));

    /// <summary>The comparison leaves out the commonest category, which may be the one that moved most.</summary>
    private string MostMoved(string compared)
    {
        double Shift(string category)
        {
            double[] shares = Joined(one => ShareOf(one, category));
            double MeanOf(Range steps) => Signal.Present(shares.AsSpan(steps)).DefaultIfEmpty().Average();
            return Math.Round(Math.Abs(MeanOf(_periods.Start..) - MeanOf(.._periods.Start)), 9);
        }

        Series baseline = _earlier ?? Series;
        IEnumerable<string> commonest = baseline
            .Levels()
            .Take(ShareComparisons.MostCategories)
            .Select(baseline.Recorded.Label);
        return commonest.Prepend(compared).MaxBy(Shift)!;
    }

    /// <summary>Values that leave their range on one side only are described better by their level.</summary>
    private bool SwingsBothWays()
    {
        const double TailShare = 0.05;
        static (double Low, double High) Tails(double[] values) =>
            Quantile.Tails(values, (int)(TailShare * values.Length));
        double[] baseline = Signal.Present(Column.Values.AsSpan(0, _periods.Start));
        double[] incident = Signal.Present(Column.Values.AsSpan(_periods.Start));
        return baseline.Length > 0
            && incident.Length > 0
            && Tails(incident).Low < Tails(baseline).Low
            && Tails(incident).High > Tails(baseline).High;
    }

    private bool IsFirstResetInIncident() => Array.IndexOf(Joined(SinceReset), 1) >= _periods.Start;

    private FacetKind KindOf(PendingComparison? leading)
    {
        bool isEvents = Series.Grid.IsEvents;
        return leading switch
        {
            { Difference: null } or { Category: ShareComparisons.Gaps } when !isEvents => FacetKind.Presence,
            { Statistic: StatisticNames.Rate } => FacetKind.Level,
            { Difference: null } when Series.Recorded.Sample != SampleKind.None => FacetKind.Presence,
            { Statistic: StatisticNames.Spread } => FacetKind.Spread,
            { Category: not null } when HasCategory() => FacetKind.Category,
            { IsPercentile: true } when isEvents => FacetKind.High,
            { Category: not null, IsQuiet: true, IsMirrored: false } when isEvents => FacetKind.High,
            _ => FacetKind.Level,
        };
    }

    /// <summary>The level of a flag is its share already.</summary>
    private bool HasCategory()
    {
        bool isFlag = Category is "0" or "1" or "True" or "False" && !ColumnWords.IsCode(Series.Recorded.Name);
        bool Has(Series? one) => one is not null && !double.IsNaN(LevelCalled(one, Category));
        return Column.Kind == ValueKind.Text || (!isFlag && (Has(Series) || Has(_earlier)));
    }

    /// <summary>The rise in one of the incident's steps, however long those of the baseline are.</summary>
    private Column RatesOf(Series one) =>
        one.Rates(Series.Grid.StepSeconds * one.Grid.Clock.UnitsPerSecond ?? one.Grid.Step);

    private double[] Joined(Func<Series, double[]> statistic)
    {
        double[] later = statistic(Series);
        return _periods.Join(_earlier is null ? later : statistic(_earlier), later);
    }

    /// <summary>Two recordings number their categories apart.</summary>
    private Column Joined(Column before, Column later)
    {
        Column model = later.Values.Any(double.IsFinite) ? later : before with { Name = later.Name };
        if (_earlier is null || model.Kind != ValueKind.Text)
        {
            return model with { Values = _periods.Join(before.Values, later.Values) };
        }

        (Column shared, Column?[] versions) = StackedColumn.WithSharedLabels(model, [before, later]);
        return shared with { Values = _periods.Join(versions[0]!.Values, versions[1]!.Values) };
    }
}
