using Cloud.Core.Columns;

namespace Cloud.Core.Inference.Effects;

/// <summary>The terms of one column in a least-squares fit. A row is a blend of two neighbouring ones.</summary>
/// <param name="Count">How many terms there are.</param>
/// <param name="Lower">For each row, the first of its two terms.</param>
/// <param name="UpperShare">For each row, the weight of the second. The first has the rest.</param>
internal sealed record SparseTerms(int Count, int[] Lower, double[] UpperShare)
{
    /// <summary>The commonest categories get a term each; the rest share one.</summary>
    private const int MostCategories = 200;

    /// <summary>A term for each category, or a broken line. A missing value has a term of its own.</summary>
    public static SparseTerms Of(Column column, int segments) =>
        column.Kind == ValueKind.Text ? Categories(column.Values) : BrokenLine(column.Values, segments);

    /// <summary>A curve that is straight between knots.</summary>
    public static SparseTerms BrokenLine(double[] values, int segments)
    {
        double[] knots = Knots(values, segments);
        int missing = knots.Length;
        var terms = new SparseTerms(missing + 2, new int[values.Length], new double[values.Length]);
        for (int row = 0; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]) || knots.Length < 2)
            {
                terms.Lower[row] = double.IsNaN(values[row]) ? missing : 0;
                continue;
            }

            int lower = 0;
            while (lower < knots.Length - 2 && knots[lower + 1] <= values[row])
            {
                lower++;
            }

            terms.Lower[row] = lower;
            terms.UpperShare[row] = (values[row] - knots[lower]) / (knots[lower + 1] - knots[lower]);
        }

        return terms;
    }

    /// <summary>Categories must be numbered from the commonest.</summary>
    private static SparseTerms Categories(double[] values)
    {
        int[] lower = Array.ConvertAll(values, value =>
            double.IsNaN(value) ? 0 : 1 + (int)Math.Min(value, MostCategories)
        );
        return new SparseTerms(lower.Max() + 2, lower, new double[values.Length]);
    }

    /// <summary>Every value if there are few. Otherwise quantiles, which are closer in the tails.</summary>
    private static double[] Knots(double[] values, int segments)
    {
        double[] present = Array.FindAll(values, value => !double.IsNaN(value));
        if (present.Length == 0)
        {
            return [];
        }

        (double[] levels, int[] counts, _) = Ranking.Of(present);
        if (levels.Length <= segments + 1)
        {
            return levels;
        }

        List<double> knots = [];
        int level = 0;
        int passed = counts[0];
        for (int knot = 0; knot <= segments; knot++)
        {
            double share = (1 - Math.Cos(Math.PI * knot / segments)) / 2;
            while (passed <= Math.Round(share * (present.Length - 1)))
            {
                passed += counts[++level];
            }

            knots.Add(levels[level]);
        }

        return [.. knots.Distinct()];
    }
}
