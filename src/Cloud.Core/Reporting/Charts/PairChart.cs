using Cloud.Core.Verdicts;
using OxyPlot;
using OxyPlot.Series;

namespace Cloud.Core.Reporting.Charts;

/// <summary>The data of a pair with the fit in one direction: the supposed cause runs across.</summary>
internal sealed class PairChart(InferenceResult result, ChartData sketch, Relation arrow)
{
    public const int Width = 420;
    public const int Height = 340;

    /// <summary>In characters. More would not fit the title even in narrow letters.</summary>
    private const int LongestNames = 48;

    /// <summary>From 0 to 255.</summary>
    private const byte DotOpacity = 120;

    /// <summary>How far a separate dash reaches to each side, in cells.</summary>
    private const double DashReach = 0.35;

    private readonly bool _forward = arrow == Relation.XCausesY;

    public string Title
    {
        get
        {
            (string x, string y) = (ShortNames.LastPart(result.X), ShortNames.LastPart(result.Y));
            (x, y) = x == y ? (result.X, result.Y) : (x, y);
            return Enumerable
                .Range(0, LongestNames)
                .Select(cut => TitleWithin(x, y, LongestNames - cut))
                .First(title => ChartLabel.Fits(title, PairFrame.TitleFontSize, PairFrame.TitleRoom, isBold: true));
        }
    }

    public string Caption => Cells.AreShares ? Cells.Caption : $"{DataCaption()} {BandCaption()}";

    private HeatCells Cells => new(sketch, _forward);

    private AxisData Cause => _forward ? sketch.X : sketch.Y;

    private AxisData Effect => _forward ? sketch.Y : sketch.X;

    private Band Band => _forward ? sketch.ToY : sketch.ToX;

    private bool HasEdges => Band.Low.Length > 0;

    /// <summary>A line between categories would suggest values that do not exist.</summary>
    private bool HasSeparateMarks => Cause.IsCategorical || !HasEdges;

    /// <summary>A chart for each direction, or none if the result carries no sketch.</summary>
    public static PairChart[] Both(InferenceResult result) =>
        result.Chart is { } sketch
            ? [new(result, sketch, Relation.XCausesY), new(result, sketch, Relation.YCausesX)]
            : [];

    /// <summary>
    /// The elements of the chart. <paramref name="id"/> keeps its clip paths apart from those of other charts on the
    /// page.
    /// </summary>
    public Markup Draw(string id)
    {
        var frame = new PairFrame(Cause, Effect);
        PlotModel model = frame.NewModel();
        Cells.AddTo(model);
        if (!Cells.AreShares)
        {
            model.Series.Add(Dots());
            model.Series.Add(EdgeLine(Band.Low));
            model.Series.Add(EdgeLine(Band.High));
            model.Series.Add(MiddleLine());
        }

        Markup titles = frame.Titles(Title, result.BestModel == arrow ? "(shortest code)" : null);
        return Markup.Join([PlotElements.Of(model, Width, Height, id), titles]);
    }

    /// <summary>The two names share so many characters, and a short one leaves its part to the other.</summary>
    private string TitleWithin(string x, string y, int characters)
    {
        int half = Math.Max(2, characters / 2);
        string shortX = Wording.Ending(x, Math.Max(half, characters - y.Length));
        string shortY = Wording.Ending(y, Math.Max(half, characters - x.Length));
        return _forward ? $"If {shortX} drives {shortY}" : $"If {shortY} drives {shortX}";
    }

    private string DataCaption() => sketch.Points.Length > 0 ? "Dots are rows." : Cells.Caption;

    private string BandCaption()
    {
        if (!HasEdges)
        {
            return "Diamonds mark the commonest outcome.";
        }

        string marksAre = Cause.IsCategorical ? "diamonds are" : "line is";
        return Band.IsFitted
            ? $"The {marksAre} the fitted function, with 80% of the noise between the dashes."
            : $"The {marksAre} the median, with 80% of the rows between the dashes.";
    }

    private DataPoint At(double cause, double effect) =>
        new(ChartAxis.Place(Cause, cause), ChartAxis.Place(Effect, effect));

    private DataPoint AtXY(double x, double y) => _forward ? At(x, y) : At(y, x);

    private ScatterSeries Dots()
    {
        var dots = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = 1.8,
            MarkerFill = OxyColor.FromAColor(DotOpacity, Palette.Data),
            MarkerStrokeThickness = 0,
        };
        foreach (short[] shares in sketch.Points.Chunk(2))
        {
            DataPoint point = AtXY(shares[0] / ChartData.PointScale, shares[1] / ChartData.PointScale);
            dots.Points.Add(new ScatterPoint(point.X, point.Y));
        }

        return dots;
    }

    private LineSeries EdgeLine(float[] edge)
    {
        var dashes = new LineSeries
        {
            Color = Palette.Fit,
            StrokeThickness = 1.5,
            Dashes = [3, 2],
        };
        double reach = DashReach / Cause.Cells;
        foreach ((float cause, float effect) in Band.At.Zip(edge))
        {
            if (HasSeparateMarks)
            {
                dashes.Points.Add(At(cause - reach, effect));
                dashes.Points.Add(At(cause + reach, effect));
                dashes.Points.Add(DataPoint.Undefined);
            }
            else
            {
                dashes.Points.Add(At(cause, effect));
            }
        }

        return dashes;
    }

    private LineSeries MiddleLine()
    {
        LineSeries middle = HasSeparateMarks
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
        return middle;
    }
}
