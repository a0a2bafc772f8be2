using Cloud.Core.Metrics;

namespace Cloud.Core.Models.Conditional;

/// <summary>The trend and the cycles of one series, each summed up in a value for every row.</summary>
/// <param name="Wave">The part of the series that time alone predicts.</param>
/// <param name="Forecast">What time and the last two steps predict.</param>
internal sealed record Seasonality(double[] Wave, double[] Forecast)
{
    /// <summary>
    /// A shorter series is not searched for cycles. Chosen on the generated series and the monitoring sets.
    /// </summary>
    private const int LeastRows = 20;

    /// <summary>
    /// In quartile ranges. A spike counts as no further out than this. Chosen on the generated series and the
    /// monitoring sets.
    /// </summary>
    private const double FarOut = 6;

    /// <summary>Null for a series in which no function of time pays.</summary>
    public static Seasonality? Of(ParentColumn series, Column column, Clock clock)
    {
        int[] coded = [.. Enumerable.Range(0, column.Count).Where(row => CodedTable.CanCode(column, row, true))];
        if (coded.Length < LeastRows)
        {
            return null;
        }

        var rows = new RowSet(coded);
        double[] tamed = Array.ConvertAll(series.Linear, value => Math.Clamp(value, -FarOut, FarOut));
        double[] values = rows.Take(tamed);
        var design = new IncrementalLeastSquares(values);
        design.Force([rows.Take(tamed, 1), rows.Take(tamed, 2)]);
        List<double[][]> terms = Cycles.AddTo(design, values, rows.Take(clock.Positions), clock.StepsPerDay);
        if (terms.Count == 0)
        {
            return null;
        }

        var byTime = new IncrementalLeastSquares(values);
        byTime.Force(terms.SelectMany(group => group));
        return new Seasonality(
            ForEveryRow(byTime.Fitted, coded, column.Count),
            ForEveryRow(design.Fitted, coded, column.Count)
        );
    }

    /// <summary>A row that was left out takes the value of the next one that was not.</summary>
    private static double[] ForEveryRow(double[] values, int[] rows, int count)
    {
        double[] filled = new double[count];
        int next = 0;
        for (int row = 0; row < count; row++)
        {
            next += rows[next] < row && next + 1 < rows.Length ? 1 : 0;
            filled[row] = values[next];
        }

        return filled;
    }
}
