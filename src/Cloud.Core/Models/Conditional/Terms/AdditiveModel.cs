namespace Cloud.Core.Models.Conditional;

/// <summary>
/// An additive model (Hastie and Tibshirani, 1986) by weighted least squares: a constant plus the first k terms of each
/// group of <see cref="NestedTerms"/>. Each k is chosen in turn to minimise n/2 · log(squared error) + k/2 · log n.
/// </summary>
internal sealed class AdditiveModel
{
    /// <summary>
    /// What a nuisance term costs. It is well below ½ log n. Chosen on the generated and the public tables.
    /// </summary>
    public const double NuisanceBits = 2.5;

    /// <summary>A limit on the work of choosing terms, chosen on the generated and the public tables.</summary>
    private const int MostPasses = 3;

    /// <summary>Below this share of the response's squares, what is unexplained is rounding error.</summary>
    private const double LeastUnexplainedShare = 1e-11;

    private readonly int _rows;
    private readonly int _mostTerms;
    private readonly double _termBits;
    private NestedTerms[] _groups;
    private int[] _sizes;
    private int[] _counts;
    private int _choices;
    private (Layout Layout, Func<double, double> DataBits)? _lastChoice;

    /// <param name="groups">The terms to choose from.</param>
    /// <param name="rows">The number of observations, which sets the cost of a term.</param>
    /// <param name="rowsPerTerm">The observations that each term needs.</param>
    public AdditiveModel(IEnumerable<NestedTerms> groups, int rows, int rowsPerTerm)
    {
        _groups = [.. groups];
        _sizes = Array.ConvertAll(_groups, group => Math.Min(group.Start, group.Length));
        _counts = new int[_groups.Length];
        _rows = rows;
        _mostTerms = rows / rowsPerTerm;
        _termBits = Cost.Parameters(1, rows);
    }

    /// <summary>The cost of the terms in use.</summary>
    public double Bits => Enumerable.Range(0, _groups.Length).Sum(i => BitsOf(_groups[i], _counts[i]));

    /// <summary>The terms in use, without the constant.</summary>
    public int TermCount => _counts.Sum();

    /// <summary>Fits the terms in use, and gives the fitted values.</summary>
    public double[] Refit(double[] response, double[] weights)
    {
        Layout layout = Lay(_sizes, response, weights);
        IncludeTermsInUse(layout);
        return Fitted(layout);
    }

    /// <summary>Chooses how many terms of each group to use, and gives the fitted values.</summary>
    /// <param name="response">For each row.</param>
    /// <param name="weights">For each row.</param>
    /// <param name="arePrecisions">The weights are the inverse variances, and not merely in proportion to them.</param>
    public double[] Select(double[] response, double[] weights, bool arePrecisions = false)
    {
        int[] offered = new int[_groups.Length];
        for (int i = 0; i < offered.Length; i++)
        {
            offered[i] = Math.Min(_groups[i].Length, Offered(i));
        }

        _choices++;

        Layout layout = Lay(offered, response, weights);
        double floor = (LeastUnexplainedShare * layout.Matrix.Unexplained) + double.Epsilon;
        double DataBits(double unexplained) =>
            arePrecisions ? Cost.BitsPerNat * unexplained / 2 : _rows / 2.0 * Math.Log2(Math.Max(floor, unexplained));

        IncludeTermsInUse(layout);
        bool changed = true;
        for (int pass = 0; pass < MostPasses && changed; pass++)
        {
            changed = false;
            for (int i = 0; i < _groups.Length; i++)
            {
                int size = BestSize(
                    i,
                    layout.Matrix.Part([.. Enumerable.Range(layout.Firsts[i], offered[i])]),
                    offered[i],
                    DataBits
                );
                changed |= size != _sizes[i];
                Resize(i, size, layout);
            }
        }

        _lastChoice = (layout, DataBits);
        return Fitted(layout);
    }

    /// <summary>
    /// What each parent, and each product of two, added to the fitted values at the last choice of terms.
    /// </summary>
    public List<(NestedTerms Terms, double[] Values)> Contributions()
    {
        Layout layout = _lastChoice!.Value.Layout;
        List<(NestedTerms, double[])> contributions = [];
        for (int i = 0; i < _groups.Length; i++)
        {
            if (_counts[i] > 0 && _groups[i].Parents.First >= 0)
            {
                contributions.Add((_groups[i], Combination(layout, layout.Firsts[i], _sizes[i])));
            }
        }

        return contributions;
    }

    /// <summary>Offers more groups from the next choice of terms on.</summary>
    public void Add(IEnumerable<NestedTerms> groups)
    {
        _groups = [.. _groups, .. groups];
        Array.Resize(ref _sizes, _groups.Length);
        Array.Resize(ref _counts, _groups.Length);
    }

    /// <summary>The bits that the last choice of terms would lose without those of one parent (Wald's test).</summary>
    public double Loss(int parent)
    {
        if (_lastChoice is not var (layout, dataBits))
        {
            return 0;
        }

        List<int> terms = [];
        double saved = 0;
        for (int i = 0; i < _groups.Length; i++)
        {
            if (_groups[i].Parents.First == parent || _groups[i].Parents.Second == parent)
            {
                terms.AddRange(Enumerable.Range(layout.Firsts[i], _sizes[i]));
                saved += BitsOf(_groups[i], _counts[i]);
            }
        }

        SweptMatrix part = layout.Matrix.Part([.. terms]);
        for (int term = 0; term < terms.Count; term++)
        {
            part.Exclude(term);
        }

        return dataBits(part.Unexplained) - dataBits(layout.Matrix.Unexplained) - saved;
    }

    /// <summary>
    /// The cost of a fit grows with the square of the terms on offer, so those that have twice failed are left out.
    /// </summary>
    private int Offered(int group)
    {
        // An unused group is offered only in the first so many choices. Chosen on the generated and the public tables.
        const int OpenChoices = 2;
        if (_sizes[group] == 0)
        {
            return _choices < OpenChoices || _groups[group].IsNuisance ? _groups[group].Tried : 0;
        }

        return Math.Max(_groups[group].Tried, (2 * _sizes[group]) + 2);
    }

    private double BitsOf(NestedTerms group, int count)
    {
        double each = group.IsNuisance ? NuisanceBits : _termBits;
        return count == 0 ? 0 : group.NameBits + (count * each) + Math.Log2(count);
    }

    private int BestSize(int group, SweptMatrix part, int offered, Func<double, double> dataBits)
    {
        for (int term = offered - 1; term >= 0; term--)
        {
            part.Exclude(term);
        }

        int room = _mostTerms - (TermCount - _counts[group]);
        int bestSize = 0;
        double shortest = dataBits(part.Unexplained);
        int count = 0;
        for (int term = 0; term < offered && count < room; term++)
        {
            count += part.Include(term) ? 1 : 0;
            double bits = dataBits(part.Unexplained) + BitsOf(_groups[group], count);
            if (bits < shortest)
            {
                shortest = bits;
                bestSize = term + 1;
            }
        }

        return bestSize;
    }

    private void IncludeTermsInUse(Layout layout)
    {
        for (int i = 0; i < _groups.Length; i++)
        {
            Resize(i, _sizes[i], layout);
        }
    }

    private void Resize(int group, int size, Layout layout)
    {
        int first = layout.Firsts[group];
        for (int term = _sizes[group] - 1; term >= size; term--)
        {
            layout.Matrix.Exclude(first + term);
        }

        _sizes[group] = size;
        _counts[group] = 0;
        for (int term = 0; term < size; term++)
        {
            _counts[group] += layout.Matrix.Include(first + term) ? 1 : 0;
        }
    }

    /// <summary>The constant, so many terms of each group, and the response.</summary>
    private Layout Lay(int[] sizes, double[] response, double[] weights)
    {
        List<double[]> columns = [Vectors.Filled(response.Length, 1)];
        int[] firsts = new int[_groups.Length];
        for (int i = 0; i < _groups.Length; i++)
        {
            firsts[i] = columns.Count;
            for (int term = 0; term < sizes[i]; term++)
            {
                columns.Add(_groups[i][term]);
            }
        }

        var matrix = new SweptMatrix(SparseGram.Of([.. columns, response], weights), columns.Count + 1);
        matrix.Include(0);
        return new Layout(columns, firsts, matrix);
    }

    private static double[] Fitted(Layout layout) => Combination(layout, 0, layout.Terms.Count);

    private static double[] Combination(Layout layout, int first, int count)
    {
        double[] sum = Vectors.Filled(layout.Terms[0].Length, 0);
        for (int term = first; term < first + count; term++)
        {
            double coefficient = layout.Matrix.Coefficient(term);
            if (coefficient != 0)
            {
                Vectors.AddScaled(sum, layout.Terms[term], coefficient);
            }
        }

        return sum;
    }

    /// <summary>The terms on offer, where each group's begin among them, and their inner products.</summary>
    private sealed record Layout(List<double[]> Terms, int[] Firsts, SweptMatrix Matrix);
}
