using Cloud.Core.Effects;
using Cloud.Core.Reporting.Charts;
using Cloud.Core.Verdicts;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Cloud.Core.Reporting.Measurements;

/// <summary>The adjusted statistic along a measured X, with its band and the two compared points.</summary>
internal sealed class CurveChart(EffectResult effect, EffectCurve curve)
{
    // In pixels.
    private const double Width = Palette.PageWidth;
    private const double PlotHeight = 300;
    private const double Margin = 8;
    private const double RoomForWideTicks = 60;
    private const double TitleFontSize = 13;
    private const double AxisFontSize = 12;
    private const double RoomForTitleAcross = 600;
    private const double PixelsPerTickUp = 28;
    private const double DotRadius = 5;

    /// <summary>Out of 255.</summary>
    private const byte BandOpacity = 60;

    private readonly AxisData _across = AxisAcross(effect, curve);

    public Drawing Draw()
    {
        var named = (EffectResult)effect.Clipped();
        string unit = named.ShownUnit() is "" or "%" ? "" : $" ({named.ShownUnit()})";
        string heading = $"{named.GroupPrefix()}{named.Subject()}{unit} along {named.X}";
        var title = ChartLabel.Wrapped([heading], TitleFontSize, Width - (2 * Margin), isBold: true);
        double top = Margin + title.Height;
        Markup Elements(string id) =>
            Markup.Concat(
                $"{title.Draw(Margin, Margin)}",
                $"""<g transform="translate(0 {top:0.#})">{PlotElements.Of(Model(), Width, PlotHeight, id)}</g>"""
            );

        return new Drawing(heading, Width, top + PlotHeight, Elements);
    }

    private static AxisData AxisAcross(EffectResult effect, EffectCurve curve)
    {
        string name = curve.XKind == ValueKind.Duration ? $"{effect.X} (s)" : effect.X;
        string title = ChartLabel.Ending(name, AxisFontSize, RoomForTitleAcross);
        double[] values = [.. curve.X, curve.From, curve.To];
        AxisData axis = PlottedColumn.NumericAxis(title, "", values.Min(), values.Max());
        return axis with { IsDate = curve.XKind == ValueKind.Date };
    }

    /// <summary>The heading names it, since an upright title has little room.</summary>
    private LinearAxis AxisUp()
    {
        IEnumerable<double> compared = new[] { effect.Before, effect.After }.OfType<double>().Where(double.IsFinite);
        double[] values = [.. curve.Level.Concat(curve.Low).Concat(curve.High).Concat(compared).Select(effect.Shown)];
        (double low, double high) = (values.Min(), values.Max());

        // A flat curve with no band still needs a range to lie in.
        double room = low < high ? 0 : Math.Max(1, Math.Abs(high) / 10);
        LinearAxis axis = ChartAxis.Of(PlottedColumn.NumericAxis("", "", low - room, high + room), AxisPosition.Left);
        axis.Title = null;
        axis.IntervalLength = PixelsPerTickUp;
        if (effect.ShownUnit() == "%")
        {
            ChartAxis.ShowPercent(axis);
        }

        return axis;
    }

    private PlotModel Model()
    {
        PlotModel model = PlotElements.NewModel();
        model.Padding = new OxyThickness(RoomForWideTicks, 2 * Margin, RoomForWideTicks, Margin);
        model.Axes.Add(ChartAxis.Of(_across, AxisPosition.Bottom));
        model.Axes.Add(AxisUp());
        model.Series.Add(Band());
        model.Series.Add(Line());
        model.Series.Add(ComparedPoints());
        return model;
    }

    private DataPoint At(double x, double level) =>
        new(ChartAxis.Place(_across, _across.Share(x)), effect.Shown(level));

    private AreaSeries Band()
    {
        var band = new AreaSeries
        {
            Color = OxyColors.Undefined,
            Fill = OxyColor.FromAColor(BandOpacity, Palette.Data),
            StrokeThickness = 0,
        };
        band.Points.AddRange(curve.X.Zip(curve.Low, At));
        band.Points2.AddRange(curve.X.Zip(curve.High, At));
        return band;
    }

    private LineSeries Line()
    {
        var line = new LineSeries { Color = Palette.Data, StrokeThickness = 2.5 };
        line.Points.AddRange(curve.X.Zip(curve.Level, At));
        return line;
    }

    private LineSeries ComparedPoints()
    {
        var dots = new LineSeries
        {
            LineStyle = LineStyle.None,
            MarkerType = MarkerType.Circle,
            MarkerSize = DotRadius,
            MarkerFill = Palette.Fit,
            MarkerStroke = Palette.Paper,
        };
        dots.Points.Add(At(curve.From, effect.Before ?? double.NaN));
        dots.Points.Add(At(curve.To, effect.After ?? double.NaN));
        return dots;
    }
}
