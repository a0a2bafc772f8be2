using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>The values of some terms in the rows of some columns, less any fixed effects.</summary>
internal sealed class DesignMatrix
{
    /// <summary>A block of a hundred terms fits the processor's cache.</summary>
    private const int BlockRows = 1024;

    private readonly double[][] _columns;
    private readonly FixedEffects.Fitted[]? _effects;

    public DesignMatrix(Term[] terms, double[][] columns, FixedEffects? absorbed = null)
    {
        Terms = terms;
        _columns = columns;
        _effects = absorbed is null ? null : Array.ConvertAll(terms, term => absorbed.Fit(term.Values(columns)));
    }

    private delegate void BlockAction(int term, int start, Span<double> values);

    public Term[] Terms { get; }

    public int RowCount => _columns[0].Length;

    /// <summary>The weighted inner products of the terms, and last of a response.</summary>
    public double[] Products(double[] response, double[] weights, CancellationToken cancellation)
    {
        int size = Terms.Length + 1;
        double[] products = new double[size * size];
        double[][] block = new double[size][];
        for (int i = 0; i < size; i++)
        {
            block[i] = Vectors.Blank(Math.Min(BlockRows, RowCount));
        }

        for (int start = 0; start < RowCount; start += BlockRows)
        {
            cancellation.ThrowIfCancellationRequested();
            Garbage.CollectIfPiledUp(RowCount);
            int rows = Math.Min(BlockRows, RowCount - start);
            for (int term = 0; term < Terms.Length; term++)
            {
                Fill(term, start, block[term].AsSpan(0, rows));
            }

            Array.Copy(response, start, block[^1], 0, rows);
            Vectors.AddScaled(products, Gram.Of(block, weights[start..(start + rows)]), 1);
        }

        return products;
    }

    /// <summary>For each row, the sum of the terms times their coefficients.</summary>
    public double[] Times(double[] coefficients)
    {
        double[] sums = Vectors.Filled(RowCount, 0);
        ForEachBlock(
            term => coefficients[term] != 0,
            (term, start, values) => Vectors.AddScaled(sums.AsSpan(start, values.Length), values, coefficients[term])
        );
        return sums;
    }

    /// <summary>The same, where each row takes one of several sets of coefficients.</summary>
    public double[] Times(double[][] coefficients, int[] setOfRow)
    {
        double[] sums = new double[RowCount];
        ForEachBlock(
            _ => true,
            (term, start, values) =>
                AddScaled(
                    sums.AsSpan(start),
                    values,
                    Array.ConvertAll(coefficients, set => set[term]),
                    setOfRow.AsSpan(start)
                )
        );
        return sums;
    }

    /// <summary>For each term, the sum of its values times their rows' weights.</summary>
    public double[] WeightedSums(double[] weights)
    {
        double[] sums = new double[Terms.Length];
        ForEachBlock(
            _ => true,
            (term, start, values) => sums[term] += Vectors.Dot(values, weights.AsSpan(start, values.Length))
        );
        return sums;
    }

    /// <summary>For each unit, the sum of one term's values times their rows' weights.</summary>
    public double[] UnitTotals(int term, double[] weights, IndependentUnits units)
    {
        Garbage.CollectIfPiledUp(RowCount);
        double[] values = new double[RowCount];
        Fill(term, 0, values);
        Vectors.Multiply(values, weights, values);
        return units.Totals(values);
    }

    [MethodImpl(Compile.HotLoop)]
    private static void AddScaled(Span<double> sums, Span<double> values, double[] factors, Span<int> factorOfRow)
    {
        for (int row = 0; row < values.Length; row++)
        {
            sums[row] += values[row] * factors[factorOfRow[row]];
        }
    }

    private void ForEachBlock(Func<int, bool> isWanted, BlockAction use)
    {
        Garbage.CollectIfPiledUp(RowCount);
        double[] buffer = Vectors.Blank(Math.Min(BlockRows, RowCount));
        for (int start = 0; start < RowCount; start += BlockRows)
        {
            Span<double> values = buffer.AsSpan(0, Math.Min(BlockRows, RowCount - start));
            for (int term = 0; term < Terms.Length; term++)
            {
                if (isWanted(term))
                {
                    Fill(term, start, values);
                    use(term, start, values);
                }
            }
        }
    }

    private void Fill(int term, int start, Span<double> values)
    {
        Terms[term].Fill(_columns, start, values);
        _effects?[term].Remove(start, values);
    }
}
