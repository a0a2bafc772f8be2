using Cloud.Core.Estimates;
using Cloud.Core.Metrics;

namespace Cloud.Core.RootCauses;

/// <summary>What a column did, in its own units.</summary>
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

    private readonly Facet _facet = change.Facet;

    public object? Before => Column.Typed(Levels.Before);

    public object? After => Levels.After > Column.Ceiling ? null : Column.Typed(Levels.After);

    /// <summary>Such as "rose from 3 to 12 ms".</summary>
    public string Phrase =>
        _facet.Kind switch
        {
            FacetKind.Presence => departure.Shift > 0 ? "began to report values" : "stopped reporting values",
            FacetKind.Spread => OfSpread(),
            FacetKind.Reset => "was reset",
            FacetKind.Category => OfCategory(),
            FacetKind.High => Wording.Line($"{OfLevel()} in its {100 * Series.HighQuantile}th percentile"),
            _ => OfLevel(),
        };

    public bool IsBursty => Bursts() is not null;

    private Column Column => _facet.Column;

    private double[] Values => _facet.Kind == FacetKind.High ? _facet.Numbers : Column.Values;

    /// <summary>
    /// In a series with a cycle, what is usual for the time of the change; otherwise the last of the baseline.
    /// </summary>
    private double[] Usual
    {
        get
        {
            bool hasCycle = _facet.Kind == FacetKind.Level && _facet.Numbers != Column.Values;
            double level = hasCycle ? Typical(Baseline(_facet.Numbers)) : 0;
            return hasCycle
                ? During([.. Values.Zip(_facet.Numbers, (value, adjusted) => value - adjusted + level)])
                : Earlier(Values);
        }
    }

    private (double Before, double After) Levels =>
        (Typical(Usual), Typical(Bursts() is { } bursts ? bursts.Values : During(Values)));

    /// <summary>The change as it is described, as a share of the value before.</summary>
    public static double RelativeSize(Change change)
    {
        (double before, double after) = new Movement(change, change.Departure).Described();
        return before == after ? 0 : Math.Abs((after - before) / before);
    }

    private static double[] Jumps(double[] values) => Array.ConvertAll(Vectors.Steps(values), Math.Abs);

    private static double Mean(double[] values) => values.DefaultIfEmpty().Average();

    private double[] Baseline(double[] values) => Signal.Present(values.AsSpan(0, change.Signal.Start));

    private double[] Earlier(double[] values) => [.. Baseline(values).TakeLast(RecentValues)];

    private double[] During(double[] values) => Signal.Present(values.AsSpan(departure.Onset..departure.End));

    private (double Before, double After) Described() =>
        _facet.Kind switch
        {
            FacetKind.Category => (Mean(Baseline(_facet.Numbers)), Mean(During(_facet.Numbers))),
            FacetKind.Spread => (
                Mean(Jumps(Earlier(Values))),
                Mean(Jumps(Signal.Present(Values.AsSpan((departure.Onset - 1)..departure.End))))
            ),

            // The medians of rare events are both 0.
            _ => Levels is var levels && levels.Before == levels.After
                ? (Mean(Earlier(Values)), Mean(During(Values)))
                : levels,
        };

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
            : Quantile.Select([.. values], departure.Shift > 0 ? values.Length / 2 : (values.Length - 1) / 2);
    }

    /// <summary>The values near the peak, and the runs that they form. Null if the change is one level.</summary>
    private (double[] Values, int Count)? Bursts()
    {
        const double PeakQuantile = 0.95;
        double[] during = During(Values);
        if (
            _facet.Kind != FacetKind.Level
            || Column.Kind == ValueKind.Boolean
            || _facet.Numbers != Column.Values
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

    private string OfLevel()
    {
        if (Column.Kind == ValueKind.Boolean)
        {
            return Levels.Before == Levels.After
                ? OfShare(bool.TrueString)
                : $"went {Quantities.Range(Column, Levels.Before, Levels.After)}";
        }

        (double before, double after) = Described();
        if (after > Column.Ceiling)
        {
            return $"rose from {Quantities.Amount(Column, before)} past its top bucket";
        }

        string rate = Column.IsRate ? $" per {StepLength.Name(_facet.Series.Grid.StepSeconds)}" : "";
        string bursts = Bursts() is { } found ? $" in {Wording.Count(found.Count, "burst")}" : "";
        return $"{(after > before ? "rose" : "fell")} {Quantities.Range(Column, before, after)}{rate}{bursts}";
    }

    /// <summary>A state that gave way to another is named with it. Anything else is a change of one share.</summary>
    private string OfCategory()
    {
        const double NearlyAll = 0.8;
        (double before, double after) = Described();
        bool gaveWay = Math.Abs(after - before) > NearlyAll && Levels.Before != Levels.After;
        return gaveWay ? $"went {Quantities.Range(Column, Levels.Before, Levels.After)}" : OfShare(_facet.Category);
    }

    private string OfShare(string value) =>
        Wording.Line($"went from {Mean(Baseline(_facet.Numbers)):0%} to {Mean(During(_facet.Numbers)):0%} {value}");

    private string OfSpread()
    {
        (double before, double after) = Described();
        return $"became {(departure.Shift > 0 ? "unsteady" : "steady")} (its usual step went {Quantities.Range(Column, before, after)})";
    }
}
