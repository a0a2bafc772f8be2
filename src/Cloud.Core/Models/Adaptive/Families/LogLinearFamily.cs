namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// P(y | x) ∝ π(y) exp(f(x) y) with a free π, which has logistic, binomial and Poisson regression as special cases
/// (Rathouz and Gao, 2009). For categories with no order, each has its own f: multinomial logistic regression.
/// </summary>
internal static class LogLinearFamily
{
    // The largest table: the cells of the cause, and the levels or categories of the effect. Chosen on the generated
    // and the public pairs.
    private const int MostCells = 96;
    private const int MostLevels = 64;
    private const int MostCategories = 8;

    /// <summary>
    /// Saying that ordered levels are cuts of a measurement: see <see cref="OrderedProbitModel"/>. Chosen on the
    /// generated and the public pairs.
    /// </summary>
    private const double ProbitBits = 1;

    /// <summary>Enough for a scale from 0 to 10. Chosen on the real and the Tübingen pairs.</summary>
    private const int MostRatings = 11;

    /// <summary>Saying that numbered levels have no order. Chosen on the generated and the public pairs.</summary>
    private const double CodesBits = 2;

    // The numbers of coefficients, for an effect with an order and for one without. Chosen on the generated and the
    // public pairs.
    private static readonly int[] SizesForLevels = [2, 3, 4, 6, 9];
    private static readonly int[] SizesForCategories = [2, 3, 4];

    /// <summary>The same in the logarithm of the cause, set by hand. 2 is the log-logistic dose response.</summary>
    private static readonly int[] SizesInLogarithm = [2, 3, 4];

    public static IEnumerable<Fit> Fits(
        Predictor cause,
        LabelPart effect,
        MultinomialCode code,
        CancellationToken cancellation
    )
    {
        IEnumerable<Fit> fits = FitsAsGiven(cause, effect, code, cancellation);
        if (effect.Positions is null || effect.Count == 2 || cause.IsDiscrete)
        {
            return fits;
        }

        // A few numbers may be mere codes of categories. With a discrete cause too, that would be the joint table.
        IEnumerable<Fit> asCodes = FitsAsGiven(cause, effect with { Positions = null }, code, cancellation);
        return fits.Concat(asCodes.Select(fit => fit with { Cost = fit.Cost + new Cost(0, 0, CodesBits) }));
    }

    private static IEnumerable<Fit> FitsAsGiven(
        Predictor cause,
        LabelPart effect,
        MultinomialCode code,
        CancellationToken cancellation
    )
    {
        int mostEffects = effect.Positions is null ? MostCategories : MostLevels;
        bool causeFitsInCells = cause.IsOrdered || cause.LabelCount <= MostCells;
        if (effect.Count > mostEffects || !causeFitsInCells)
        {
            yield break;
        }

        (int[] cellOfRow, Range[] cells) = GroupIntoCells(cause);
        double[] centres = MeansOf(cause.Values, cells);
        int[] labels = Array.ConvertAll(cause.Rows, row => effect.Labels[row]);
        var table = ContingencyTable.Count(cellOfRow, cells.Length, labels, effect.Count);
        foreach (Basis basis in Bases(cause, effect, centres).Concat(LogarithmicBases(cause, cells)))
        {
            cancellation.ThrowIfCancellationRequested();
            var model = new LogLinearModel(table, basis, effect.Positions);
            double data = -Cost.BitsPerNat * model.Maximise();
            int parameters = (basis.Size - 1) * model.FunctionCount;
            double function = basis.ExtraBits + Cost.Parameters(parameters, code.Rows);
            yield return new Fit("LogLinear " + basis.Name, new Cost(data, code.Complexity(effect.Count), function));
            if (effect.Positions is not null && effect.Count is > 2 and <= MostRatings)
            {
                double probit = -Cost.BitsPerNat * new OrderedProbitModel(table, basis).Maximise();
                yield return new Fit(
                    "Ordered probit " + basis.Name,
                    new Cost(probit, code.Complexity(effect.Count), function + ProbitBits)
                );
            }
        }
    }

    private static List<Basis> Bases(Predictor cause, LabelPart effect, double[] centres)
    {
        List<Basis> bases = [];
        bool effectIsOrdered = effect.Positions is not null;
        if (cause.IsOrdered)
        {
            int[] sizes = effectIsOrdered ? SizesForLevels : SizesForCategories;
            bases.AddRange(sizes.Where(size => size < centres.Length).Select(size => Basis.Spline(centres, size)));
        }

        // With two effects, or categories, a free f for each level would be the joint table under another name.
        if (cause.IsDiscrete && effectIsOrdered && effect.Count > 2 && centres.Length > 1)
        {
            int[] cells = [.. Enumerable.Range(0, centres.Length)];
            double extraBits = cause.IsOrdered ? Predictor.LevelsInsteadOfCurveBits : 0;
            bases.Add(Basis.Levels("Levels", cells, cells.Length, extraBits));
        }

        return bases;
    }

    private static IEnumerable<Basis> LogarithmicBases(Predictor cause, Range[] cells)
    {
        if (cause.Logarithms() is not { } logarithms)
        {
            return [];
        }

        double[] centres = MeansOf(logarithms, cells);
        return SizesInLogarithm.Where(size => size < centres.Length).Select(size => Basis.LogSpline(centres, size));
    }

    private static double[] MeansOf(double[] values, Range[] cells) =>
        Array.ConvertAll(cells, cell => values[cell].Average());

    /// <summary>Neighbouring causes share a cell. Gives the cell of each row, and the rows of each cell.</summary>
    private static (int[] CellOfRow, Range[] Cells) GroupIntoCells(Predictor cause)
    {
        int n = cause.Rows.Length;
        int leastRows = cause.LabelCount <= MostCells ? 1 : (n + MostCells - 1) / MostCells;
        int[] cellOfRow = new int[n];
        List<Range> cells = [];
        int start = 0;
        while (start < n)
        {
            // Tied causes stay in one cell.
            int end = Math.Min(n, start + leastRows);
            while (end < n && cause.Labels[end] == cause.Labels[end - 1])
            {
                end++;
            }

            cellOfRow.AsSpan(start..end).Fill(cells.Count);
            cells.Add(start..end);
            start = end;
        }

        return (cellOfRow, [.. cells]);
    }
}
