using SpecialFunctions = MathNet.Numerics.SpecialFunctions;

namespace Cloud.Core.Models.Conditional;

/// <summary>
/// Nested dichotomies (Fox, 1997; Frank and Kramer, 2004): the chance of a label is the product of the chances of the
/// yes-or-no splits that lead to it, each a logistic regression on the parents. A later split may reuse the log odds of
/// the one before, so thresholds of one hidden quantity cost little.
/// </summary>
internal sealed class NestedDichotomies
{
    /// <summary>
    /// With more categories, naming their order would cost more than it saves. Chosen on the generated and the public
    /// tables.
    /// </summary>
    public const int MostOrderedCategories = 12;

    // Only the first questions keep their gradients: a limit on work, chosen on the generated and the public tables.
    private const int MostGradients = 3;

    /// <summary>A question with fewer rows gets no regression. Chosen on the generated and the public tables.</summary>
    private const int LeastRows = 12;

    /// <summary>Saying whether a question uses the parents.</summary>
    private const double UseBits = 1;

    private readonly LabelCells _cells;
    private readonly Func<int[], IEnumerable<NestedTerms>> _termsAt;
    private readonly int[] _places;
    private readonly double[] _below;
    private readonly double[] _own;
    private readonly List<double[]> _gradients = [];
    private readonly List<LogisticRegression> _fits = [];

    /// <param name="cells">The rows.</param>
    /// <param name="labelCount">The number of labels.</param>
    /// <param name="isOrdered">The labels have an order of their own.</param>
    /// <param name="termsAt">The terms at some of the child's rows.</param>
    public NestedDichotomies(
        LabelCells cells,
        int labelCount,
        bool isOrdered,
        Func<int[], IEnumerable<NestedTerms>> termsAt
    )
    {
        _cells = cells;
        _termsAt = termsAt;
        _below = new double[cells.Count];
        _own = Vectors.Filled(cells.Count, 1);
        _places = [.. Enumerable.Range(0, labelCount)];
        int[] all = [.. Enumerable.Range(0, cells.Count)];
        if (!isOrdered && labelCount <= MostOrderedCategories)
        {
            _places = LearnPlaces(all, labelCount);
            Change = new Cost(0, 0, (Cost.BitsPerNat * SpecialFunctions.FactorialLn(labelCount)) - 1);
        }

        Ask(all, 0, labelCount, null);
    }

    /// <summary>The length less that of the labels on their own.</summary>
    public Cost Change { get; private set; }

    public double[][] Gradients() => [.. _gradients.Select(_cells.ByRow)];

    public double Loss(int parent) => _fits.Sum(fit => fit.Loss(parent));

    public double[] Noise(SeededRandom random) => LabelCells.Noise(_cells.OfRow, _below, _own, random);

    /// <summary>Orders categories along the log odds that tell the two commonest apart.</summary>
    private int[] LearnPlaces(int[] all, int labelCount)
    {
        double[] outcomes = Array.ConvertAll(all, cell => _cells.Labels[cell] == 1 ? 1.0 : 0);
        double[] counts = Array.ConvertAll(all, cell => _cells.Labels[cell] <= 1 ? (double)_cells.Sizes[cell] : 0);
        double[] logOdds = new LogisticRegression(outcomes, counts, _termsAt(_cells.FirstRows)).LogOdds;
        double[] sums = new double[labelCount];
        double[] sizes = new double[labelCount];
        foreach (int cell in all)
        {
            sums[_cells.Labels[cell]] += _cells.Sizes[cell] * logOdds[cell];
            sizes[_cells.Labels[cell]] += _cells.Sizes[cell];
        }

        int[] order = [.. Enumerable.Range(0, labelCount).OrderBy(label => Math.Round(sums[label] / sizes[label], 6))];
        return Sorting.PlacesIn(order);
    }

    /// <summary>
    /// Codes the cells whose labels have the places from <paramref name="low"/> up to <paramref name="high"/>.
    /// </summary>
    private void Ask(int[] cells, int low, int high, double[]? earlierLogOdds)
    {
        if (high - low < 2)
        {
            return;
        }

        int cut = MiddleCut(cells, low, high);
        double[] outcomes = Array.ConvertAll(cells, cell => PlaceOf(cell) >= cut ? 1.0 : 0);
        double[] counts = Array.ConvertAll(cells, cell => (double)_cells.Sizes[cell]);
        LogisticRegression? fit = Vectors.Sum(counts) < LeastRows ? null : Fit(cells, outcomes, counts, earlierLogOdds);
        _fits.AddRange(fit is null ? [] : [fit]);
        double share = Vectors.Dot(outcomes, counts) / Vectors.Sum(counts);
        Record(cells, outcomes, fit?.Chances ?? Vectors.Filled(cells.Length, share));
        Change += fit is null ? default : fit.Change + new Cost(0, 0, UseBits);

        double[]? logOdds = fit?.Change.Bits < 0 ? fit.LogOdds : null;
        foreach ((int from, int to) in (ReadOnlySpan<(int, int)>)[(low, cut), (cut, high)])
        {
            int[] kept =
            [
                .. Enumerable.Range(0, to - from > 1 ? cells.Length : 0).Where(i => outcomes[i] > 0 == (from == cut)),
            ];
            Ask(cells.At(kept), from, to, logOdds?.At(kept));
        }
    }

    private LogisticRegression Fit(int[] cells, double[] outcomes, double[] counts, double[]? earlierLogOdds)
    {
        IEnumerable<NestedTerms> groups = _termsAt(_cells.FirstRows.At(cells));
        if (earlierLogOdds is not null)
        {
            var earlier = new NestedTerms(1, _ => earlierLogOdds) { Start = 1 };
            groups = groups.Select(group => group.StartingEmpty()).Prepend(earlier);
        }

        return new LogisticRegression(outcomes, counts, groups);
    }

    private int PlaceOf(int cell) => _places[_cells.Labels[cell]];

    /// <summary>The place that splits the rows most evenly.</summary>
    private int MiddleCut(int[] cells, int low, int high)
    {
        int[] before = new int[high - low + 1];
        foreach (int cell in cells)
        {
            before[PlaceOf(cell) - low + 1] += _cells.Sizes[cell];
        }

        for (int i = 1; i < before.Length; i++)
        {
            before[i] += before[i - 1];
        }

        return low + Enumerable.Range(1, high - low - 1).MinBy(i => Math.Abs((2 * before[i]) - before[^1]));
    }

    [MethodImpl(Compile.HotLoop)]
    private void Record(int[] cells, double[] outcomes, double[] chances)
    {
        double[]? gradient = _gradients.Count < MostGradients ? new double[_cells.Count] : null;
        for (int i = 0; i < cells.Length; i++)
        {
            int cell = cells[i];
            _below[cell] += outcomes[i] * _own[cell] * (1 - chances[i]);
            _own[cell] *= outcomes[i] > 0 ? chances[i] : 1 - chances[i];
            if (gradient is not null)
            {
                gradient[cell] = outcomes[i] - chances[i];
            }
        }

        if (gradient is not null)
        {
            _gradients.Add(gradient);
        }
    }
}
