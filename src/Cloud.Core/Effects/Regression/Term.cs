namespace Cloud.Core.Effects;

/// <summary>
/// One regressor: a product of factors. Its values are worked out a block of rows at a time, so that a long table never
/// holds all its terms at once.
/// </summary>
internal sealed class Term(params Factor[] factors)
{
    private readonly Factor[] _factors = factors;

    public static Term Constant { get; } = new();

    public bool HasHinge => Array.Exists(_factors, factor => factor.Shape == FactorShape.Hinge);

    public static Term Line(int column) => new(new Factor(column, FactorShape.Line));

    public static Term Hinge(int column, double knot) => new(new Factor(column, FactorShape.Hinge, knot));

    public static Term FallingHinge(int column, double knot) => new(new Factor(column, FactorShape.FallingHinge, knot));

    public static Term Step(int column, double knot) => new(new Factor(column, FactorShape.Step, knot));

    public static Term Indicator(int column, double level) => new(new Factor(column, FactorShape.Indicator, level));

    public Term Times(Term other) => new([.. _factors, .. other._factors]);

    public Term Power(int exponent) => exponent == 1 ? this : Times(Power(exponent - 1));

    public bool Uses(int column) => Array.Exists(_factors, factor => factor.Column == column);

    /// <summary>The product of the factors of the other columns.</summary>
    public Term Without(int column) => new(Array.FindAll(_factors, factor => factor.Column != column));

    /// <summary>The product of one column's factors.</summary>
    public Term Only(int column) => new(Array.FindAll(_factors, factor => factor.Column == column));

    /// <summary>The product of one column's factors, where it has a given value.</summary>
    public double PartAt(int column, double value)
    {
        double product = 1;
        foreach (Factor factor in _factors)
        {
            product *= factor.Column == column ? factor.Of(value) : 1;
        }

        return product;
    }

    /// <summary>Writes its values from one row on.</summary>
    public void Fill(double[][] columns, int start, Span<double> values)
    {
        Vectors.Fill(values, 1);
        foreach (Factor factor in _factors)
        {
            factor.Multiply(values, columns[factor.Column].AsSpan(start, values.Length));
        }
    }

    public double[] Values(double[][] columns)
    {
        double[] values = Vectors.Blank(columns[0].Length);
        Fill(columns, 0, values);
        return values;
    }
}
