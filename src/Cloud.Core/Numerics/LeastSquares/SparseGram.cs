using System.Numerics;
using System.Runtime.InteropServices;

namespace Cloud.Core.Numerics;

/// <summary>
/// The same matrix as <see cref="Gram"/>, for columns of which many are mostly 0, as the indicators of categories are.
/// Such a column meets the others only in the rows where it has a value.
/// </summary>
internal static class SparseGram
{
    /// <summary>
    /// With fewer columns, looking for the zeros takes as long as multiplying by them. This and the next change a
    /// result only by rounding.
    /// </summary>
    private const int LeastColumns = 32;

    /// <summary>A sparse column has a value in at most one of so many rows.</summary>
    private const int RowsPerValue = 8;

    [ThreadStatic]
    private static List<Entry>? _entries;

    /// <summary>The symmetric matrix of Σ weight × a × b, by rows.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static double[] Of(double[][] columns, double[] weights)
    {
        int size = columns.Length;
        if (size < LeastColumns)
        {
            return Gram.Of(columns, weights);
        }

        List<Entry> entries = _entries ??= [];
        entries.Clear();
        List<int> dense = [];
        for (int column = 0; column < size; column++)
        {
            if (!TryList(columns[column], column, entries))
            {
                dense.Add(column);
            }
        }

        if (dense.Count == size)
        {
            return Gram.Of(columns, weights);
        }

        double[] matrix = new double[size * size];
        SetDensePairs(matrix, columns, weights, [.. dense]);
        SetMixedPairs(matrix, columns, weights, [.. dense], CollectionsMarshal.AsSpan(entries));
        SetSparsePairs(matrix, size, weights, CollectionsMarshal.AsSpan(entries));
        return matrix;
    }

    /// <summary>Adds a column's values other than 0 to the entries, unless they are too many.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static bool TryList(double[] values, int column, List<Entry> entries)
    {
        const uint AllLanes = (1 << Vectors.Width) - 1;
        int first = entries.Count;
        int most = first + (values.Length / RowsPerValue);
        Span<Vector256<double>> blocks = Vectors.Lanes(values);
        for (int block = 0; block < blocks.Length && entries.Count <= most; block++)
        {
            uint zeros = Vector256.Equals(blocks[block], Vector256<double>.Zero).ExtractMostSignificantBits();
            for (uint lanes = zeros ^ AllLanes; lanes != 0; lanes &= lanes - 1)
            {
                int row = (block * Vectors.Width) + BitOperations.TrailingZeroCount(lanes);
                entries.Add(new Entry(row, column, values[row]));
            }
        }

        for (int row = blocks.Length * Vectors.Width; row < values.Length; row++)
        {
            if (values[row] != 0)
            {
                entries.Add(new Entry(row, column, values[row]));
            }
        }

        bool isSparse = entries.Count <= most;
        CollectionsMarshal.SetCount(entries, isSparse ? entries.Count : first);
        return isSparse;
    }

    [MethodImpl(Compile.HotLoop)]
    private static void SetDensePairs(double[] matrix, double[][] columns, double[] weights, int[] dense)
    {
        double[] part = Gram.Of(Array.ConvertAll(dense, column => columns[column]), weights);
        for (int i = 0; i < dense.Length; i++)
        {
            for (int j = 0; j < dense.Length; j++)
            {
                matrix[(dense[i] * columns.Length) + dense[j]] = part[(i * dense.Length) + j];
            }
        }
    }

    [MethodImpl(Compile.HotLoop)]
    private static void SetMixedPairs(
        double[] matrix,
        double[][] columns,
        double[] weights,
        int[] dense,
        Span<Entry> entries
    )
    {
        int size = columns.Length;
        foreach (int other in dense)
        {
            double[] values = columns[other];
            for (int next = 0; next < entries.Length; )
            {
                int column = entries[next].Column;
                double sum = 0;
                for (; next < entries.Length && entries[next].Column == column; next++)
                {
                    int row = entries[next].Row;
                    sum += weights[row] * entries[next].Value * values[row];
                }

                matrix[(column * size) + other] = matrix[(other * size) + column] = sum;
            }
        }
    }

    /// <summary>Each entry meets those of its row that came before it, which are chained together.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static void SetSparsePairs(double[] matrix, int size, double[] weights, Span<Entry> entries)
    {
        int[] lastInRow = new int[weights.Length];
        int[] previous = new int[entries.Length];
        Array.Fill(lastInRow, -1);
        for (int i = 0; i < entries.Length; i++)
        {
            (int row, int column, double value) = entries[i];
            previous[i] = lastInRow[row];
            lastInRow[row] = i;
            double weighted = weights[row] * value;
            for (int j = i; j >= 0; j = previous[j])
            {
                int other = entries[j].Column;
                double sum = matrix[(column * size) + other] + (weighted * entries[j].Value);
                matrix[(column * size) + other] = matrix[(other * size) + column] = sum;
            }
        }
    }

    private readonly record struct Entry(int Row, int Column, double Value);
}
