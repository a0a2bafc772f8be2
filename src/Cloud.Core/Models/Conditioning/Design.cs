using Cloud.Core.Columns;

namespace Cloud.Core.Models.Conditioning;

/// <summary>
/// A least-squares fit that grows a few terms at a time (Gram-Schmidt), so that each addition can be priced.
/// </summary>
internal sealed class Design
{
    /// <summary>
    /// What a term costs when it only removes a nuisance. It is well below ½ log n, because a nuisance left in makes a
    /// false link.
    /// </summary>
    public const double NuisanceBits = 2.5;

    private const int LeastRowsPerTerm = 2;

    /// <summary>A term adds nothing new unless more than this share of its length lies outside the design.</summary>
    private const double LeastNewShare = 1e-6;

    /// <summary>The share of the squared error that even a perfect fit leaves, so that its saving is finite.</summary>
    private const double LeastErrorShare = 1e-12;

    private const int TamingRounds = 8;

    /// <summary>A residual is far beyond this many times the upper quartile of the residuals' sizes.</summary>
    private const int FarQuartiles = 4;

    private readonly List<double[]> _terms;
    private readonly double[] _target;

    // The residual of the target with its outliers pulled in, and what was pulled off them.
    private readonly double[] _residual;
    private readonly double[] _excess;

    public Design(double[] target)
        : this(target, [ConstantTerm(target.Length)]) { }

    private Design(double[] target, List<double[]> terms)
    {
        _target = target;
        _terms = terms;
        _residual = [.. target];
        _excess = new double[target.Length];
        VectorMath.ProjectOut(_residual, _terms);
    }

    public int Rows => _target.Length;

    /// <summary>Whether anything beyond the constant has been added.</summary>
    public bool HasTerms => _terms.Count > 1;

    public double[] Residual => VectorMath.AddScaled(_residual, _excess, 1);

    public double[] Fitted => VectorMath.AddScaled(_target, Residual, -1);

    /// <summary>The same terms, fitted to another target or to a copy of this one.</summary>
    public Design For(double[]? target = null) => new(target ?? _target, [.. _terms]);

    /// <summary>The best first few of <paramref name="terms"/>. Terms that add nothing new are passed over.</summary>
    /// <param name="terms">In order of preference.</param>
    /// <param name="cost">The bits for so many of them.</param>
    public Extension Price(IEnumerable<double[]> terms, Func<int, double> cost)
    {
        List<double[]> added = [];
        double errorBefore = VectorMath.Dot(_residual, _residual);
        double errorAfter = errorBefore;
        double bestSaving = double.NegativeInfinity;
        int bestCount = 0;
        foreach (double[] original in terms)
        {
            if ((_terms.Count + added.Count) * LeastRowsPerTerm >= Rows)
            {
                break;
            }

            if (Orthonormalise(original, added) is not { } term)
            {
                continue;
            }

            added.Add(term);
            double explained = Math.Pow(VectorMath.Dot(term, _residual), 2);
            errorAfter = Math.Max(errorBefore * LeastErrorShare, errorAfter - explained);

            // The degrees of freedom are the mean of those before and after the addition.
            double freedom = Rows - _terms.Count - (added.Count / 2.0);
            double saving = (freedom / 2 * Math.Log2(errorBefore / errorAfter)) - cost(added.Count);
            if (saving > bestSaving)
            {
                bestSaving = saving;
                bestCount = added.Count;
            }
        }

        return new Extension([.. added.Take(bestCount)], bestSaving);
    }

    /// <summary>
    /// A quick lower estimate of what terms would save, as it ignores their overlap with the design. For choosing which
    /// to price.
    /// </summary>
    public double Glance(IEnumerable<double[]> terms) =>
        new Design(_residual).Price(terms, count => count * NuisanceBits).Saving;

    public void Add(Extension extension)
    {
        _terms.AddRange(extension.Terms);
        VectorMath.ProjectOut(_residual, extension.Terms);
    }

    /// <summary>Adds as many of the terms as pay for themselves, and tells whether any did.</summary>
    public bool Offer(IEnumerable<double[]> terms, double bitsEach = NuisanceBits, double fixedBits = 1)
    {
        Extension extension = Price(terms, count => fixedBits + (count * bitsEach));
        bool pays = extension.Saving > 0;
        if (pays)
        {
            Add(extension);
        }

        return pays;
    }

    /// <summary>Adds the terms whether or not they pay: at a negative cost, more of them is always better.</summary>
    public void Force(IEnumerable<double[]> terms) => Add(Price(terms, count => -count));

    /// <summary>
    /// Refits with far residuals pulled in (Huber's pseudo-observations), so that a few spikes cannot bend the fit.
    /// </summary>
    public void Tame()
    {
        for (int round = 0; round < TamingRounds; round++)
        {
            double[] residual = Residual;
            double[] sizes = Array.ConvertAll(residual, Math.Abs);
            double upperQuartile = Quantile.Select(sizes, 3 * Rows / 4);
            double limit = FarQuartiles * upperQuartile;
            if (limit <= 0 || (round == 0 && sizes.Max() <= limit))
            {
                return;
            }

            for (int row = 0; row < Rows; row++)
            {
                _residual[row] = Math.Clamp(residual[row], -limit, limit);
                _excess[row] = residual[row] - _residual[row];
            }

            VectorMath.ProjectOut(_residual, _terms);
        }
    }

    private static double[] ConstantTerm(int rows) => [.. Enumerable.Repeat(1 / Math.Sqrt(rows), rows)];

    /// <summary>The part of a term that the design and the added terms lack, at unit length; null if none.</summary>
    private double[]? Orthonormalise(double[] original, List<double[]> added)
    {
        double[] term = [.. original];
        VectorMath.ProjectOut(term, _terms);
        VectorMath.ProjectOut(term, added);
        double length = VectorMath.Length(term);
        bool isNew = length > LeastNewShare * VectorMath.Length(original);
        if (!isNew)
        {
            return null;
        }

        for (int row = 0; row < term.Length; row++)
        {
            term[row] /= length;
        }

        return term;
    }
}
