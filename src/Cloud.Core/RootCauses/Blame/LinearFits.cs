namespace Cloud.Core.RootCauses;

/// <summary>
/// Fits each signal on its own last step and some parents, over the baseline. The fits are lines, since only a line
/// says anything far outside the range that it was fitted on.
/// </summary>
internal sealed class LinearFits
{
    private const int LongestLag = 5;
    private const int StepsPerLag = 20;
    private const int MostSteps = 2000;

    private readonly Signal[] _signals;

    // Less their means over the fitted steps, with each gap filled by the value before it.
    private readonly double[][] _filled;
    private readonly WindowMeans[] _means;

    // The inner products of every signal at every lag.
    private readonly double[] _products;

    public LinearFits(Signal[] signals)
    {
        _signals = signals;
        int start = signals[0].Start;
        MaxLag = Math.Min(LongestLag, start / StepsPerLag);
        Steps = Math.Min(MostSteps, start - TermsEach + 1);
        _filled = Array.ConvertAll(signals, signal => Filled(signal.Values, (start - Steps)..start));
        _means = Array.ConvertAll(_filled, values => new WindowMeans(values));
        IEnumerable<double[]> Lagged(double[] values) =>
            Enumerable.Range(0, TermsEach).Select(lag => values[(start - Steps - lag)..(start - lag)]);
        _products = Gram.Of([.. _filled.SelectMany(Lagged)], Vectors.Filled(Steps, 1));
    }

    public int MaxLag { get; }

    /// <summary>The steps of the baseline that are fitted.</summary>
    public int Steps { get; }

    /// <summary>A parent enters at its lag and one more, since the signal's own last step carries that one.</summary>
    private int TermsEach => MaxLag + 2;

    [MethodImpl(Compile.HotLoop)]
    public LinearFit Of(int child, ReadOnlySpan<LaggedSignal> parents)
    {
        var terms = new LaggedSignal[(2 * parents.Length) + 1];
        terms[0] = new LaggedSignal(child, 1);
        for (int i = 0; i < 2 * parents.Length; i++)
        {
            terms[i + 1] = parents[i / 2] with { Lag = parents[i / 2].Lag + (i % 2) };
        }

        var fit = new SweptMatrix(ProductsOf(terms, new LaggedSignal(child, 0)), terms.Length + 1);
        for (int term = 0; term < terms.Length; term++)
        {
            fit.Include(term);
        }

        double[] coefficients = new double[terms.Length];
        for (int term = 0; term < terms.Length; term++)
        {
            coefficients[term] = fit.Coefficient(term);
        }

        double least = _signals[child].Resolution;
        return new LinearFit(child, terms, coefficients, (Math.Max(0, fit.Unexplained) / Steps) + (least * least));
    }

    /// <summary>
    /// Over a window: the mean of what is new in the signal at each step, and of what its parents add.
    /// </summary>
    public (double Actual, double Predicted) Inputs(LinearFit fit, int start, int width)
    {
        double Mean(int term) =>
            fit.Coefficients[term] * _means[fit.Terms[term].Signal].Of(start - fit.Terms[term].Lag, width);

        double predicted = 0;
        for (int term = 1; term < fit.Terms.Length; term++)
        {
            predicted += Mean(term);
        }

        return (_means[fit.Child].Of(start, width) - Mean(0), predicted);
    }

    /// <summary>What the parents make of a signal at every step.</summary>
    public double[] Prediction(LinearFit fit)
    {
        const double MostAutocorrelation = 0.99;
        double[] prediction = new double[_signals[fit.Child].Count];
        for (int term = 1; term < fit.Terms.Length; term++)
        {
            (int parent, int lag) = fit.Terms[term];
            Vectors.AddScaled(prediction.AsSpan(lag), _filled[parent], fit.Coefficients[term]);
        }

        double autocorrelation = Math.Clamp(fit.Coefficients[0], -MostAutocorrelation, MostAutocorrelation);
        for (int step = 1; step < prediction.Length; step++)
        {
            prediction[step] += autocorrelation * prediction[step - 1];
        }

        return prediction;
    }

    private static double[] Filled(double[] values, Range fitted)
    {
        double[] filled = [.. values];
        double last = 0;
        foreach (ref double value in filled.AsSpan())
        {
            last = double.IsNaN(value) ? last : value;
            value = last;
        }

        double mean = Vectors.Mean(filled.AsSpan(fitted));
        return Array.ConvertAll(filled, value => value - mean);
    }

    [MethodImpl(Compile.HotLoop)]
    private double[] ProductsOf(LaggedSignal[] terms, LaggedSignal response)
    {
        Span<int> places = stackalloc int[terms.Length + 1];
        for (int i = 0; i < places.Length; i++)
        {
            LaggedSignal term = i < terms.Length ? terms[i] : response;
            places[i] = (term.Signal * TermsEach) + term.Lag;
        }

        double[] products = new double[places.Length * places.Length];
        int next = 0;
        foreach (int row in places)
        {
            foreach (int column in places)
            {
                products[next++] = _products[(row * _signals.Length * TermsEach) + column];
            }
        }

        return products;
    }
}
