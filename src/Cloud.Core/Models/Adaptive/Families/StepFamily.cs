namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// Y = f(X) + E for a step function f, also with the sum wrapping around the range of Y as in Kobayashi, Miyaguchi and
/// Matsushima.
/// </summary>
internal static class StepFamily
{
    /// <summary>
    /// The effect is put into so many bins, to find where the steps lie. Chosen on the generated and the public pairs.
    /// </summary>
    private const int EffectBins = 16;

    /// <summary>The two ends of the range that the sum wraps around.</summary>
    private const int RangeParameters = 2;

    public static FamilyFits Fits(Predictor cause, ValuePart effect)
    {
        double[] values = effect.Values.At(cause.Rows);
        double range = effect.Sorted[^1] - effect.Sorted[0];

        // One mean gap longer than the range, so that the greatest value does not fall on the least.
        var circle = new Circle(Low: effect.Sorted[0], Period: range * (1 + (1.0 / values.Length)));
        int[] bins = BinsOf(values, circle);
        Basis[] partitions = [.. Segmentation.Steps(cause, bins, EffectBins), .. cause.CommonLevels(extraBits: 0)];
        if (partitions.Length == 0)
        {
            return FamilyFits.None;
        }

        FamilyFits fits = cause.IsOrdered
            ? LocationScaleRegression.Fits(values, partitions, scales: [], value => value)
            : FamilyFits.None;
        fits.Plain.Add(BestWrapped(values, partitions, circle, effect.Cost));
        return fits;
    }

    [MethodImpl(Compile.HotLoop)]
    private static int[] BinsOf(double[] values, Circle circle)
    {
        int[] bins = Scratch.Take<int>(values.Length);
        for (int row = 0; row < bins.Length; row++)
        {
            bins[row] = (int)(circle.Turns(values[row]) * EffectBins);
        }

        return bins;
    }

    private static CurveFit BestWrapped(double[] values, Basis[] partitions, Circle circle, Cost marginal)
    {
        int n = values.Length;
        double[] sines = Vectors.Map(values, new Wave(circle.Period, delay: (circle.Low / circle.Period) + 0.25));
        double[] cosines = Vectors.Map(values, new Wave(circle.Period, delay: circle.Low / circle.Period));
        WrappedSteps best = Array
            .ConvertAll(partitions, steps => FitWrapped(values, sines, cosines, steps, circle))
            .Least(fit => SymmetricDensity.Gaussian(fit.Noise).Bits + fit.Steps.Bits(n));

        double function = best.Steps.Bits(n) + Cost.Parameters(RangeParameters, n);
        var curve = new Curve(best.Location, Vectors.Filled(n, 1), best.Noise, circle.Wrap);
        return new CurveFit("Cyclic " + best.Steps.Name, new Cost(0, 0, function), curve)
        {
            MarginalGain = () => Math.Max(0, marginal.Bits - TurnedBits(values, best, circle)),
        };
    }

    /// <summary>
    /// L((Y - c) modulo the period), for the height c of the step with the most rows. This is the length of the wrapped
    /// effect with no cause. Wrapping moves one tail beyond the other, which alone can make Y cheaper to code.
    /// </summary>
    private static double TurnedBits(double[] values, WrappedSteps fit, Circle circle)
    {
        int[] rowsOfStep = new int[fit.Steps.Size];
        foreach (int step in fit.Steps.First)
        {
            rowsOfStep[step]++;
        }

        int widest = Array.IndexOf(rowsOfStep, rowsOfStep.Max());
        double location = fit.Location[Array.IndexOf(fit.Steps.First, widest)];
        return DensityCode.Of(Array.ConvertAll(values, value => circle.Difference(value, location))).Bits;
    }

    /// <summary>Each step is at the circular mean of its rows.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static WrappedSteps FitWrapped(
        double[] values,
        double[] sines,
        double[] cosines,
        Basis steps,
        Circle circle
    )
    {
        int[] stepOfRow = steps.First;
        double[] sineSums = new double[steps.Size];
        double[] cosineSums = new double[steps.Size];
        for (int row = 0; row < values.Length; row++)
        {
            sineSums[stepOfRow[row]] += sines[row];
            cosineSums[stepOfRow[row]] += cosines[row];
        }

        double[] means = new double[steps.Size];
        for (int step = 0; step < means.Length; step++)
        {
            means[step] = circle.ValueAt(Math.Atan2(sineSums[step], cosineSums[step]));
        }

        double[] location = means.At(stepOfRow);
        double[] noise = Vectors.Blank(values.Length);
        for (int row = 0; row < values.Length; row++)
        {
            noise[row] = circle.Difference(values[row], location[row]);
        }

        return new WrappedSteps(steps, location, noise);
    }

    private sealed record WrappedSteps(Basis Steps, double[] Location, double[] Noise);

    /// <summary>The values from Low up to Low + Period, with the two ends joined.</summary>
    private sealed record Circle(double Low, double Period)
    {
        private readonly double _radiansPerUnit = 2 * Math.PI / Period;

        public double Turns(double value) => (value - Low) / Period;

        public double ValueAt(double angle) => Low + Modulo(angle / _radiansPerUnit);

        public double Wrap(double value) => Low + Modulo(value - Low);

        /// <summary>a - b, the shorter way round.</summary>
        public double Difference(double a, double b) => Modulo(a - b + (Period / 2)) - (Period / 2);

        private double Modulo(double length) => length - (Period * Math.Floor(length / Period));
    }
}
