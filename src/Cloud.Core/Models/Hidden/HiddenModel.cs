using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cloud.Core.Codes;
using Cloud.Core.Codes.Kernels;

namespace Cloud.Core.Models.Hidden;

/// <summary>
/// Columns that are independent given one hidden cause, which has a smooth density on a grid. Fitted by EM.
/// </summary>
internal sealed class HiddenModel
{
    /// <summary>
    /// The terms of the cause's log density. Its place and its scale mean nothing, so two of them are free.
    /// </summary>
    private const int DensityTerms = 4;
    private const int FreeDensityTerms = 2;

    /// <summary>Keeps a row that no point of the grid explains from having a density of 0.</summary>
    private const double LeastDensity = 1e-280;

    /// <summary>The most that one step changes the log density at a point.</summary>
    private const double LongestDensityStep = 2;
    private const double LeastLogChance = -30;

    private readonly HiddenGrid _grid;
    private readonly double[] _rowsAtPoints;
    private double[] _logChances;

    public HiddenModel(BinnedValues[] columns, HiddenGrid grid)
    {
        _grid = grid;
        _rowsAtPoints = new double[grid.Size];
        _logChances = Normalised(Array.ConvertAll(grid.Places, place => -Math.Pow(HiddenGrid.Reach * place, 2) / 2));
        Effects = Array.ConvertAll(columns, bins => new HiddenEffect(bins, grid));
    }

    public HiddenEffect[] Effects { get; }

    /// <summary>The length of the binned rows at the last step, without that of the parameters.</summary>
    public double DataBits { get; private set; } = double.PositiveInfinity;

    public int Parameters => DensityTerms - FreeDensityTerms + Effects.Sum(effect => effect.Parameters);

    public int Rows => Effects[0].Bins.OfRow.Length;

    /// <summary>Starts from a guess at the cause, as a standard normal value for each row.</summary>
    public void StartFrom(double[] guess, int terms)
    {
        // A guess is made from the columns, so it would leave one of them no noise, and EM would never give it any.
        const double LeastStartingNoise = 0.1;
        foreach (HiddenEffect effect in Effects)
        {
            effect.Tabulate();
            for (int row = 0; row < guess.Length; row++)
            {
                int point = (int)Math.Clamp(((guess[row] / HiddenGrid.Reach) + 1) / 2 * _grid.Size, 0, _grid.Size - 1);
                effect.Counts[(effect.Bins.OfRow[row] * _grid.Size) + point]++;
            }

            effect.Maximise(terms, termBits: 0);
            double least = LeastStartingNoise * effect.Bins.Variance;
            effect.Noise = [effect.Noise[0] with { Variance = Math.Max(least, effect.NoiseVariance) }];
        }
    }

    /// <summary>Starts from a fit on another grid.</summary>
    public void StartFrom(HiddenModel coarse)
    {
        _logChances = Normalised(_grid.Resample(coarse._logChances));
        foreach ((HiddenEffect effect, HiddenEffect source) in Effects.Zip(coarse.Effects))
        {
            effect.Curve = _grid.Resample(source.Curve);
            effect.Noise = source.Noise;
        }
    }

    /// <summary>Takes EM steps until one saves fewer than so many bits.</summary>
    public void Improve(int mostSteps, int mostTerms, double termBits, double leastGain)
    {
        for (int step = 0; step < mostSteps; step++)
        {
            double before = DataBits;
            Expect();
            FitDensity();
            foreach (HiddenEffect effect in Effects)
            {
                effect.Maximise(mostTerms, termBits);
            }

            if (step > 1 && Math.Abs(before - DataBits) < leastGain)
            {
                return;
            }
        }
    }

    /// <summary>The expectation step: shares each row out among the points of the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expect()
    {
        Array.ForEach(Effects, effect => effect.Tabulate());
        Span<Vector256<double>> chances = Vectors.Lanes(Elementary.Exp(_logChances));
        Span<Vector256<double>> joint = stackalloc Vector256<double>[chances.Length];
        double[] densities = Vectors.Blank(Rows);
        int size = _grid.Size;
        for (int row = 0; row < densities.Length; row++)
        {
            chances.CopyTo(joint);
            foreach (HiddenEffect effect in Effects)
            {
                Span<Vector256<double>> own = Vectors.Lanes(
                    effect.Densities.AsSpan(effect.Bins.OfRow[row] * size, size)
                );
                for (int lane = 0; lane < joint.Length; lane++)
                {
                    joint[lane] *= own[lane];
                }
            }

            Vector256<double> sum = default;
            foreach (Vector256<double> lanes in joint)
            {
                sum += lanes;
            }

            densities[row] = Vectors.Total(sum) + LeastDensity;
            var inverse = Vector256.Create(1 / densities[row]);
            foreach (HiddenEffect effect in Effects)
            {
                Span<Vector256<double>> counts = Vectors.Lanes(
                    effect.Counts.AsSpan(effect.Bins.OfRow[row] * size, size)
                );
                for (int lane = 0; lane < joint.Length; lane++)
                {
                    counts[lane] += joint[lane] * inverse;
                }
            }
        }

        DataBits = -Cost.BitsPerNat * Vectors.Sum(Elementary.Log(densities));
    }

    /// <summary>The length of some columns' exact values.</summary>
    public double ExactBits(double[][] columns)
    {
        double[] chances = Elementary.Exp(_logChances);
        double[] joint = new double[chances.Length];
        double[] densities = Vectors.Blank(columns[0].Length);
        for (int row = 0; row < densities.Length; row++)
        {
            chances.CopyTo(joint, 0);
            for (int column = 0; column < columns.Length; column++)
            {
                Effects[column].MultiplyInto(joint, columns[column][row]);
            }

            densities[row] = Vectors.Sum(joint) + LeastDensity;
        }

        return -Cost.BitsPerNat * Vectors.Sum(Elementary.Log(densities));
    }

    private static double[] Normalised(double[] logChances)
    {
        double top = logChances.Max();
        double[] floored = Array.ConvertAll(logChances, value => Math.Max(LeastLogChance, value - top));
        double logSum = Math.Log(Vectors.Sum(Elementary.Exp(floored)));
        return Array.ConvertAll(floored, value => value - logSum);
    }

    /// <summary>One Newton step of a Poisson regression of the rows at each point.</summary>
    private void FitDensity()
    {
        HiddenEffect any = Effects[0];
        Array.Clear(_rowsAtPoints);
        for (int bin = 0; bin < any.Bins.Count; bin++)
        {
            Vectors.AddScaled(_rowsAtPoints, any.Counts.AsSpan(bin * _grid.Size, _grid.Size), 1);
        }

        double[] expected = Elementary.Exp(_logChances);
        double[] targets = new double[_grid.Size];
        for (int point = 0; point < targets.Length; point++)
        {
            expected[point] *= Rows;
            targets[point] =
                _logChances[point] + Math.Min(LongestDensityStep, (_rowsAtPoints[point] / expected[point]) - 1);

            // A little weight everywhere keeps the curve from swinging up where there are no rows.
            expected[point] += 0.1;
        }

        _logChances = Normalised(_grid.Fit(targets, expected, DensityTerms, termBits: 0).Curve);
    }
}
