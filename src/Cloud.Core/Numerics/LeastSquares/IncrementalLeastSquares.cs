namespace Cloud.Core.Numerics;

/// <summary>
/// Least squares by Gram-Schmidt, a few terms at a time. Terms that take the squared error from E to E' save (degrees
/// of freedom) / 2 · log(E / E') bits. It stands beside <see cref="SweptMatrix"/> for speed: it prices a term without
/// the inner products of all the others.
/// </summary>
internal sealed class IncrementalLeastSquares
{
    /// <summary>Terms may take up to half of the degrees of freedom. Not fitted to data.</summary>
    private const int LeastRowsPerTerm = 2;

    /// <summary>A term adds nothing new unless more than this share of its length lies outside the design.</summary>
    private const double LeastNewShare = 1e-6;

    /// <summary>The share of the squared error that even a perfect fit leaves, so that its saving is finite.</summary>
    private const double LeastErrorShare = 1e-12;

    private readonly List<double[]> _terms;
    private readonly double[] _target;
    private readonly double[] _residual;

    public IncrementalLeastSquares(double[] target)
    {
        _target = target;
        _terms = [Vectors.Filled(target.Length, 1 / Math.Sqrt(target.Length))];
        _residual = [.. target];
        ProjectOut(_residual, _terms);
    }

    public int Rows => _target.Length;

    public double[] Residual => [.. _residual];

    public double[] Fitted => Vectors.Difference(_target, _residual);

    /// <summary>The best first few of <paramref name="terms"/>. Terms that add nothing new are passed over.</summary>
    /// <param name="terms">In order of preference.</param>
    /// <param name="cost">The bits for so many of them.</param>
    public TermAddition Price(IEnumerable<double[]> terms, Func<int, double> cost)
    {
        List<double[]> added = [];
        double errorBefore = Vectors.Dot(_residual, _residual);
        double errorAfter = errorBefore;
        double bestSaving = double.NegativeInfinity;
        int bestCount = 0;
        int offered = 0;
        int bestOffered = 0;
        foreach (double[] original in terms)
        {
            offered++;
            if ((_terms.Count + added.Count) * LeastRowsPerTerm >= Rows)
            {
                break;
            }

            if (Orthonormalise(original, added) is not { } term)
            {
                continue;
            }

            added.Add(term);
            double explained = Math.Pow(Vectors.Dot(term, _residual), 2);
            errorAfter = Math.Max(errorBefore * LeastErrorShare, errorAfter - explained);

            // The degrees of freedom are the mean of those before and after the addition.
            double degreesOfFreedom = Rows - _terms.Count - (added.Count / 2.0);
            double saving = (degreesOfFreedom / 2 * Math.Log2(errorBefore / errorAfter)) - cost(added.Count);
            if (saving > bestSaving)
            {
                bestSaving = saving;
                bestCount = added.Count;
                bestOffered = offered;
            }
        }

        return new TermAddition([.. added.Take(bestCount)], bestSaving, bestOffered);
    }

    /// <summary>How many of the first terms it pays to add, at log(n) / 2 bits for each that is new.</summary>
    public int PayingCount(double[][] terms)
    {
        TermAddition best = Price(terms, count => count * Math.Log2(Rows) / 2);
        return best.Saving > 0 ? best.Offered : 0;
    }

    public void Add(TermAddition extension)
    {
        _terms.AddRange(extension.Terms);
        ProjectOut(_residual, extension.Terms);
    }

    /// <summary>Adds the terms if they save more than so many bits, and tells whether they did.</summary>
    public bool Offer(IEnumerable<double[]> terms, double bits)
    {
        TermAddition extension = Price(terms, _ => bits);
        bool pays = extension.Saving > 0;
        if (pays)
        {
            Add(extension);
        }

        return pays;
    }

    /// <summary>Adds the terms whether or not they pay: at a negative cost, more of them is always better.</summary>
    public void Force(IEnumerable<double[]> terms) => Add(Price(terms, count => -count));

    /// <summary>Subtracts, in place, the part of the values that lies along each of the unit directions.</summary>
    private static void ProjectOut(double[] values, IReadOnlyList<double[]> directions)
    {
        foreach (double[] direction in directions)
        {
            Vectors.AddScaled(values, direction, -Vectors.Dot(values, direction));
        }
    }

    private static double Length(double[] values) => Math.Sqrt(Vectors.Dot(values, values));

    /// <summary>The part of a term that the design and the added terms lack, at unit length; null if none.</summary>
    private double[]? Orthonormalise(double[] original, List<double[]> added)
    {
        double[] term = Vectors.Copy(original);
        ProjectOut(term, _terms);
        ProjectOut(term, added);
        double length = Length(term);
        bool isNew = length > LeastNewShare * Length(original);
        if (!isNew)
        {
            return null;
        }

        Vectors.Map(term, term, term, new Scaled(1 / length));
        return term;
    }
}
