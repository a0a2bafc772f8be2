using Cloud.Core.Verdicts;
using OxyPlot;
using OxyPlot.Annotations;

namespace Cloud.Core.Reporting.Charts;

/// <summary>
/// The shaded cells of a pair's chart. Each category is shaded by the shares of its own rows, so that a small group
/// can be compared with a large one.
/// </summary>
/// <param name="sketch">The counts.</param>
/// <param name="isXAcross">X is the supposed cause.</param>
internal sealed class HeatCells(ChartData sketch, bool isXAcross)
{
    // Opacities run from 0 to 255. An exponent below 1 keeps cells with few rows visible.
    private const double LeastOpacity = 20;
    private const double OpacityRange = 180;
    private const double OpacityExponent = 0.7;

    /// <summary>Cells stay pale enough for the text on them.</summary>
    private const double OpacityRangeUnderText = 110;

    // The most cells that leave room for "100.0%" in each.
    private const int MostLabelledAcross = 5;
    private const int MostLabelledUp = 10;

    /// <summary>The space to each side of a group, in cells.</summary>
    private const double GroupGap = 0.08;

    /// <summary>Both columns are categories, so the cells are the whole chart.</summary>
    public bool AreShares => Across.IsCategorical && Up.IsCategorical;

    public string Caption =>
        AreShares ? "Each column shows the shares of its own rows, which add up to 100%."
        : Across.IsCategorical || Up.IsCategorical ? "Stronger cells hold a larger share of their group's rows."
        : "Stronger cells hold more rows.";

    private AxisData Across => isXAcross ? sketch.X : sketch.Y;

    private AxisData Up => isXAcross ? sketch.Y : sketch.X;

    private bool HasLabels => AreShares && Across.Cells <= MostLabelledAcross && Up.Cells <= MostLabelledUp;

    public void AddTo(PlotModel model)
    {
        Cell[] cells = [.. sketch.Heat.Select(CellAt).Where(cell => cell.Count > 0)];
        var totals = cells
            .GroupBy(GroupOf)
            .ToDictionary(group => group.Key, group => group.Sum(cell => (double)cell.Count));
        double Share(Cell cell) => cell.Count / totals[GroupOf(cell)];

        double most = cells.Select(Share).DefaultIfEmpty().Max();
        foreach (Cell cell in cells)
        {
            model.Annotations.Add(Rectangle(cell, Share(cell), most));
        }
    }

    private Cell CellAt(int count, int place)
    {
        (int x, int y) = Math.DivRem(place, sketch.Y.Cells);
        return isXAcross ? new Cell(x, y, count) : new Cell(y, x, count);
    }

    /// <summary>Two measurements are one group.</summary>
    private int GroupOf(Cell cell) =>
        Across.IsCategorical ? cell.Across
        : Up.IsCategorical ? cell.Up
        : 0;

    private RectangleAnnotation Rectangle(Cell cell, double share, double most)
    {
        double gapAcross = Across.IsCategorical ? GroupGap : 0;
        double gapUp = Up.IsCategorical && !Across.IsCategorical ? GroupGap : 0;
        double range = HasLabels ? OpacityRangeUnderText : OpacityRange;
        double opacity = LeastOpacity + (range * Math.Pow(share / most, OpacityExponent));
        return new RectangleAnnotation
        {
            MinimumX = ChartAxis.Place(Across, (cell.Across + gapAcross) / Across.Cells),
            MaximumX = ChartAxis.Place(Across, (cell.Across + 1 - gapAcross) / Across.Cells),
            MinimumY = ChartAxis.Place(Up, (cell.Up + gapUp) / Up.Cells),
            MaximumY = ChartAxis.Place(Up, (cell.Up + 1 - gapUp) / Up.Cells),
            Fill = OxyColor.FromAColor((byte)opacity, Palette.Data),
            Text = HasLabels ? Wording.Line($"{share:0.0%}") : null,
            Layer = AnnotationLayer.BelowSeries,
        };
    }

    private sealed record Cell(int Across, int Up, int Count);
}
