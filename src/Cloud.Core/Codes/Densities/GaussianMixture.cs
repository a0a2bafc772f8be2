using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cloud.Core.Codes.Kernels;
using static Cloud.Core.Codes.Kernels.Elementary;

namespace Cloud.Core.Codes.Densities;

/// <summary>
/// A mixture of Gaussians, which suits clusters. EM runs on small groups of neighbouring values, so its cost hardly
/// grows with the rows.
/// </summary>
internal sealed class GaussianMixture
{
    private const int MostComponents = 8;
    private const int RowsPerComponent = 15;

    /// <summary>A weight, a mean and a variance.</summary>
    private const int ParametersPerComponent = 3;

    /// <summary>The search ends after this many sizes in a row fail to shorten the code.</summary>
    private const int MostFailures = 2;

    /// <summary>A group spans at most one part in this many of the rows, and of the spread.</summary>
    private const int Groups = 48;

    /// <summary>The spread leaves out one row in this many at each end.</summary>
    private const int RowsPerOutlier = 50;

    /// <summary>The least variance of a component, as a share of the squared spread.</summary>
    private const double LeastVarianceShare = 1e-6;

    /// <summary>
    /// How many least variances widen a component with no rows. It fades with the square of the rows.
    /// </summary>
    private const double SmallComponentWidening = 1000;

    /// <summary>Keeps the mean of an empty component defined.</summary>
    private const double LeastCount = 1e-9;

    // A split gives a narrow and a wide half, each shifted by a share of the deviation.
    private const double SplitShift = 0.2;
    private const double NarrowVarianceFactor = 0.3;
    private const double WideVarianceFactor = 1.6;

    private const int TrialSteps = 4;
    private const int MostSteps = 25;
    private const double LeastGainInNats = 0.05;

    // Exponents stop here, since arithmetic on numbers near underflow is very slow.
    private const double NegligibleNats = 100;
    private const double FarthestNats = 600;

    private readonly int _rows;
    private readonly Part[] _groups;
    private readonly GroupLanes[] _lanes;
    private readonly double _leastVariance;

    private GaussianMixture(double[] sorted)
    {
        _rows = sorted.Length;
        int outliers = _rows / RowsPerOutlier;
        double spread = sorted[_rows - 1 - outliers] - sorted[outliers];
        _leastVariance = spread * spread * LeastVarianceShare;
        List<Part> groups = [];
        int start = 0;
        while (start < _rows)
        {
            Part group = GroupFrom(sorted, start, spread);
            groups.Add(group);
            start += (int)group.Count;
        }

        _groups = [.. groups];
        _lanes = new GroupLanes[(_groups.Length + Vectors.Width - 1) / Vectors.Width];
        for (int block = 0; block < _lanes.Length; block++)
        {
            _lanes[block] = GroupLanes.Of(_groups, block * Vectors.Width);
        }
    }

    public static Cost Of(double[] sorted)
    {
        Part[] parts = new GaussianMixture(sorted).BestFit();
        if (parts.Length == 0)
        {
            return Cost.Infinite;
        }

        double dataBits = -Cost.BitsPerNat * LogLikelihood(sorted, parts);
        return new Cost(dataBits, Complexity(parts.Length, sorted.Length));
    }

    /// <summary>The group of neighbouring values that begins at <paramref name="start"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Part GroupFrom(double[] sorted, int start, double spread)
    {
        int count = 0;
        double sum = 0;
        double squares = 0;
        while (start + count < sorted.Length && count * Groups < sorted.Length)
        {
            double offset = sorted[start + count] - sorted[start];
            if (offset * Groups > spread)
            {
                break;
            }

            sum += offset;
            squares += offset * offset;
            count++;
        }

        double mean = sorted[start] + (sum / count);
        double variance = Math.Max(0, (squares - (sum * sum / count)) / count);
        return new Part(count, mean, variance);
    }

    private static double Complexity(int count, int rows)
    {
        // The weights add up to 1, so the last is free.
        int parameters = (ParametersPerComponent * count) - 1;
        return Cost.Parameters(parameters, rows) + IntegerCode.Bits(count - 1);
    }

    private static Part[] SplitBroadest(Part[] parts)
    {
        Part broadest = parts.Least(part => -part.Count * Math.Sqrt(part.Variance));
        int at = Array.IndexOf(parts, broadest);
        (double count, double mean, double variance) = parts[at];
        double shift = SplitShift * Math.Sqrt(variance);
        var narrow = new Part(count / 2, mean - shift, variance * NarrowVarianceFactor);
        var wide = new Part(count / 2, mean + shift, variance * WideVarianceFactor);
        return [.. parts[..at], narrow, wide, .. parts[(at + 1)..]];
    }

    private static double LogLikelihood(double[] values, Part[] parts)
    {
        double[] densities = Vectors.Filled(values.Length, 0);
        foreach (Part part in parts)
        {
            var component = new PlusBell(part.Peak(values.Length), part.Mean, part.Variance, FarthestNats);
            Vectors.Map(densities, values, densities, component);
        }

        LogInPlace(densities);
        return Vectors.Sum(densities);
    }

    /// <summary>The two or more components that give the shortest code, or none if no fit is possible.</summary>
    private Part[] BestFit()
    {
        int mostComponents = Math.Min(MostComponents, _rows / RowsPerComponent);
        Part[] parts = Blocks(1);
        Part[] best = [];
        double shortest = double.PositiveInfinity;
        int failures = 0;
        for (int count = 2; count <= mostComponents && failures < MostFailures; count++)
        {
            parts = BetterStart(count, parts);
            double logLikelihood = Improve(parts, MostSteps);
            double bits = (-Cost.BitsPerNat * logLikelihood) + Complexity(count, _rows);
            if (bits < shortest)
            {
                shortest = bits;
                best = parts;
                failures = 0;
            }
            else
            {
                failures++;
            }
        }

        return best;
    }

    /// <summary>Tries two starts: equal blocks of the rows, and the last fit with its broadest part split.</summary>
    private Part[] BetterStart(int count, Part[] lastFit)
    {
        Part[] blocks = Blocks(count);
        Part[] split = SplitBroadest(lastFit);
        double blocksLikelihood = Improve(blocks, TrialSteps);
        double splitLikelihood = Improve(split, TrialSteps);
        return blocksLikelihood > splitLikelihood ? blocks : split;
    }

    private Part[] Blocks(int count)
    {
        var moments = new Moments[count];
        var parts = new Part[count];
        double before = 0;
        foreach (Part group in _groups)
        {
            double middleRow = before + (group.Count / 2);
            int block = (int)(middleRow * count / _rows);
            moments[block].Add(group, 1);
            before += group.Count;
        }

        Estimate(moments, parts);
        return parts;
    }

    private void Estimate(Moments[] moments, Part[] parts)
    {
        for (int k = 0; k < parts.Length; k++)
        {
            parts[k] = Estimate(moments[k]);
        }
    }

    /// <summary>An added variance, larger on few rows, keeps a component from collapsing onto a point.</summary>
    private Part Estimate(Moments moments)
    {
        double count = moments.Count + LeastCount;
        double mean = moments.Sum / count;
        double variance = Math.Max(0, (moments.Squares / count) - (mean * mean));
        double widening = 1 + (SmallComponentWidening / ((count * count) + 1));
        return new Part(count, mean, variance + (_leastVariance * widening));
    }

    /// <summary>
    /// EM steps in place. Returns the lower bound on the log-likelihood that treating each group as a whole gives.
    /// </summary>
    private double Improve(Part[] parts, int steps)
    {
        var moments = new Moments[parts.Length];
        double bound = double.NegativeInfinity;
        for (int step = 0; step < steps; step++)
        {
            double next = ShareOutGroups(parts, moments);
            Estimate(moments, parts);
            if (!(next > bound + LeastGainInNats))
            {
                return next;
            }

            bound = next;
        }

        return bound;
    }

    /// <summary>The E step: fills in each component's moments, and returns the bound on the log-likelihood.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ShareOutGroups(Part[] parts, Moments[] moments)
    {
        Span<double> logPeaks = stackalloc double[parts.Length];
        Span<double> rates = stackalloc double[parts.Length];
        Span<Vector256<double>> shares = stackalloc Vector256<double>[parts.Length];
        Span<GroupLanes> sums = stackalloc GroupLanes[parts.Length];
        for (int k = 0; k < parts.Length; k++)
        {
            logPeaks[k] = Math.Log(parts[k].Peak(_rows));
            rates[k] = 0.5 / parts[k].Variance;
        }

        Vector256<double> bound = default;
        foreach (GroupLanes group in _lanes)
        {
            Vector256<double> top = All(double.NegativeInfinity);
            for (int k = 0; k < parts.Length; k++)
            {
                Vector256<double> offset = group.First - All(parts[k].Mean);
                shares[k] = All(logPeaks[k]) - (All(rates[k]) * ((offset * offset) + group.Second));
                top = Larger(top, shares[k]);
            }

            Vector256<double> sum = default;
            for (int k = 0; k < parts.Length; k++)
            {
                shares[k] = RoughExp(Larger(shares[k] - top, All(-NegligibleNats)));
                sum += shares[k];
            }

            bound += group.Count * (top + Log(sum));
            Vector256<double> rowsPerShare = group.Count / sum;
            Vector256<double> meanSquare = (group.First * group.First) + group.Second;
            for (int k = 0; k < parts.Length; k++)
            {
                Vector256<double> rows = shares[k] * rowsPerShare;
                sums[k].Count += rows;
                sums[k].First += rows * group.First;
                sums[k].Second += rows * meanSquare;
            }
        }

        for (int k = 0; k < parts.Length; k++)
        {
            moments[k] = new Moments(
                Vectors.Total(sums[k].Count),
                Vectors.Total(sums[k].First),
                Vectors.Total(sums[k].Second)
            );
        }

        return Vectors.Total(bound);
    }

    /// <summary>Four groups side by side, with their means and variances; or four running sums of moments.</summary>
    private struct GroupLanes
    {
        public Vector256<double> Count;
        public Vector256<double> First;
        public Vector256<double> Second;

        /// <summary>Groups without rows fill any lanes that are left.</summary>
        public static GroupLanes Of(Part[] groups, int start)
        {
            Part At(int lane) => start + lane < groups.Length ? groups[start + lane] : groups[start] with { Count = 0 };
            (Part a, Part b, Part c, Part d) = (At(0), At(1), At(2), At(3));
            return new GroupLanes
            {
                Count = Vector256.Create(a.Count, b.Count, c.Count, d.Count),
                First = Vector256.Create(a.Mean, b.Mean, c.Mean, d.Mean),
                Second = Vector256.Create(a.Variance, b.Variance, c.Variance, d.Variance),
            };
        }
    }

    /// <summary>A group of values, or a component.</summary>
    private sealed record Part(double Count, double Mean, double Variance)
    {
        /// <summary>The density that a component adds to the mixture at its own mean.</summary>
        public double Peak(int rows) => Count / rows / Math.Sqrt(2 * Math.PI * Variance);
    }

    private record struct Moments(double Count, double Sum, double Squares)
    {
        public void Add(Part group, double share)
        {
            double count = share * group.Count;
            Count += count;
            Sum += count * group.Mean;
            Squares += count * ((group.Mean * group.Mean) + group.Variance);
        }
    }
}
