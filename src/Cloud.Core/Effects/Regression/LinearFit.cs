using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>Weighted least squares on those terms of a design that are in a swept matrix.</summary>
internal sealed class LinearFit
{
    /// <summary>Among more units than this each has next to no leverage, and its share of the terms will do.</summary>
    private const int MostUnitsWithOwnLeverage = 2000;

    private readonly SweptMatrix _system;
    private readonly double[] _response;
    private readonly int[] _included;
    private double[]? _residuals;

    /// <param name="design">The terms, less any fixed effects.</param>
    /// <param name="system">Their products. It is not changed afterwards.</param>
    /// <param name="response">Less the same fixed effects.</param>
    /// <param name="weights">Of the rows.</param>
    public LinearFit(DesignMatrix design, SweptMatrix system, double[] response, double[] weights)
    {
        Design = design;
        Weights = weights;
        _system = system;
        _response = response;
        int[] terms = [.. Enumerable.Range(0, system.TermCount)];
        _included = Array.FindAll(terms, system.Includes);
        Coefficients = Array.ConvertAll(terms, system.Coefficient);
    }

    public DesignMatrix Design { get; }

    public double[] Weights { get; }

    /// <summary>0 for a term that is not in the fit.</summary>
    public double[] Coefficients { get; }

    public int TermCount => _included.Length;

    public double[] Residuals => _residuals ??= Vectors.Difference(_response, Design.Times(Coefficients));

    /// <summary>The weight of each response in a combination c of the coefficients: W Z (Z'WZ)⁻¹ c.</summary>
    public double[] RowWeights(double[] combination)
    {
        double[] solved = new double[combination.Length];
        foreach (int term in _included)
        {
            foreach (int other in _included)
            {
                solved[term] += _system.RelativeCovariance(term, other) * combination[other];
            }
        }

        return Vectors.Product(Weights, Design.Times(solved));
    }

    /// <summary>The share of a shift in all the rows of a unit that the fit would follow. For a row, its leverage.</summary>
    [MethodImpl(Compile.HotLoop)]
    public double[] Leverages(IndependentUnits units)
    {
        if (units.RepeatedCount > MostUnitsWithOwnLeverage)
        {
            double each = _included.Length / units.RepeatedCount;
            return units.Repeats is { } repeats
                ? Vectors.Map(repeats, new Scaled(each))
                : Vectors.Filled(units.Count, each);
        }

        double[][] sums = Array.ConvertAll(_included, term => Design.UnitTotals(term, Weights, units));
        double[] leverages = new double[units.Count];
        double[] solved = new double[units.Count];
        for (int i = 0; i < _included.Length; i++)
        {
            Array.Clear(solved);
            for (int j = 0; j < _included.Length; j++)
            {
                Vectors.AddScaled(solved, sums[j], _system.RelativeCovariance(_included[i], _included[j]));
            }

            Vectors.Multiply(solved, sums[i], solved);
            Vectors.AddScaled(leverages, solved, 1);
        }

        double[] unitWeights = units.Totals(Weights);
        for (int unit = 0; unit < leverages.Length; unit++)
        {
            leverages[unit] = unitWeights[unit] > 0 ? leverages[unit] / unitWeights[unit] : 0;
        }

        return leverages;
    }
}
