using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Verdicts;

/// <summary>Makes the <see cref="Band"/> of an arrow, from its fit or from the data.</summary>
internal static class Bands
{
    private const int CurvePlaces = 60;
    private const int LeastRowsPerSlice = 5;
    private const int CellsPerNumericSlice = 2;
    private const int Decimals = 3;
    private static readonly double[] Quantiles = [0.1, 0.5, 0.9];

    /// <summary>Quantiles of the data in slices of the cause; for categories, the commonest one.</summary>
    public static Band Observed(FineGrid grid, Relation arrow, AxisData cause, AxisData effect)
    {
        int steps = FineGrid.StepCount(cause);
        int cellsPerSlice = cause.IsCategorical ? 1 : CellsPerNumericSlice;
        int width = cellsPerSlice * FineGrid.StepsPerCell;
        List<Slice> slices = [];
        for (int start = 0; start < steps; start += width)
        {
            int[] counts = grid.EffectCounts(arrow, start, width);
            if (counts.Sum() < LeastRowsPerSlice)
            {
                continue;
            }

            double middle = start + (width / 2.0);
            float[] values = effect.IsCategorical
                ? [Commonest(counts)]
                : Array.ConvertAll(Quantiles, share => QuantileOf(counts, share));
            slices.Add(new Slice(Rounded(middle / steps), values));
        }

        return Assemble([.. slices], isFitted: false);
    }

    /// <summary>The fitted curve with quantiles of its noise, or null if there is no curve to draw.</summary>
    public static Band? Fitted(AdaptiveCoder coder, Relation arrow, PlottedColumn cause, AxisData effect)
    {
        int causeIndex = coder.CauseOf(arrow);
        if (coder.Arrows[causeIndex] is not { Curve: { } curve, Rows: { } rows } || effect.IsCategorical)
        {
            return null;
        }

        Variable sampledCause = coder.Marginals[causeIndex].Variable;
        Marginal sampledEffect = coder.Marginals[1 - causeIndex];
        double[] noises = Vectors.Copy(curve.Noise);
        double[] noiseQuantiles = Array.ConvertAll(Quantiles, share =>
            Quantile.Select(noises, (int)(share * rows.Length))
        );

        float Height(int index, double noise)
        {
            double standardised = curve.Back(curve.Location[index] + (curve.Scale[index] * noise));
            return Rounded(ShareOfValue(standardised, sampledEffect, effect));
        }

        float[] Heights(int index) => Array.ConvertAll(noiseQuantiles, noise => Height(index, noise));
        return Assemble(FirstSlices(rows, sampledCause, cause, Heights), isFitted: true);
    }

    /// <summary>The first row in each stretch of the axis stands for it.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static Slice[] FirstSlices(int[] rows, Variable sample, PlottedColumn whole, Func<int, float[]> heights)
    {
        var slices = new Slice?[CurvePlaces + 1];
        for (int index = 0; index < rows.Length; index++)
        {
            double place = ShareOfRow(rows[index], sample, whole);
            if (place is >= 0 and <= 1)
            {
                slices[(int)(place * CurvePlaces)] ??= new Slice(Rounded(place), heights(index));
            }
        }

        return Array.FindAll(slices, slice => slice is not null)!;
    }

    private static float Commonest(int[] counts)
    {
        int step = Array.IndexOf(counts, counts.Max());
        return Rounded((double)step / counts.Length);
    }

    /// <summary>The middle of the step at which the running count reaches a share of the total.</summary>
    private static float QuantileOf(int[] counts, double share)
    {
        double wanted = share * counts.Sum();
        int step = 0;
        int running = counts[0];
        while (running < wanted)
        {
            step++;
            running += counts[step];
        }

        return Rounded((step + 0.5) / counts.Length);
    }

    /// <summary>
    /// A sample that lacks a level, or is of text, numbers its own. A row's level is then found by value or name.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ShareOfRow(int row, Variable sample, PlottedColumn whole)
    {
        if (sample.LevelCount == whole.Variable.LevelCount && !sample.IsText)
        {
            return whole.ShareOfLevel(sample.Ranks[row]);
        }

        double value = sample.IsText
            ? Array.IndexOf(whole.Variable.Source.Labels, sample.Source[row])
            : sample.Source.Values[row];
        int level = Sorting.CountBelow(whole.Variable.Levels, value);
        return whole.ShareOfLevel(level);
    }

    /// <summary>From the sample's standardised scale, through the column's own units, to a share of the axis.</summary>
    private static double ShareOfValue(double standardised, Marginal sample, AxisData axis)
    {
        double[] levels = sample.Variable.Levels;
        double position = sample.Centre + (sample.Scale * standardised);
        double value = ((1 - position) * levels[0]) + (position * levels[^1]);
        return double.IsNaN(value) ? 0 : axis.Share(value);
    }

    private static Band Assemble(Slice[] slices, bool isFitted)
    {
        Slice[] withEdges = Array.FindAll(slices, slice => slice.Values.Length > 1);
        return new Band(
            At: Array.ConvertAll(slices, slice => slice.At),
            Low: Array.ConvertAll(withEdges, slice => slice.Values[0]),
            Middle: Array.ConvertAll(slices, slice => slice.Values[slice.Values.Length / 2]),
            High: Array.ConvertAll(withEdges, slice => slice.Values[^1]),
            isFitted
        );
    }

    private static float Rounded(double share) => (float)Math.Round(share, Decimals);

    /// <summary>A place along the cause, with the effect's quantiles there or its commonest category.</summary>
    private sealed record Slice(float At, float[] Values);
}
