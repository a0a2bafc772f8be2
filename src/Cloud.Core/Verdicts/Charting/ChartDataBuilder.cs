using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Verdicts;

/// <summary>Reduces a pair to a <see cref="ChartData"/>.</summary>
internal static class ChartDataBuilder
{
    private const int MostPoints = 1500;

    /// <param name="pair">The columns to draw.</param>
    /// <param name="coder">Their fits, if there are any.</param>
    /// <param name="xNote">Follows the name on the axis, as does <paramref name="yNote"/>.</param>
    /// <param name="yNote">For the other axis.</param>
    public static ChartData Of(Pair pair, AdaptiveCoder? coder = null, string xNote = "", string yNote = "")
    {
        var x = PlottedColumn.Of(pair.X, pair.X.Name + xNote);
        var y = PlottedColumn.Of(pair.Y, pair.Y.Name + yNote);
        var grid = new Lazy<FineGrid>(() => new FineGrid(x, y));

        Band BandOf(Relation arrow, PlottedColumn cause, AxisData effect)
        {
            Band? fitted = coder is null ? null : Bands.Fitted(coder, arrow, cause, effect);
            return fitted ?? Bands.Observed(grid.Value, arrow, cause.Axis, effect);
        }

        bool isScatter = pair.RowCount <= MostPoints && !x.Axis.IsCategorical && !y.Axis.IsCategorical;
        return new ChartData(
            x.Axis,
            y.Axis,
            Points: isScatter ? Points(x, y) : [],
            Heat: isScatter ? [] : grid.Value.Heat(),
            ToY: BandOf(Relation.XCausesY, x, y.Axis),
            ToX: BandOf(Relation.YCausesX, y, x.Axis)
        );
    }

    [MethodImpl(Compile.HotLoop)]
    private static short[] Points(PlottedColumn x, PlottedColumn y)
    {
        (int[] xRanks, int[] yRanks) = (x.Variable.Ranks, y.Variable.Ranks);
        int[] rows = JointOrder.AllRows(x.Variable, y.Variable);
        short[] points = new short[2 * rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            points[2 * i] = (short)(x.ShareOfLevel(xRanks[rows[i]]) * ChartData.PointScale);
            points[(2 * i) + 1] = (short)(y.ShareOfLevel(yRanks[rows[i]]) * ChartData.PointScale);
        }

        return points;
    }
}
