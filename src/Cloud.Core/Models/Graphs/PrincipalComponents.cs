using MathNet.Numerics.LinearAlgebra;

namespace Cloud.Core.Models.Graphs;

/// <summary>The principal components of some columns, after a shifted logarithm (Box and Cox, 1964).</summary>
/// <remarks>
/// Each column x becomes u = (ln(x + c) - m) / s, where m and s are the mean and the standard deviation of its
/// logarithms. The scores are z = Vᵀu, where V holds the eigenvectors of the correlation matrix of u.
/// </remarks>
internal sealed class PrincipalComponents
{
    private readonly double[][] _standardised;
    private readonly Matrix<double> _eigenvectors;

    /// <param name="columns">Each scaled to [0, 1].</param>
    /// <param name="shift">The c of ln(x + c).</param>
    public PrincipalComponents(double[][] columns, double shift)
    {
        int rows = columns[0].Length;
        _standardised = Array.ConvertAll(columns, column => ShiftedLog(column, shift));
        foreach (double[] logs in _standardised)
        {
            (double mean, double deviation) = StandardiseInPlace(logs);
            LogJacobianBits += rows * Cost.BitsPerNat * (mean + Math.Log(deviation));
        }

        double[] correlations = Gram.Of(_standardised, Vectors.Filled(rows, 1.0 / rows));
        var eigen = Matrix<double>
            .Build.Dense(columns.Length, columns.Length, correlations)
            .Evd(Symmetricity.Symmetric);
        _eigenvectors = eigen.EigenVectors;
        GaussianBits = LogJacobianBits + eigen.EigenValues.Sum(variance => rows / 2.0 * Math.Log2(variance.Real));
    }

    /// <summary>
    /// -log₂ |det ∂z/∂x| over all n rows: what turns a length of the scores into a length of the columns. Since
    /// du/dx = 1 / (s (x + c)), each column adds n (m + ln s) nats. V is orthogonal, and adds nothing.
    /// </summary>
    public double LogJacobianBits { get; }

    /// <summary>
    /// The columns' length if the scores were Gaussian, up to a constant: the log Jacobian, plus n/2 · log₂ λ for each
    /// eigenvalue λ. It is not finite if the columns are collinear.
    /// </summary>
    public double GaussianBits { get; }

    /// <summary>The scores of each component, from the most variance to the least.</summary>
    public double[][] Scores()
    {
        // The eigenvalues come in ascending order.
        IEnumerable<int> descending = Enumerable.Range(0, _standardised.Length).Reverse();
        return [.. descending.Select(ScoresOf)];
    }

    private static double[] ShiftedLog(double[] column, double shift) =>
        Elementary.Log(Array.ConvertAll(column, x => Math.Max(0, x) + shift));

    private static (double Mean, double Deviation) StandardiseInPlace(double[] values)
    {
        int rows = values.Length;
        double mean = Vectors.Mean(values);
        Vectors.AddScaled(values, Vectors.Filled(rows, 1), -mean);
        double deviation = Math.Sqrt(Vectors.Dot(values, values) / rows);
        Vectors.Multiply(values, Vectors.Filled(rows, 1 / deviation), values);
        return (mean, deviation);
    }

    private double[] ScoresOf(int component)
    {
        double[] scores = new double[_standardised[0].Length];
        for (int column = 0; column < _standardised.Length; column++)
        {
            Vectors.AddScaled(scores, _standardised[column], _eigenvectors[column, component]);
        }

        return scores;
    }
}
