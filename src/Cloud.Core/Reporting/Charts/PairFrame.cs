using Cloud.Core.Verdicts;
using OxyPlot;
using OxyPlot.Axes;

namespace Cloud.Core.Reporting.Charts;

/// <summary>
/// The axes and titles of a pair's chart. OxyPlot takes text to be narrower than browsers draw it, so the margins are
/// set and the titles drawn here. All lengths are in pixels.
/// </summary>
internal sealed class PairFrame
{
    public const double TitleFontSize = 13;
    public const double TitleRoom = PairChart.Width - (2 * Gap);

    private const double FontSize = 12;
    private const double Gap = 4;
    private const double TopMargin = 44;
    private const double LeastRightMargin = 16;

    /// <summary>From an axis to its labels: OxyPlot's tick, and the space after it.</summary>
    private const double TickRoom = 12;
    private const double LineHeight = 16;
    private const double LeastLineSpacing = 1.2;
    private const int MostTitleLines = 2;
    private const double AxisTitleRoom = (MostTitleLines * LineHeight) + Gap;

    private const double WidestCategory = 90;
    private const double WidestDate = 80;
    private const double Upright = -90;

    private readonly LinearAxis _across;
    private readonly LinearAxis _up;
    private readonly OxyThickness _margins;
    private readonly (string Across, string Up) _titles;

    public PairFrame(AxisData across, AxisData up)
    {
        _across = ChartAxis.Of(across, AxisPosition.Bottom);
        _up = ChartAxis.Of(up, AxisPosition.Left);
        _titles = (ChartAxis.FullTitle(across), ChartAxis.FullTitle(up));
        (_across.Title, _up.Title) = (null, null);

        double left = AxisTitleRoom + LabelWidth(up, _up) + TickRoom;
        double widthAcross = LabelWidth(across, _across);
        double right = across.IsCategorical ? LeastRightMargin : Math.Max(LeastRightMargin, widthAcross / 2);
        double cellWidth = (PairChart.Width - left - right) / across.Cells;
        bool standsUpright = across.IsCategorical && widthAcross + Gap > cellWidth;
        double bottom = AxisTitleRoom + (standsUpright ? widthAcross : LineHeight) + TickRoom;
        _margins = new OxyThickness(left, TopMargin, right, bottom);

        _across.Angle = standsUpright ? Upright : 0;
        _across.IntervalLength = Math.Max(_across.IntervalLength, widthAcross + (2 * Gap));
        FitCategories(across, _across, PlotWidth);
        FitCategories(up, _up, PlotHeight);
    }

    private double PlotWidth => PairChart.Width - _margins.Left - _margins.Right;

    private double PlotHeight => PairChart.Height - _margins.Top - _margins.Bottom;

    public PlotModel NewModel()
    {
        PlotModel model = PlotElements.NewModel();
        model.Padding = new OxyThickness(0);
        model.PlotMargins = _margins;
        model.Axes.Add(_across);
        model.Axes.Add(_up);
        return model;
    }

    /// <param name="title">It fits <see cref="TitleRoom"/>.</param>
    /// <param name="subtitle">A few words; null for none.</param>
    public Markup Titles(string title, string? subtitle)
    {
        const double Middle = PairChart.Width / 2.0;
        static ChartLabel AxisTitle(string text, double axisLength) =>
            ChartLabel.EndingIn(MostTitleLines, text, FontSize, axisLength + (2 * (LeastRightMargin - Gap)));

        var heading = ChartLabel.Line(title, TitleFontSize, isBold: true);
        ChartLabel across = AxisTitle(_titles.Across, PlotWidth);
        ChartLabel up = AxisTitle(_titles.Up, PlotHeight);

        // Turned by a quarter, the text's x runs up the page and its y to the right.
        Markup turned = up.DrawCentred(-(TopMargin + (PlotHeight / 2)), AxisTitleRoom - Gap - up.Height);
        return Markup.Join([
            heading.DrawCentred(Middle, Gap),
            subtitle is null
                ? Markup.Empty
                : ChartLabel.Line(subtitle, FontSize).DrawCentred(Middle, Gap + heading.Height),
            across.DrawCentred(_margins.Left + (PlotWidth / 2), PairChart.Height - AxisTitleRoom),
            Markup.Of($"""<g transform="rotate({Upright})">{turned}</g>"""),
        ]);
    }

    private static double LabelWidth(AxisData source, LinearAxis axis)
    {
        if (source.IsDate)
        {
            return WidestDate;
        }

        IEnumerable<string> labels = source.IsCategorical ? source.Labels : OuterTicks(source, axis);
        double width = labels.Max(label => ChartLabel.Width(label, FontSize));
        return source.IsCategorical ? Math.Min(WidestCategory, width) : width;
    }

    /// <summary>Like the longest labels of the axis: no tick has a digit below a tenth of its range.</summary>
    private static IEnumerable<string> OuterTicks(AxisData source, LinearAxis axis)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10((source.High - source.Low) / 10)));
        double[] ticks = [source.Low, source.Low + unit, source.High - unit, source.High];
        return ticks.Select(tick =>
            (Math.Round(tick / unit) * unit).ToString(axis.StringFormat, CultureInfo.InvariantCulture)
        );
    }

    /// <summary>Many categories get smaller letters, and a long label is shortened.</summary>
    private static void FitCategories(AxisData source, LinearAxis axis, double axisLength)
    {
        if (!source.IsCategorical)
        {
            return;
        }

        double fontSize = Math.Min(FontSize, Math.Floor(axisLength / source.Cells / LeastLineSpacing));
        string[] labels = Array.ConvertAll(source.Labels, label =>
            ChartLabel.Beginning(label, fontSize, WidestCategory)
        );
        axis.FontSize = fontSize;
        axis.LabelFormatter = value => ChartText.Literal(labels.ElementAtOrDefault((int)Math.Round(value)) ?? "");
    }
}
