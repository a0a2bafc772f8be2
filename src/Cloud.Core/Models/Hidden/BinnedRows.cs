using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Cloud.Core.Codes.Kernels;

namespace Cloud.Core.Models.Hidden;

/// <summary>The rows of two or more binned columns. Rows that share all their bins form one cell.</summary>
internal sealed class BinnedRows
{
    /// <summary>Keeps a row that no point of the grid explains from having a density of 0.</summary>
    public const double LeastDensity = 1e-280;

    private readonly double[] _rowsOfCell;

    /// <summary>For each cell, its bin in each column.</summary>
    private readonly int[] _bins;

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
    public double ShareOut(double[] chances, double[][] densities, double[][] counts)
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
        ShareOutCells(chances, densities, counts, likelihoods);
        Elementary.LogInPlace(likelihoods);
        return Vectors.Dot(_rowsOfCell, likelihoods);
    }

    /// <summary>
    /// Renumbers the cells, so that the rows of each also share a bin of this column. Returns how many.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
    private static ref Vector256<double> Lanes(double[] table, int start) =>
        ref Unsafe.As<double, Vector256<double>>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(table), start));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShareOutCells(double[] chances, double[][] densities, double[][] counts, double[] likelihoods)
    {
        int points = chances.Length;
        nint lanes = points / Vectors.Width;
        ref Vector256<double> joint = ref Lanes(new double[points], 0);
        for (int cell = 0; cell < likelihoods.Length; cell++)
        {
            ReadOnlySpan<int> bins = _bins.AsSpan(cell * densities.Length, densities.Length);
            ref Vector256<double> soFar = ref Lanes(chances, 0);
            Vector256<double> sum = default;
            for (int column = 0; column < bins.Length; column++)
            {
                ref Vector256<double> own = ref Lanes(densities[column], bins[column] * points);
                sum = default;
                for (nint lane = 0; lane < lanes; lane++)
                {
                    Vector256<double> product = Unsafe.Add(ref soFar, lane) * Unsafe.Add(ref own, lane);
                    Unsafe.Add(ref joint, lane) = product;
                    sum += product;
                }

                soFar = ref joint;
            }

            double likelihood = Vectors.Total(sum) + LeastDensity;
            likelihoods[cell] = likelihood;
            var rowsPerShare = Vector256.Create(_rowsOfCell[cell] / likelihood);
            for (int column = 0; column < bins.Length; column++)
            {
                ref Vector256<double> own = ref Lanes(counts[column], bins[column] * points);
                for (nint lane = 0; lane < lanes; lane++)
                {
                    Unsafe.Add(ref own, lane) += Unsafe.Add(ref joint, lane) * rowsPerShare;
                }
            }
        }
    }
}
