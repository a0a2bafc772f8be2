namespace Cloud.Core.Codes.Densities;

/// <summary>A mixture of Gaussians, which suits clusters. EM runs on small groups of neighbouring values, so its cost hardly grows with the rows.</summary>
internal sealed class GaussianMixture
{
    private const int MostComponents = 8;
    private const int Groups = 48;
    private readonly int _rows;
    private readonly Part[] _groups;
    private readonly double _leastVariance;

    private GaussianMixture(double[] sorted)
    {
        _rows = sorted.Length;
        double spread = sorted[_rows - 1 - (_rows / 50)] - sorted[_rows / 50];
        _leastVariance = spread * spread * 1e-6;
        List<Part> groups = [];
        for (int start = 0, end; start < _rows; start = end)
        {
            double sum = 0,
                squares = 0;
            for (
                end = start;
                end < _rows && (end - start) * Groups < _rows && (sorted[end] - sorted[start]) * Groups <= spread;
                end++
            )
            {
                double d = sorted[end] - sorted[start];
                (sum, squares) = (sum + d, squares + (d * d));
            }

            int count = end - start;
            groups.Add(
                new Part(count, sorted[start] + (sum / count), Math.Max(0, (squares - (sum * sum / count)) / count))
            );
        }

        _groups = [.. groups];
    }

    public static Cost Of(double[] sorted)
    {
        var mixture = new GaussianMixture(sorted);
        Part[] parts = mixture.Blocks(1),
            chosen = [];
        double shortest = double.PositiveInfinity;
        for (int count = 2, worse = 0; count <= MostComponents && count * 15 <= sorted.Length && worse < 2; count++)
        {
            // Two starts: equal blocks of the rows, and the last fit with its broadest part split.
            Part[] blocks = mixture.Blocks(count),
                split = Split(parts);
            parts = mixture.Improve(blocks, 4) > mixture.Improve(split, 4) ? blocks : split;
            double bits = (-Cost.BitsPerNat * mixture.Improve(parts, 25)) + Complexity(count, sorted.Length);
            (shortest, chosen, worse) = bits < shortest ? (bits, parts, 0) : (shortest, chosen, worse + 1);
        }

        return chosen.Length == 0
            ? Cost.Infinite
            : new Cost(-Cost.BitsPerNat * LogLikelihood(sorted, chosen), Complexity(chosen.Length, sorted.Length));
    }

    private static double Complexity(int count, int rows) =>
        Cost.Parameters((3 * count) - 1, rows) + IntegerCode.Bits(count - 1);

    private static Part[] Split(Part[] parts)
    {
        int at = Array.IndexOf(parts, parts.MaxBy(part => part.Count * Math.Sqrt(part.Variance)));
        (double count, double mean, double variance) = parts[at];
        return
        [
            .. parts[..at],
            new(count / 2, mean - (0.2 * Math.Sqrt(variance)), variance * 0.3),
            new(count / 2, mean + (0.2 * Math.Sqrt(variance)), variance * 1.6),
            .. parts[(at + 1)..],
        ];
    }

    private static double LogLikelihood(double[] values, Part[] parts)
    {
        double[] peaks = Array.ConvertAll(parts, part =>
            part.Count / values.Length / Math.Sqrt(2 * Math.PI * part.Variance)
        );
        double sum = 0;
        foreach (double value in values)
        {
            double density = 0;
            for (int k = 0; k < parts.Length; k++)
            {
                double exponent = (value - parts[k].Mean) * (value - parts[k].Mean) / (2 * parts[k].Variance);
                density += exponent < 40 || density == 0 ? peaks[k] * Math.Exp(-exponent) : 0;
            }

            sum += Math.Log(density);
        }

        return sum;
    }

    private Part[] Blocks(int count)
    {
        var moments = new Moments[count];
        double before = 0;
        foreach (Part group in _groups)
        {
            moments[(int)((before + (group.Count / 2)) * count / _rows)].Add(group, 1);
            before += group.Count;
        }

        return Array.ConvertAll(moments, Estimate);
    }

    /// <summary>One imagined value of the least variance keeps a component from collapsing onto a point.</summary>
    private Part Estimate(Moments moments)
    {
        double count = moments.Count + 1e-9,
            mean = moments.Sum / count;
        return new Part(
            count,
            mean,
            Math.Max(0, (moments.Squares / count) - (mean * mean))
                + (_leastVariance * (1 + (1000 / (count * count + 1))))
        );
    }

    /// <summary>EM steps in place. Returns the lower bound on the log-likelihood that treating each group as a whole gives.</summary>
    private double Improve(Part[] parts, int steps)
    {
        Span<double> offsets = stackalloc double[parts.Length],
            rates = stackalloc double[parts.Length],
            shares = stackalloc double[parts.Length];
        Span<Moments> moments = stackalloc Moments[parts.Length];
        double bound = double.NegativeInfinity;
        for (int step = 0; step < steps; step++)
        {
            for (int k = 0; k < parts.Length; k++)
            {
                (offsets[k], rates[k], moments[k]) = (
                    Math.Log(parts[k].Count / _rows / Math.Sqrt(2 * Math.PI * parts[k].Variance)),
                    0.5 / parts[k].Variance,
                    default
                );
            }

            double total = 0;
            foreach (Part group in _groups)
            {
                double top = double.NegativeInfinity,
                    sum = 0;
                for (int k = 0; k < parts.Length; k++)
                {
                    shares[k] =
                        offsets[k]
                        - (rates[k] * (((group.Mean - parts[k].Mean) * (group.Mean - parts[k].Mean)) + group.Variance));
                    top = shares[k] > top ? shares[k] : top;
                }

                for (int k = 0; k < parts.Length; k++)
                {
                    sum += shares[k] =
                        shares[k] == top ? 1
                        : shares[k] < top - 25 ? 0
                        : Math.Exp(shares[k] - top);
                }

                total += group.Count * (top + Math.Log(sum));
                for (int k = 0; k < parts.Length; k++)
                {
                    moments[k].Add(group, shares[k] / sum);
                }
            }

            for (int k = 0; k < parts.Length; k++)
            {
                parts[k] = Estimate(moments[k]);
            }

            if (!(total > bound + 0.05))
            {
                return total;
            }

            bound = total;
        }

        return bound;
    }

    /// <summary>A group of values, or a component.</summary>
    private readonly record struct Part(double Count, double Mean, double Variance);

    private record struct Moments(double Count, double Sum, double Squares)
    {
        public void Add(Part group, double share)
        {
            double count = share * group.Count;
            (Count, Sum, Squares) = (
                Count + count,
                Sum + (count * group.Mean),
                Squares + (count * ((group.Mean * group.Mean) + group.Variance))
            );
        }
    }
}
