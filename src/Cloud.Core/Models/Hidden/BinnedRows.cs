using System.Runtime.InteropServices;

namespace Cloud.Core.Models.Hidden;

/// <summary>The rows of two or more binned columns. Rows that share all their bins form one cell.</summary>
internal sealed class BinnedRows
{
    /// <summary>The chances of a row add up to this, so their product with two densities cannot underflow.</summary>
    private const float Whole = 1e18f;

    /// <summary>Added to each such product, it keeps the next from underflow too. It is 1e-30 of the whole.</summary>
    private const float Trace = 1e-12f;

    /// <summary>Keeps the logarithm finite for a row that is far out in many columns.</summary>
    private const double LeastLikelihood = 1e-280;

    /// <summary>The columns that <see cref="Start"/> takes in one pass.</summary>
    private const int StartColumns = 2;

    private readonly double[] _rowsOfCell;

    /// <summary>For each cell, its bin in each column.</summary>
    private readonly int[] _bins;

    [MethodImpl(Compile.HotLoop)]
    public BinnedRows(double[][] columns, int mostBins)
    {
        Columns = Array.ConvertAll(columns, values => new BinnedValues(values, mostBins));
        Count = columns[0].Length;
        int[] cellOfRow = new int[Count];
        int cells = 1;
        foreach (BinnedValues column in Columns)
        {
            cells = SplitCells(cellOfRow, cells, column);
        }

        _rowsOfCell = new double[cells];
        _bins = new int[cells * Columns.Length];
        for (int row = 0; row < Count; row++)
        {
            _rowsOfCell[cellOfRow[row]]++;
            for (int column = 0; column < Columns.Length; column++)
            {
                _bins[(cellOfRow[row] * Columns.Length) + column] = Columns[column].OfRow[row];
            }
        }
    }

    public BinnedValues[] Columns { get; }

    public int Count { get; }

    /// <summary>Shares each row out among the points of a grid, and returns the log-likelihood.</summary>
    /// <param name="chances">Of each point, before the row is seen. They fill whole vectors.</param>
    /// <param name="densities">For each column: the density of each bin at each point.</param>
    /// <param name="counts">Laid out as the densities. The shares are added to them.</param>
    public double ShareOut(double[] chances, float[][] densities, float[][] counts)
    {
        for (int column = 0; column < Columns.Length; column++)
        {
            // The loop reads and writes without checking its bounds.
            ArgumentOutOfRangeException.ThrowIfNotEqual(
                densities[column].Length,
                Columns[column].Count * chances.Length
            );
            ArgumentOutOfRangeException.ThrowIfNotEqual(counts[column].Length, densities[column].Length);
        }

        double[] likelihoods = Vectors.Blank(_rowsOfCell.Length);
        ShareOutCells(Singles.Of(Vectors.Map(chances, new Scaled(Whole))), densities, counts, likelihoods);
        Elementary.LogInPlace(likelihoods);
        return Vectors.Dot(_rowsOfCell, likelihoods);
    }

    /// <summary>
    /// Renumbers the cells, so that the rows of each also share a bin of this column. Returns how many.
    /// </summary>
    [MethodImpl(Compile.HotLoop)]
    private static int SplitCells(int[] cellOfRow, int cells, BinnedValues column)
    {
        int[] fromOne = new int[cells * column.Count];
        int count = 0;
        for (int row = 0; row < cellOfRow.Length; row++)
        {
            ref int number = ref fromOne[(cellOfRow[row] * column.Count) + column.OfRow[row]];
            number = number == 0 ? ++count : number;
            cellOfRow[row] = number - 1;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector256<float> Lanes(float[] table, int start) =>
        ref Unsafe.As<float, Vector256<float>>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(table), start));

    /// <summary>Multiplies the chances of the points by their densities and a factor. Returns the new sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Update(ref Vector256<float> joint, ref Vector256<float> densities, float factor, nint lanes)
    {
        Vector256<float> sum = default;
        for (nint lane = 0; lane < lanes; lane++)
        {
            ref Vector256<float> chance = ref Unsafe.Add(ref joint, lane);
            chance = (chance * factor * Unsafe.Add(ref densities, lane)) + Singles.All(Trace);
            sum += chance;
        }

        return Singles.Total(sum);
    }

    /// <summary>Sets the chances of the points to the prior times two densities. Returns their sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Start(
        ref Vector256<float> joint,
        ref Vector256<float> prior,
        ref Vector256<float> first,
        ref Vector256<float> second,
        nint lanes
    )
    {
        Vector256<float> sum = default;
        for (nint lane = 0; lane < lanes; lane++)
        {
            Vector256<float> chance = Unsafe.Add(ref prior, lane) * Unsafe.Add(ref first, lane);
            chance = (chance * Unsafe.Add(ref second, lane)) + Singles.All(Trace);
            Unsafe.Add(ref joint, lane) = chance;
            sum += chance;
        }

        return Singles.Total(sum);
    }

    [MethodImpl(Compile.HotLoop)]
    private void ShareOutCells(float[] chances, float[][] densities, float[][] counts, double[] likelihoods)
    {
        int points = chances.Length;
        nint lanes = points / Singles.Width;
        ref Vector256<float> joint = ref Lanes(new float[points], 0);
        for (int cell = 0; cell < likelihoods.Length; cell++)
        {
            ReadOnlySpan<int> bins = _bins.AsSpan(cell * densities.Length, densities.Length);
            ref Vector256<float> first = ref Lanes(densities[0], bins[0] * points);
            ref Vector256<float> second = ref Lanes(densities[1], bins[1] * points);
            float sum = Start(ref joint, ref Lanes(chances, 0), ref first, ref second, lanes);
            double likelihood = sum * (1.0 / Whole);
            for (int column = StartColumns; column < bins.Length; column++)
            {
                sum = Update(ref joint, ref Lanes(densities[column], bins[column] * points), Whole / sum, lanes);
                likelihood *= sum * (1.0 / Whole);
            }

            likelihoods[cell] = likelihood + LeastLikelihood;
            Vector256<float> rowsPerShare = Singles.All((float)_rowsOfCell[cell] / sum);
            for (int column = 0; column < bins.Length; column++)
            {
                ref Vector256<float> own = ref Lanes(counts[column], bins[column] * points);
                for (nint lane = 0; lane < lanes; lane++)
                {
                    Unsafe.Add(ref own, lane) += Unsafe.Add(ref joint, lane) * rowsPerShare;
                }
            }
        }
    }
}
