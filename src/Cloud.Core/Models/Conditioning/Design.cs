using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Cloud.Core.Columns;

namespace Cloud.Core.Models.Conditioning;

/// <summary>Terms that could join a design, made orthonormal to it, and the bits they would save net of their cost.</summary>
internal sealed record Extension(double[][] Terms, double Saving);

/// <summary>A least-squares fit that grows a few terms at a time (Gram-Schmidt), so that each addition can be priced.</summary>
internal sealed class Design
{
    /// <summary>What a term costs when it only removes a nuisance. It is well below ½ log n, because a nuisance left in makes a false link.</summary>
    public const double NuisanceBits = 2.5;

    private readonly List<double[]> _terms;
    private readonly double[] _target;

    // The residual of the target with its outliers pulled in, and what was pulled off them.
    private readonly double[] _residual;
    private readonly double[] _excess;

    public Design(double[] target)
        : this(
            target,
            [
                [.. Enumerable.Repeat(1 / Math.Sqrt(target.Length), target.Length)],
            ]
        ) { }

    private Design(double[] target, List<double[]> terms)
    {
        (_target, _terms, _residual, _excess) = (target, terms, [.. target], new double[target.Length]);
        Remove(_residual, _terms);
    }

    public int Rows => _target.Length;

    /// <summary>Whether anything beyond the constant has been added.</summary>
    public bool HasTerms => _terms.Count > 1;

    public double[] Residual => Combine(_residual, _excess, 1);

    public double[] Fitted => Combine(_target, Residual, -1);

    /// <summary>The same terms, fitted to another target or to a copy of this one.</summary>
    public Design For(double[]? target = null) => new(target ?? _target, [.. _terms]);

    /// <summary>The best first few of <paramref name="terms"/>. Terms that add nothing new are passed over.</summary>
    /// <param name="terms">In order of preference.</param>
    /// <param name="cost">The bits for so many of them.</param>
    public Extension Price(IEnumerable<double[]> terms, Func<int, double> cost)
    {
        List<double[]> added = [];
        double before = Dot(_residual, _residual),
            after = before,
            best = double.NegativeInfinity;
        int bestCount = 0;
        foreach (double[] original in terms.TakeWhile(_ => (_terms.Count + added.Count) * 2 < Rows))
        {
            double[] term = [.. original];
            Remove(term, _terms);
            Remove(term, added);
            double length = Math.Sqrt(Dot(term, term));
            if (!(length > 1e-6 * Math.Sqrt(Dot(original, original))))
            {
                continue;
            }

            for (int row = 0; row < term.Length; row++)
            {
                term[row] /= length;
            }

            added.Add(term);
            after = Math.Max(before * 1e-12, after - Math.Pow(Dot(added[^1], _residual), 2));
            double saving =
                ((Rows - _terms.Count - (added.Count / 2.0)) / 2 * Math.Log2(before / after)) - cost(added.Count);
            (best, bestCount) = saving > best ? (saving, added.Count) : (best, bestCount);
        }

        return new Extension([.. added.Take(bestCount)], best);
    }

    /// <summary>A quick lower estimate of what terms would save, as it ignores their overlap with the design. For choosing which to price.</summary>
    public double Glance(IEnumerable<double[]> terms) =>
        new Design(_residual).Price(terms, count => count * NuisanceBits).Saving;

    public void Add(Extension extension)
    {
        _terms.AddRange(extension.Terms);
        Remove(_residual, extension.Terms);
    }

    /// <summary>Adds as many of the terms as pay for themselves, and tells whether any did.</summary>
    public bool Offer(IEnumerable<double[]> terms, double bitsEach = NuisanceBits, double fixedBits = 1)
    {
        Extension extension = Price(terms, count => fixedBits + (count * bitsEach));
        if (extension.Saving > 0)
        {
            Add(extension);
        }

        return extension.Saving > 0;
    }

    public void Force(IEnumerable<double[]> terms) => Add(Price(terms, count => -count));

    /// <summary>Refits with far residuals pulled in (Huber's pseudo-observations), so that a few spikes cannot bend the fit.</summary>
    public void Tame()
    {
        for (int step = 0; step < 8; step++)
        {
            double[] residual = Residual;
            double[] sizes = Array.ConvertAll(residual, Math.Abs);
            double limit = 4 * Quantile.Select(sizes, 3 * Rows / 4);
            if (limit <= 0 || (step == 0 && sizes.Max() <= limit))
            {
                return;
            }

            for (int row = 0; row < Rows; row++)
            {
                _residual[row] = Math.Clamp(residual[row], -limit, limit);
                _excess[row] = residual[row] - _residual[row];
            }

            Remove(_residual, _terms);
        }
    }

    private static double[] Combine(double[] a, double[] b, double sign)
    {
        double[] result = new double[a.Length];
        for (int row = 0; row < a.Length; row++)
        {
            result[row] = a[row] + (sign * b[row]);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector256<double>> Lanes(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values);

    /// <summary>Always four lanes, in hardware or not, so that the sum is the same on every machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(double[] a, double[] b)
    {
        ReadOnlySpan<Vector256<double>> left = Lanes(a),
            right = Lanes(b)[..left.Length];
        Vector256<double> even = default,
            odd = default;
        int block = 0;
        for (; block + 1 < left.Length; block += 2)
        {
            even += left[block] * right[block];
            odd += left[block + 1] * right[block + 1];
        }

        double sum = even[0] + even[1] + even[2] + even[3] + odd[0] + odd[1] + odd[2] + odd[3];
        for (int i = 4 * block; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Remove(double[] values, IReadOnlyList<double[]> directions)
    {
        foreach (double[] direction in directions)
        {
            double along = Dot(values, direction);
            Span<Vector256<double>> target = Lanes(values),
                source = Lanes(direction)[..target.Length];
            for (int block = 0; block < target.Length; block++)
            {
                target[block] -= source[block] * along;
            }

            for (int i = 4 * target.Length; i < values.Length; i++)
            {
                values[i] -= direction[i] * along;
            }
        }
    }
}
