using System.Runtime.CompilerServices;
using Cloud.Core.Columns;
using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Inference.Sketching;

/// <summary>Reduces a pair to a <see cref="Sketch"/>.</summary>
internal sealed class Sketcher
{
    private const int MostPoints = 1500;
    private const int FineSteps = 4;
    private const int CurvePlaces = 60;
    private static readonly double[] BandShares = [0.1, 0.5, 0.9];

    private readonly Variable[] _columns;
    private readonly (SketchAxis Axis, Func<int, double> Share)[] _axes;

    // Counts on a grid finer than the heat map's, from which quantiles can be read.
    private readonly int[,] _counts;

    private Sketcher(Pair pair, string xTitle, string yTitle)
    {
        _columns = [pair.X, pair.Y];
        _axes = [SketchAxis.Of(pair.X, xTitle), SketchAxis.Of(pair.Y, yTitle)];
        _counts = Count(pair.X.Ranks, FineCells(0), pair.Y.Ranks, FineCells(1), Fine(0), Fine(1));
    }

    /// <param name="pair">The columns to draw.</param>
    /// <param name="coder">Their fits, if there are any.</param>
    /// <param name="xNote">Follows the name on the axis, as does <paramref name="yNote"/>.</param>
    /// <param name="yNote">For the other axis.</param>
    public static Sketch Of(Pair pair, AdaptiveCoder? coder = null, string xNote = "", string yNote = "")
    {
        var sketcher = new Sketcher(pair, pair.X.Name + xNote, pair.Y.Name + yNote);
        (SketchAxis x, SketchAxis y) = (sketcher._axes[0].Axis, sketcher._axes[1].Axis);
        bool scatter = pair.RowCount <= MostPoints && x.Labels.Length + y.Labels.Length == 0;
        return new Sketch(
            x,
            y,
            scatter ? sketcher.Points() : [],
            scatter ? [] : sketcher.Heat(),
            sketcher.Fitted(0, coder) ?? sketcher.Observed(0),
            sketcher.Fitted(1, coder) ?? sketcher.Observed(1)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[,] Count(int[] xRanks, short[] xCells, int[] yRanks, short[] yCells, int xSize, int ySize)
    {
        int[,] counts = new int[xSize, ySize];
        for (int row = 0; row < xRanks.Length; row++)
        {
            (int x, int y) = (xCells[xRanks[row]], yCells[yRanks[row]]);
            if ((uint)x < xSize && (uint)y < ySize)
            {
                counts[x, y]++;
            }
        }

        return counts;
    }

    private static float Rounded(double share) => (float)Math.Round(share, 3);

    private int Fine(int axis) => _axes[axis].Axis.Cells * FineSteps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private short[] FineCells(int axis)
    {
        short[] cells = new short[_columns[axis].LevelCount];
        (int size, Func<int, double> share) = (Fine(axis), _axes[axis].Share);
        for (int level = 0; level < cells.Length; level++)
        {
            cells[level] = (short)Math.Floor(share(level) * size);
        }

        return cells;
    }

    private short[] Points() =>
        [
            .. _columns[0]
                .Ranks.Zip(_columns[1].Ranks)
                .Order()
                .SelectMany(point => new[] { _axes[0].Share(point.First), _axes[1].Share(point.Second) })
                .Select(share => (short)(share * Sketch.PointScale)),
        ];

    private int[] Heat()
    {
        int[] heat = new int[_axes[0].Axis.Cells * _axes[1].Axis.Cells];
        for (int x = 0; x < Fine(0); x++)
        {
            for (int y = 0; y < Fine(1); y++)
            {
                heat[(x / FineSteps * _axes[1].Axis.Cells) + (y / FineSteps)] += _counts[x, y];
            }
        }

        return heat;
    }

    /// <summary>Quantiles of the data in slices of the cause; for categories, the commonest one.</summary>
    private Band Observed(int cause)
    {
        int effect = 1 - cause,
            width = _axes[cause].Axis.Labels.Length > 0 ? FineSteps : 2 * FineSteps;
        bool categories = _axes[effect].Axis.Labels.Length > 0;
        List<(float At, float[] Values)> slices = [];
        for (int start = 0; start < Fine(cause); start += width)
        {
            int[] counts = new int[Fine(effect)];
            for (int i = 0; i < width * counts.Length; i++)
            {
                counts[i / width] +=
                    cause == 0 ? _counts[start + (i % width), i / width] : _counts[i / width, start + (i % width)];
            }

            int total = counts.Sum();
            int Below(double share, int sum = 0) => counts.TakeWhile(count => (sum += count) < share * total).Count();
            float[] values = categories
                ? [Rounded((double)Array.IndexOf(counts, counts.Max()) / counts.Length)]
                : Array.ConvertAll(BandShares, share => Rounded((Below(share) + 0.5) / counts.Length));
            slices.AddRange(total >= 5 ? [(Rounded((start + (width / 2.0)) / Fine(cause)), values)] : []);
        }

        return Assemble(slices, isFitted: false);
    }

    private Band? Fitted(int cause, AdaptiveCoder? coder)
    {
        int at = coder?.CauseOf(cause == 0 ? Relation.XCausesY : Relation.YCausesX) ?? 0;
        if (coder?.Arrows[at] is not { Curve: { } curve, Rows: { } rows } || _axes[1 - cause].Axis.Labels.Length > 0)
        {
            return null;
        }

        // The sample has levels and a scale of its own, so places are found by value, or by name.
        (Variable sampled, Margin effect, Variable whole) = (
            coder.Margins[at].Variable,
            coder.Margins[1 - at],
            _columns[cause]
        );
        double Place(int row) =>
            _axes[cause]
                .Share(
                    Array.BinarySearch(
                        whole.Levels,
                        sampled.IsText
                            ? Array.IndexOf(whole.Source.Labels, sampled.Source[row])
                            : sampled.Source.Values[row]
                    )
                );
        double Height(double standard)
        {
            double position = effect.Centre + (effect.Scale * standard),
                value = ((1 - position) * effect.Variable.Levels[0]) + (position * effect.Variable.Levels[^1]);
            return double.IsNaN(value) ? 0 : _axes[1 - cause].Axis.Share(value);
        }

        double[] noise = Array.ConvertAll(BandShares, share =>
            Quantile.Select([.. curve.Noise], (int)(share * rows.Length))
        );
        return Assemble(
            [
                .. rows.Select((row, i) => (Place: Place(row), Index: i))
                    .Where(point => point.Place is >= 0 and <= 1)
                    .DistinctBy(point => (int)(point.Place * CurvePlaces))
                    .OrderBy(point => point.Place)
                    .Select(point =>
                        (
                            Rounded(point.Place),
                            Array.ConvertAll(noise, e =>
                                Rounded(
                                    Height(curve.Back(curve.Location[point.Index] + (curve.Scale[point.Index] * e)))
                                )
                            )
                        )
                    ),
            ],
            isFitted: true
        );
    }

    private static Band Assemble(List<(float At, float[] Values)> slices, bool isFitted)
    {
        float[] Edge(Index index) =>
            [.. slices.Where(slice => slice.Values.Length > 1).Select(slice => slice.Values[index])];
        return new Band(
            [.. slices.Select(slice => slice.At)],
            Edge(0),
            [.. slices.Select(slice => slice.Values[slice.Values.Length / 2])],
            Edge(^1),
            isFitted
        );
    }
}
