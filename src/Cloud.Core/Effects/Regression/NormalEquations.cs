using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>A weighted least-squares problem, from which any subset of its terms can be fitted.</summary>
internal sealed class NormalEquations
{
    private readonly double[] _products;
    private readonly double[] _response;

    /// <param name="terms">The constant first.</param>
    /// <param name="columns">What the terms are made of.</param>
    /// <param name="absorbed">The levels that each get an effect of their own.</param>
    /// <param name="response">What is fitted.</param>
    /// <param name="weights">0 for a row that is left out.</param>
    /// <param name="cancellation">Stops the work.</param>
    public NormalEquations(
        Term[] terms,
        double[][] columns,
        IndependentUnits[] absorbed,
        double[] response,
        double[] weights,
        CancellationToken cancellation
    )
    {
        Effects = absorbed.Length == 0 ? null : new FixedEffects(absorbed, weights);
        Design = new DesignMatrix(terms, columns, Effects);
        Weights = weights;
        _response = Effects?.Within(response) ?? response;
        _products = Design.Products(_response, weights, cancellation);
    }

    public DesignMatrix Design { get; }

    public FixedEffects? Effects { get; }

    public double[] Weights { get; }

    /// <summary>With some terms taken in, in their order. One that repeats earlier ones stays out.</summary>
    public SweptMatrix Sweep(int[] terms)
    {
        var system = new SweptMatrix(Vectors.Copy(_products), Design.Terms.Length + 1);
        foreach (int term in terms)
        {
            system.Include(term);
        }

        return system;
    }

    public LinearFit Fit(int[] terms) => new(Design, Sweep(terms), _response, Weights);
}
