using System.Globalization;
using System.Text.RegularExpressions;
using Cloud.Core.Inference.Sketching;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Cloud.Core.Reporting;

/// <summary>The data of a pair with the fit in one direction: the supposed cause runs across.</summary>
internal sealed partial class PairChart(InferenceResult result, Sketch sketch, Relation arrow)
{
    public const int Width = 420;
    public const int Height = 340;

    private readonly bool _forward = arrow == Relation.XCausesY;

    public string Title =>
        $"If {Wording.Ending(_forward ? result.X : result.Y, 15)} drives {Wording.Ending(_forward ? result.Y : result.X, 15)}";

    public string Caption =>
        (sketch.Points.Length > 0 ? "Dots are rows. " : "Stronger cells hold more rows. ")
        + (
            Band.Low.Length == 0
                ? "Diamonds mark the commonest outcome."
                : $"The {(Cause.Labels.Length > 0 ? "diamonds are" : "line is")} the {(Band.IsFitted ? "fitted function" : "median")}, with 80% of the {(Band.IsFitted ? "noise" : "rows")} between the dashes."
        );

    private SketchAxis Cause => _forward ? sketch.X : sketch.Y;

    private SketchAxis Effect => _forward ? sketch.Y : sketch.X;

    private Band Band => _forward ? sketch.ToY : sketch.ToX;

    /// <summary>The elements of the chart. <paramref name="id"/> keeps its clip paths apart from those of other charts on the page.</summary>
    public Markup Draw(string id)
    {
        var model = new PlotModel
        {
            Title = Text(result.BestModel == arrow ? $"{Title} (shortest code)" : Title),
            TitleFontSize = 13,
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = Palette.Font,
            TextColor = Palette.Ink,
            PlotAreaBorderColor = Palette.Ink,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            Padding = new OxyThickness(8, 8, 16, 8),
            Axes = { Axis(Cause, AxisPosition.Bottom), Axis(Effect, AxisPosition.Left) },
        };
        AddData(model);
        AddBand(model);
        string svg = SvgExporter.ExportToString(model, Width, Height, isDocument: false);
        string inner = svg[
            (svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..svg.LastIndexOf(
                "</svg>",
                StringComparison.Ordinal
            )
        ];
        return Markup.Trusted(ClipReference().Replace(inner, match => match.Value + id));
    }

    /// <summary>OxyPlot reads _{ and ^{ as subscripts and superscripts; a space of no width keeps them as written.</summary>
    private static string Text(string text) =>
        Wording
            .Visible(text)
            .Replace("_{", "_\u200B{", StringComparison.Ordinal)
            .Replace("^{", "^\u200B{", StringComparison.Ordinal);

    private static LinearAxis Axis(SketchAxis source, AxisPosition position)
    {
        bool across = position == AxisPosition.Bottom;
        var axis = new LinearAxis
        {
            Position = position,
            Title = Text(Wording.Ending(source.Title, across ? 56 : 40)),
            AxisTitleDistance = 12,
            TicklineColor = Palette.Ink,
            MinorTickSize = 0,
            IntervalLength = across ? 70 : 45,
        };
        if (source.Labels.Length == 0)
        {
            (axis.Minimum, axis.Maximum, axis.StringFormat) = (source.Low, source.High, "g6");
            return axis;
        }

        // Categories sit on whole numbers.
        (axis.Minimum, axis.Maximum, axis.MajorStep, axis.MinorStep, axis.MajorTickSize) = (
            -0.5,
            source.Labels.Length - 0.5,
            1,
            1,
            0
        );
        axis.LabelFormatter = value =>
            Text(Wording.Clip(source.Labels.ElementAtOrDefault((int)Math.Round(value)) ?? "", 14));
        axis.Angle =
            across && source.Labels.Length * Math.Min(14, source.Labels.Max(label => label.Length)) > 45 ? -45 : 0;
        axis.FontSize = source.Labels.Length > 16 ? 9 : double.NaN;
        return axis;
    }

    private static double Place(SketchAxis axis, double share) =>
        axis.Value(share) - (axis.Labels.Length > 0 ? 0.5 : 0);

    // Only within tags: in text, OxyPlot has escaped every <.
    [GeneratedRegex("""<(?:clipPath id="|g clip-path="url\(#)""")]
    private static partial Regex ClipReference();

    private DataPoint At(double cause, double effect) => new(Place(Cause, cause), Place(Effect, effect));

    private DataPoint AtXY(double x, double y) => _forward ? At(x, y) : At(y, x);

    private void AddData(PlotModel model)
    {
        var dots = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = 1.8,
            MarkerFill = OxyColor.FromAColor(120, Palette.Data),
            MarkerStrokeThickness = 0,
        };
        dots.Points.AddRange(
            sketch
                .Points.Chunk(2)
                .Select(point => AtXY(point[0] / Sketch.PointScale, point[1] / Sketch.PointScale))
                .Select(point => new ScatterPoint(point.X, point.Y))
        );
        model.Series.Add(dots);
        (double columns, double rows, int most) = (sketch.X.Cells, sketch.Y.Cells, sketch.Heat.DefaultIfEmpty().Max());
        foreach (int cell in Enumerable.Range(0, sketch.Heat.Length).Where(cell => sketch.Heat[cell] > 0))
        {
            (int x, int y) = Math.DivRem(cell, sketch.Y.Cells);
            (DataPoint from, DataPoint to) = (AtXY(x / columns, y / rows), AtXY((x + 1) / columns, (y + 1) / rows));
            model.Annotations.Add(
                new RectangleAnnotation
                {
                    MinimumX = from.X,
                    MaximumX = to.X,
                    MinimumY = from.Y,
                    MaximumY = to.Y,
                    Fill = OxyColor.FromAColor(
                        (byte)(20 + (180 * Math.Pow((double)sketch.Heat[cell] / most, 0.7))),
                        Palette.Data
                    ),
                    Layer = AnnotationLayer.BelowSeries,
                }
            );
        }
    }

    private void AddBand(PlotModel model)
    {
        bool separate = Cause.Labels.Length > 0 || Band.Low.Length == 0;
        foreach (float[] edge in (float[][])[Band.Low, Band.High])
        {
            var dashes = new LineSeries
            {
                Color = Palette.Fit,
                StrokeThickness = 1.5,
                Dashes = [3, 2],
            };
            double half = 0.35 / Cause.Cells;
            dashes.Points.AddRange(
                Band.At.Zip(edge)
                    .SelectMany(point =>
                        separate
                            ?
                            [
                                At(point.First - half, point.Second),
                                At(point.First + half, point.Second),
                                DataPoint.Undefined,
                            ]
                            : new[] { At(point.First, point.Second) }
                    )
            );
            model.Series.Add(dashes);
        }

        LineSeries middle = separate
            ? new LineSeries
            {
                LineStyle = LineStyle.None,
                MarkerType = MarkerType.Diamond,
                MarkerSize = 5,
                MarkerFill = Palette.Fit,
                MarkerStroke = Palette.Paper,
            }
            : new LineSeries { Color = Palette.Fit, StrokeThickness = 2.5 };
        middle.Points.AddRange(Band.At.Zip(Band.Middle, (cause, effect) => At(cause, effect)));
        model.Series.Add(middle);
    }
}
