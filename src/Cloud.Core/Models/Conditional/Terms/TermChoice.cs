namespace Cloud.Core.Models.Conditional;

/// <summary>
/// Chooses, by BIC, the terms with which each of some columns enters one additive regression. A column keeps a term
/// that pays either on its own or beside the other columns.
/// </summary>
internal static class TermChoice
{
    /// <param name="table">The columns' values.</param>
    /// <param name="rows">Those of the response.</param>
    /// <param name="response">For each of the rows.</param>
    /// <param name="inputs">Each column, at the lag that its curve is of.</param>
    /// <param name="cancellation">Checked for each column.</param>
    public static double[][][] For(
        CodedTable table,
        RowSet rows,
        double[] response,
        LaggedColumn[] inputs,
        CancellationToken cancellation
    )
    {
        WithinGroups? within = Array.Exists(inputs, input => table.IsAbsorbed(input.Column))
            ? table.Within(rows)
            : null;
        var alone = new IncrementalLeastSquares(response);
        var together = new IncrementalLeastSquares(response);
        together.Force(inputs.Select(input => rows.Take(table.Parent(input.Column).Linear, input.Lag)));

        double[][] Paying(IEnumerable<double[]> nested, int least)
        {
            double[][] terms = [.. within is null ? nested : nested.Select(within.Deviations)];
            int count = Math.Max(alone.PayingCount(terms), together.PayingCount(terms));
            return [.. terms.Take(Math.Max(least, count))];
        }

        double[][] TermsOf(LaggedColumn input)
        {
            cancellation.ThrowIfCancellationRequested();
            if (table.IsAbsorbed(input.Column))
            {
                return [within!.Means(response)];
            }

            ParentColumn column = table.Parent(input.Column);
            var terms = new ParentTerms(column, rows, input.Lag);
            IEnumerable<double[]> lags = Enumerable
                .Range(0, table.MaxLag + 1)
                .Select(lag => rows.Take(column.Linear, lag));
            double[][] chosen =
            [
                .. Paying(terms.CurveTerms, least: 1),
                .. column.Present.IsText ? terms.StateTerms : Paying(terms.StateTerms, least: 0),
                .. table.MaxLag > 0 ? Paying(lags, least: 0) : [],
            ];
            together.Force(chosen);
            return chosen;
        }

        return Array.ConvertAll(inputs, TermsOf);
    }
}
