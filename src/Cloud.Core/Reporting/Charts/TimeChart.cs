using Cloud.Core.Verdicts;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Cloud.Core.Reporting.Charts;

/// <summary>One series of a <see cref="TimeChart"/>.</summary>
/// <param name="Trace">Its values.</param>
/// <param name="Mark">A time to mark with an upright line, in the units of the time axis.</param>
/// <param name="Fit">A second line on the same scale.</param>
internal sealed record Lane(Trace Trace, double? Mark = null, Trace? Fit = null);

/// <summary>Any number of series, one above the other on one time axis, each with a scale of its own.</summary>
internal sealed class TimeChart(TimeAxis time, IReadOnlyList<Lane> lanes)
{
    // In pixels.
    private const double TitleHeight = 26;
    private const double PlotHeight = 76;
    private const double TickHeight = 8;
    private const double LaneHeight = TitleHeight + PlotHeight + TickHeight;
    private const double TimeLabelsHeight = 44;
    private const double LeftMargin = 84;
    private const double RightMargin = 36;
    private const double PixelsPerTick = 22;
    private const double TitleFontSize = 13;

    private const int MostCategoryLabels = 6;

    private readonly TimeScale _scale = new(time);

    public double Height => (lanes.Count * LaneHeight) + TimeLabelsHeight;

    /// <summary>Both columns of a pair, any cause on top; null if it is no series.</summary>
    public static TimeChart? Of(InferenceResult result)
    {
        if (result.Chart?.OverTime is not { } chart)
        {
            return null;
        }

        (Lane x, Lane y) = (new(chart.X), new(chart.Y));
        return new TimeChart(chart.Axis, result.Verdict == Relation.YCausesX ? [y, x] : [x, y]);
    }

    /// <summary><paramref name="id"/> tells the chart from others on the page.</summary>
    public Markup Draw(string id, int width) => Markup.Join(lanes.Select((_, lane) => DrawLane(lane, id, width)));

    private static LinearAxis ValueAxis(AxisData source)
    {
        LinearAxis axis = ChartAxis.Of(source, AxisPosition.Left);
        axis.Title = null;
        axis.IntervalLength = PixelsPerTick;
        axis.FontSize = 10;
        if (source.IsCategorical)
        {
            axis.MajorStep = Math.Ceiling((double)source.Labels.Length / MostCategoryLabels);
        }

        return axis;
    }

    private Markup DrawLane(int place, string id, int width)
    {
        bool isLast = place == lanes.Count - 1;
        double below = TickHeight + (isLast ? TimeLabelsHeight : 0);
        PlotModel model = Model(lanes[place], showsTimes: isLast);
        model.Padding = new OxyThickness(0);
        model.PlotMargins = new OxyThickness(LeftMargin, TitleHeight, RightMargin, below);
        Markup plot = PlotElements.Of(model, width, TitleHeight + PlotHeight + below, Wording.Line($"{id}-{place}"));
        string title = ChartLabel.Ending(
            lanes[place].Trace.Axis.Title,
            TitleFontSize,
            width - LeftMargin,
            isBold: true
        );
        return Markup.Concat(
            $"""<g transform="translate(0 {place * LaneHeight})">{plot}""",
            $"""<text x="{LeftMargin}" y="{TitleHeight - TickHeight}" font-size="{TitleFontSize}" font-weight="bold" """,
            $"""fill="{Palette.Ink.Css()}">{title}</text></g>"""
        );
    }

    private PlotModel Model(Lane lane, bool showsTimes)
    {
        Axis timeAxis = _scale.NewAxis();
        if (!showsTimes)
        {
            timeAxis.Title = null;
            timeAxis.LabelFormatter = _ => "";
        }

        PlotModel model = PlotElements.NewModel();
        model.Axes.Add(timeAxis);
        model.Axes.Add(ValueAxis(lane.Trace.Axis));
        foreach (short[] stretch in lane.Trace.Stretches)
        {
            model.Series.Add(Line(stretch, lane.Trace.Axis, Palette.Data));
        }

        foreach (short[] stretch in lane.Fit?.Stretches ?? [])
        {
            model.Series.Add(Line(stretch, lane.Trace.Axis, Palette.Fit));
        }

        if (lane.Mark is { } mark)
        {
            model.Annotations.Add(UprightLine(mark));
        }

        return model;
    }

    /// <summary>A line between categories would suggest values that do not exist, and a lone value has none.</summary>
    private LineSeries Line(short[] stretch, AxisData values, OxyColor colour)
    {
        DataPoint At(short[] shares) =>
            new(
                _scale.Place(time.Time(shares[0] / ChartData.PointScale)),
                ChartAxis.Place(values, shares[1] / ChartData.PointScale)
            );

        DataPoint[] points = [.. stretch.Chunk(2).Select(At)];
        bool isDotted = values.IsCategorical || points.Length == 1;
        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = 1.2,
            LineJoin = LineJoin.Round,
            MinimumSegmentLength = 0,
            LineStyle = isDotted ? LineStyle.None : LineStyle.Solid,
            MarkerType = isDotted ? MarkerType.Circle : MarkerType.None,
            MarkerSize = 1.8,
            MarkerFill = colour,
        };
        line.Points.AddRange(points);
        return line;
    }

    private LineAnnotation UprightLine(double at) =>
        new()
        {
            Type = LineAnnotationType.Vertical,
            X = _scale.Place(at),
            Color = Palette.Fit,
            StrokeThickness = 1.5,
        };
}
