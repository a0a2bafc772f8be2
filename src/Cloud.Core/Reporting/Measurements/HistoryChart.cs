using Cloud.Core.Comparisons;
using Cloud.Core.Reporting.Charts;
using Cloud.Core.Verdicts;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Cloud.Core.Reporting.Measurements;

/// <summary>One series of a history, with a mark at each of its changes.</summary>
internal sealed class HistoryChart
{
    // In pixels.
    private const double Width = Palette.PageWidth;
    private const double PlotHeight = 230;
    private const double Margin = 8;
    private const double RoomForWideTicks = 40;
    private const double TitleFontSize = 13;
    private const double CaptionFontSize = 12;
    private const double RoomForTitleAcross = 600;
    private const double PixelsPerTickUp = 28;
    private const double DotRadius = 3.5;

    private const int MostChangesNamed = 8;

    private readonly ComparisonResult _named;
    private readonly ComparisonResult[] _changes;
    private readonly HistoryCurve _curve;
    private readonly AxisData _across;

    private HistoryChart(ComparisonResult[] ofSeries)
    {
        _named = (ComparisonResult)(Array.Find(ofSeries, result => !result.IsGradual()) ?? ofSeries[0]).Clipped();
        _changes =
        [
            .. ofSeries.Where(result => result.Curve!.Onset is not null).OrderBy(result => result.Curve!.Onset),
        ];
        _curve = _named.Curve!;
        string title = ChartLabel.Ending(_curve.Time, CaptionFontSize, RoomForTitleAcross);
        double last = _changes.Select(change => change.Curve!.Onset!.Value).Append(_curve.X[^1]).Max();
        _across = PlottedColumn.NumericAxis(title, "", _curve.X[0], last) with { IsDate = _curve.IsDate };
    }

    /// <summary>One for each series that some of the results are of, in their order.</summary>
    public static HistoryChart[] Of(IEnumerable<Measurement> results) =>
        [
            .. results
                .OfType<ComparisonResult>()
                .Where(result => result.Curve is not null)
                .GroupBy(result => (result.Column, result.Group, result.Category, result.Curve!.Statistic))
                .Select(series => new HistoryChart([.. series])),
        ];

    public Drawing Draw()
    {
        string unit = _named.ShownUnit() is "" or "%" ? "" : $" ({_named.ShownUnit()})";
        string subject = (_named with { Statistic = _curve.Statistic }).BriefSubject();
        string heading = $"{_named.GroupPrefix()}{subject}{unit}";
        var title = ChartLabel.Wrapped([heading], TitleFontSize, Width - (2 * Margin), isBold: true);
        var caption = ChartLabel.Wrapped([Caption()], CaptionFontSize, Width - (2 * Margin));
        double top = Margin + title.Height + caption.Height;
        Markup Elements(string id) =>
            Markup.Concat(
                $"{title.Draw(Margin, Margin)}{caption.Draw(Margin, Margin + title.Height)}",
                $"""<g transform="translate(0 {top:0.#})">{PlotElements.Of(Model(), Width, PlotHeight, id)}</g>"""
            );

        return new Drawing(heading, Width, top + PlotHeight, Elements);
    }

    /// <summary>Such as "+12% at 71 (9f3c2e1); -8% at 90 (77ab0c4)".</summary>
    private string Caption()
    {
        static string Brief(ComparisonResult change) =>
            change.Change is null ? $"missing {change.Place()}"
            : change.IsGradual() ? $"{change.StatisticName()} {change.ChangeCell()} {change.Place()}"
            : $"{change.ChangeCell()} {change.Place()}";
        string more = _changes.Length > MostChangesNamed ? "; and more" : "";
        return _changes.Length == 0
            ? "No step"
            : string.Join("; ", _changes.Take(MostChangesNamed).Select(Brief)) + more;
    }

    private PlotModel Model()
    {
        IEnumerable<double> marked = _changes
            .SelectMany(change => new[] { change.Before, change.After })
            .OfType<double>();
        double[] values = [.. _curve.Y.Concat(marked).Where(double.IsFinite)];
        (double low, double high) = (values.Min(), values.Max());

        PlotModel model = PlotElements.NewModel();
        model.Padding = new OxyThickness(RoomForWideTicks, Margin, RoomForWideTicks, Margin);
        model.Axes.Add(ChartAxis.Of(_across, AxisPosition.Bottom));
        model.Axes.Add(AxisUp(_named.Shown(low), _named.Shown(high)));
        var line = new LineSeries { Color = Palette.Data, StrokeThickness = 1.25 };
        line.Points.AddRange(_curve.X.Zip(_curve.Y, At));
        model.Series.Add(line);
        foreach (ComparisonResult change in _changes)
        {
            model.Series.Add(Mark(change, low, high));
        }

        return model;
    }

    private LinearAxis AxisUp(double low, double high)
    {
        // A constant still needs a range to lie in.
        double room = low < high ? 0 : Math.Max(1, Math.Abs(high) / 10);
        LinearAxis axis = ChartAxis.Of(PlottedColumn.NumericAxis("", "", low - room, high + room), AxisPosition.Left);
        axis.Title = null;
        axis.IntervalLength = PixelsPerTickUp;
        if (_named.ShownUnit() == "%")
        {
            ChartAxis.ShowPercent(axis);
        }

        return axis;
    }

    /// <summary>A step or a drift goes from Before to After. Any other change has only its onset.</summary>
    private LineSeries Mark(ComparisonResult change, double low, double high)
    {
        double onset = change.Curve!.Onset!.Value;
        var mark = new LineSeries { Color = Palette.Fit, StrokeThickness = 2 };
        if (change is { Before: { } before, After: { } after, Statistic: not StatisticNames.Slope })
        {
            double end = change.Statistic == StatisticNames.Drift ? change.Curve.End : onset;
            (mark.MarkerType, mark.MarkerSize, mark.MarkerFill) = (MarkerType.Circle, DotRadius, Palette.Fit);
            mark.Points.AddRange([At(onset, before), At(end, after)]);
        }
        else
        {
            mark.LineStyle = LineStyle.Dash;
            mark.Points.AddRange([At(onset, low), At(onset, high)]);
        }

        return mark;
    }

    private DataPoint At(double time, double value) =>
        new(ChartAxis.Place(_across, _across.Share(time)), _named.Shown(value));
}
