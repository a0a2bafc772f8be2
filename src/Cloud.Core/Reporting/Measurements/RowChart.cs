using Cloud.Core.Reporting.Charts;
using Cloud.Core.Verdicts;
using OxyPlot;
using OxyPlot.Axes;

namespace Cloud.Core.Reporting.Measurements;

/// <summary>
/// A row for each result, on one scale that includes 0: its label on the left, its marks, and its numbers on the right.
/// </summary>
internal abstract class RowChart(Measurement[] results)
{
    // In pixels.
    private const double Width = Palette.PageWidth;
    private const double Margin = 8;
    private const double Gap = 16;
    private const double PlotLeft = 270;
    private const double PlotWidth = 340;
    private const double NumbersLeft = PlotLeft + PlotWidth + Gap;
    private const double RowPadding = 5;
    private const double TickLabelsHeight = 34;
    private const double FontSize = 12;
    private const double TitleFontSize = 13;

    /// <summary>A longer chart is drawn in parts, so that an axis is always in view.</summary>
    private const int MostRowsPerAxis = 20;

    /// <summary>The share of the range that is left empty at each end, so that a mark there is whole.</summary>
    private const double Padding = 0.02;

    private AxisData? _axis;

    /// <summary>What the scale measures.</summary>
    protected abstract string Title { get; }

    protected abstract bool IsInPercent { get; }

    /// <summary>The first result, with long names clipped.</summary>
    protected Measurement First => results[0].Clipped();

    private AxisData Axis =>
        _axis ??= AxisOf([0, .. results.SelectMany(Values).OfType<double>().Where(double.IsFinite)]);

    public IEnumerable<Drawing> Draw(CancellationToken cancellation)
    {
        foreach (Measurement[] part in results.Chunk(MostRowsPerAxis))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return DrawPart(part);
        }
    }

    /// <summary>What the scale must hold of a result.</summary>
    protected abstract double?[] Values(Measurement result);

    /// <summary>The lines to the right of its marks.</summary>
    protected abstract string[] Numbers(Measurement result);

    /// <param name="places">The pixel of each of its <see cref="Values"/>; null for one that is absent.</param>
    /// <param name="middle">The height of the middle of its row.</param>
    /// <param name="verdict">Its verdict.</param>
    protected abstract Markup Marks(double?[] places, double middle, ChangeVerdict verdict);

    /// <summary>An infinite value lies at the end of the axis.</summary>
    protected double Place(double value) => PlotLeft + (PlotWidth * Math.Clamp(Axis.Share(value), 0, 1));

    private static AxisData AxisOf(double[] values)
    {
        (double low, double high) = values.Min() < values.Max() ? (values.Min(), values.Max()) : (-1, 1);
        double padding = (Padding * high) - (Padding * low);
        return PlottedColumn.NumericAxis("", "", low - padding, high + padding);
    }

    private Drawing DrawPart(Measurement[] part)
    {
        var title = ChartLabel.Wrapped([Title], TitleFontSize, Width - PlotLeft - Margin, isBold: true);
        double top = Margin + title.Height + RowPadding;
        double bottom = top;
        List<Markup> rows = [];
        foreach (Measurement result in part)
        {
            (Markup row, double height) = DrawRow(result.Clipped(), bottom);
            rows.Add(row);
            bottom += height;
        }

        Markup zeroLine = Markup.Of(
            $"""<path class="zero" d="M{Place(0):0.#} {top:0.#}V{bottom:0.#}" stroke="{Palette.Ink.Css()}"/>"""
        );
        return new Drawing(Title, Width, bottom + TickLabelsHeight, id =>
            Markup.Join([title.Draw(PlotLeft, Margin), DrawAxis(top, bottom, id), zeroLine, .. rows])
        );
    }

    private (Markup Row, double Height) DrawRow(Measurement result, double top)
    {
        var label = ChartLabel.Wrapped(result.LabelParts(), FontSize, PlotLeft - Margin - Gap);
        var numbers = ChartLabel.Wrapped(Numbers(result), FontSize, Width - NumbersLeft - Margin);
        double height = Math.Max(label.Height, numbers.Height) + (2 * RowPadding);
        double middle = top + (height / 2);
        double?[] places = Array.ConvertAll(Values(result), value =>
            value is { } known and not double.NaN ? Place(known) : (double?)null
        );
        Markup rule = Markup.Of(
            $"""<path d="M{Margin} {top:0.#}H{Width - Margin}" stroke="{Palette.Ink.Css()}" opacity="0.15"/>"""
        );
        Markup[] parts =
        [
            rule,
            label.Draw(Margin, middle - (label.Height / 2)),
            Marks(places, middle, result.Verdict),
            numbers.Draw(NumbersLeft, middle - (numbers.Height / 2)),
        ];
        return (Markup.Join(parts), height);
    }

    private Markup DrawAxis(double top, double bottom, string id)
    {
        LinearAxis scale = ChartAxis.Of(Axis, AxisPosition.Bottom);
        scale.Title = null;
        if (IsInPercent)
        {
            ChartAxis.ShowPercent(scale);
        }

        PlotModel model = PlotElements.NewModel();
        model.Padding = new OxyThickness(0);
        model.PlotMargins = new OxyThickness(PlotLeft, top, Width - PlotLeft - PlotWidth, TickLabelsHeight);
        model.PlotAreaBorderThickness = new OxyThickness(0, 0, 0, 1);
        model.Axes.Add(scale);
        return PlotElements.Of(model, Width, bottom + TickLabelsHeight, id);
    }
}
