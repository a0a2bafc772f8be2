using Cloud.Core.Comparisons;
using Cloud.Core.Estimates;
using Cloud.Core.Metrics;

namespace Cloud.Core.RootCauses;

/// <summary>What a column did, in its own units. <see cref="MovementPhrase"/> puts it into words.</summary>
/// <param name="change">The side of it that changed.</param>
/// <param name="departure">When, and which way.</param>
internal sealed class Movement(Change change, Departure departure)
{
    /// <summary>"Before" is over so many of the last values of the baseline.</summary>
    private const int RecentValues = 60;

    /// <summary>A change comes in bursts if no more than this share of its steps are near its peak.</summary>
    private const double MostBurstShare = 0.5;

    /// <summary>And if the steps between the bursts moved by less than this share of the peak.</summary>
    private const double MostBetweenBursts = 0.1;

    public Facet Facet => change.Facet;

    public bool IsRise => departure.Shift > 0;

    public object? Before => IsShare ? Described().Before : Column.Typed(Reported.Before);

    public object? After =>
        IsShare ? Described().After
        : Reported.After > Column.Ceiling ? null
        : Column.Typed(Reported.After);

    /// <summary>When the comparison says it began, where single steps are too noisy to show that. Otherwise null.</summary>
    public double? ComparedOnset =>
        IsLasting ? Facet.Moved!.Onset
        : Facet.Kind != FacetKind.Level || IsSpike || Compared?.Group != Facet.Series.Group ? Compared?.Onset
        : null;

    /// <summary>A share, or a rate of requests, moved all through the incident, and not just in its furthest stretch.</summary>
    public bool IsLasting
    {
        get
        {
            bool isSparse =
                Facet.Kind == FacetKind.Category || (Facet.Series.Grid.IsEvents && Facet.Series.Recorded.IsTally);
            if (!(isSparse || Facet.IsCounted) || Facet.Moved is null)
            {
                return false;
            }

            double before = Mean(Baseline(Facet.Numbers));
            double ShiftIn(Range steps) => Math.Abs(Mean(Signal.Present(Facet.Numbers.AsSpan(steps))) - before);
            double ofStretch = ShiftIn(departure.Onset..departure.End);
            double ofIncident = ShiftIn(change.Signal.Start..);
            double ofRest = ofIncident - (ShareOfIncident * ofStretch);
            bool restMovedHalfAsFar = ShareOfIncident < 1 && ofRest / (1 - ShareOfIncident) > ofStretch / 2;
            return ShareOfIncident * ofStretch < ofIncident / 2 || (Facet.IsCounted && restMovedHalfAsFar);
        }
    }

    public bool IsBursty => Bursts() is not null;

    /// <summary>The comparison of the statistic that moved, if its numbers describe the change.</summary>
    public PendingComparison? Compared =>
        Facet.Moved is { Difference: not null } leading
        && (leading.Group == Facet.Series.Group || Facet.Series.Grid.IsEvents)
        && IsDescribedBy(leading)
            ? leading
            : null;

    private double ShareOfIncident => (double)(departure.End - departure.Onset) / change.Signal.IncidentSteps;

    /// <summary>So short a departure cannot have moved the median. If that did move, this is a spike on top of it.</summary>
    private bool IsSpike => ShareOfIncident < 0.25;

    /// <summary>A state that gave way to another is named with it. Anything else is a change of one share.</summary>
    public bool IsShare
    {
        get
        {
            const double NearlyAll = 0.8;
            bool hasShares = Facet.Kind == FacetKind.Category || Column.Kind == ValueKind.Boolean;
            bool keptState = Levels.Before == Levels.After;
            bool gaveWay = Column.Kind == ValueKind.Boolean || Math.Abs(Shares.After - Shares.Before) > NearlyAll;
            return hasShares && Facet.IsOfValues && (keptState || !gaveWay);
        }
    }

    public (double Before, double After) Shares => (Mean(Baseline(Facet.Numbers)), Mean(During(Facet.Numbers)));

    private (double Before, double After) Reported =>
        Column.Kind is ValueKind.Number or ValueKind.Duration
        && Facet.Kind is not (FacetKind.Category or FacetKind.Presence)
            ? Described()
            : Levels;

    public Column Column => Facet.Column;

    private double[] Values => Facet.Kind == FacetKind.High ? Facet.Numbers : Column.Values;

    /// <summary>
    /// In a series with a cycle, what is usual for the time of the change; otherwise the last of the baseline.
    /// </summary>
    private double[] Usual
    {
        get
        {
            bool hasCycle = Facet.Kind == FacetKind.Level && Facet.Numbers != Column.Values;
            double level = hasCycle ? Typical(Baseline(Facet.Numbers)) : 0;
            return hasCycle
                ? During([.. Values.Zip(Facet.Numbers, (value, adjusted) => value - adjusted + level)])
                : Earlier(Values);
        }
    }

    public (double Before, double After) Levels =>
        (Typical(Usual), Typical(Bursts() is { } bursts ? bursts.Values : During(Values)));

    /// <summary>A trend can forecast what the column cannot be, such as less than no free space.</summary>
    public bool WasNeverSeen(double value) => value < Baseline(Values).Min() || value > Baseline(Values).Max();

    private static double Mean(double[] values) => values.DefaultIfEmpty().Average();

    private double[] Baseline(double[] values) => Signal.Present(values.AsSpan(0, change.Signal.Start));

    private double[] Earlier(double[] values) => [.. Baseline(values).TakeLast(RecentValues)];

    private double[] During(double[] values) =>
        Signal.Present(values.AsSpan(IsLasting ? change.Signal.Start.. : departure.Onset..departure.End));

    /// <summary>
    /// A stretch, a burst and the rate of a running total are described from the steps of the change, and so is a
    /// change that fills only a part of the incident.
    /// </summary>
    private bool IsDescribedBy(PendingComparison leading)
    {
        const double NearlyWhole = 0.9;
        bool isThroughout = ShareOfIncident >= NearlyWhole || leading.Group != Facet.Series.Group;
        return Facet.Kind switch
        {
            FacetKind.Spread => true,
            FacetKind.High => leading.IsPercentile,
            FacetKind.Level when Facet.IsCounted => isThroughout || IsLasting,
            FacetKind.Level => leading.Statistic == nameof(Statistic.Median)
                && (isThroughout || IsSpike)
                && !Column.IsRate,
            _ => false,
        };
    }

    public (double Before, double After) Described()
    {
        if (Facet.IsCounted)
        {
            return MeanRates();
        }

        if (Compared?.Difference is { } difference)
        {
            return (difference.Before, difference.After);
        }

        if (IsShare)
        {
            return Shares;
        }

        // The medians of rare events are both 0.
        return Levels.Before == Levels.After ? (Mean(Earlier(Values)), Mean(During(Values))) : Levels;
    }

    /// <summary>In the unit of the column, which need not be that of the comparison.</summary>
    private (double Before, double After) MeanRates() =>
        Compared is { Difference: { } rates } compared
        && Facet.Series.TallySeconds / ArrivalRates.SecondsOf(compared) is { } scale
            ? (scale * rates.Before, scale * rates.After)
            : (Mean(Baseline(Values)), Mean(During(Values)));

    /// <summary>The median, or the commonest category. NaN without values.</summary>
    private double Typical(double[] values)
    {
        if (values.Length == 0)
        {
            return double.NaN;
        }

        return Column.Kind == ValueKind.Text
            ? values
                .GroupBy(value => value)
                .OrderByDescending(same => same.Count())
                .ThenBy(same => same.Key)
                .First()
                .Key
            : Quantile.Select([.. values], IsRise ? values.Length / 2 : (values.Length - 1) / 2);
    }

    /// <summary>The values near the peak, and the runs that they form. Null if the change is one level.</summary>
    public (double[] Values, int Count)? Bursts()
    {
        const double PeakQuantile = 0.95;
        double[] during = During(Values);
        if (
            Facet.Kind != FacetKind.Level
            || Facet.IsCounted
            || Compared is not null
            || Column.Kind == ValueKind.Boolean
            || Facet.Numbers != Column.Values
            || during.Length == 0
            || Earlier(Values).Length == 0
        )
        {
            return null;
        }

        double before = Typical(Earlier(Values));
        double[] moves = Array.ConvertAll(during, value => Math.Sign(departure.Shift) * (value - before));
        double peak = Quantile.Select([.. moves], (int)(PeakQuantile * moves.Length));
        int[] high = [.. Enumerable.Range(0, moves.Length).Where(step => moves[step] > peak / 2)];
        bool isBursty =
            peak > 0
            && high.Length <= MostBurstShare * moves.Length
            && Quantile.Median([.. moves]) < MostBetweenBursts * peak;
        return isBursty ? (during.At(high), high.Where((step, i) => i == 0 || high[i - 1] < step - 1).Count()) : null;
    }
}
