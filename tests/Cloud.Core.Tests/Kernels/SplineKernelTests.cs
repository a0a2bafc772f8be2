using Cloud.Core.Codes.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace Cloud.Core.Tests.Kernels;

/// <summary>Splines and their least squares against the textbook forms, with runs of every length.</summary>
public class SplineKernelTests
{
    public static TheoryData<int, int> RowsAndDegrees =>
        new()
        {
            { 9, 1 },
            { 30, 2 },
            { 31, 3 },
            { 257, 3 },
        };

    [Theory]
    [MemberData(nameof(RowsAndDegrees))]
    public void Splines_are_those_of_the_recursive_definition(int rows, int degree)
    {
        (double[] places, double[] knots) = Places(rows, degree);
        Matrix<double> dense = Dense(BSplines.At(places, knots, degree), rows);

        // The definition leaves the last knot out of the last piece.
        for (int row = 0; row < rows - 1; row++)
        {
            for (int function = 0; function < dense.ColumnCount; function++)
            {
                Assert.Equal(Spline(knots, function, degree, places[row]), dense[row, function], 1e-12);
            }
        }

        Assert.Equal(1, dense[rows - 1, dense.ColumnCount - 1], 1e-12);
    }

    [Theory]
    [MemberData(nameof(RowsAndDegrees))]
    public void A_banded_fit_is_the_dense_one(int rows, int degree)
    {
        (double[] places, double[] knots) = Places(rows, degree);
        BandedRows banded = BSplines.At(places, knots, degree);
        Matrix<double> dense = Dense(banded, rows);
        var draw = new Draws(rows, seed: 2);
        double[] values = draw.Normal();
        double[] weights = draw.Of(() => draw.Random.Uniform(0.1, 3));
        double[] fitted = new double[rows];

        banded.Fit(values, weights, fitted);
        AssertClose(DenseFit(dense, values, weights), fitted);

        // Twice, as the second call reuses the matrix.
        foreach (double[] response in (double[][])[values, weights])
        {
            banded.Fit(response, fitted);
            AssertClose(DenseFit(dense, response, Vectors.Filled(rows, 1)), fitted);
        }

        Vector<double> squares = dense.PointwisePower(2).TransposeThisAndMultiply(CreateVector.Dense(weights));
        AssertClose([.. squares], banded.WeightedSquares(weights));
    }

    [Fact]
    public void A_fit_refuses_an_array_of_another_length()
    {
        (double[] places, double[] knots) = Places(9, 1);
        BandedRows banded = BSplines.At(places, knots, 1);
        Assert.Throws<ArgumentOutOfRangeException>(() => banded.Fit(places, new double[8]));
    }

    /// <summary>The last piece has only three rows, fewer than a vector.</summary>
    private static (double[] Places, double[] Knots) Places(int rows, int degree)
    {
        double[] places = [.. new Draws(rows).Normal().Order()];
        IEnumerable<double> End(double value) => Enumerable.Repeat(value, degree + 1);
        return (places, [.. End(places[0]), places[rows / 3], places[rows - 3], .. End(places[^1])]);
    }

    private static double Spline(double[] knots, int i, int degree, double x)
    {
        if (degree == 0)
        {
            return knots[i] <= x && x < knots[i + 1] ? 1 : 0;
        }

        double Rise(int j) => knots[j + degree] > knots[j] ? (x - knots[j]) / (knots[j + degree] - knots[j]) : 0;
        return (Rise(i) * Spline(knots, i, degree - 1, x)) + ((1 - Rise(i + 1)) * Spline(knots, i + 1, degree - 1, x));
    }

    private static Matrix<double> Dense(BandedRows banded, int rows) =>
        CreateMatrix.Dense(rows, banded.Size, (row, function) =>
            function - banded.First[row] is var offset and >= 0 and < 4 ? banded.Functions[offset][row] : 0
        );

    private static double[] DenseFit(Matrix<double> design, double[] values, double[] weights)
    {
        Matrix<double> roots = CreateMatrix.Diagonal(Array.ConvertAll(weights, Math.Sqrt));
        return [.. design * (roots * design).QR().Solve(roots * CreateVector.Dense(values))];
    }

    private static void AssertClose(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-6);
}
