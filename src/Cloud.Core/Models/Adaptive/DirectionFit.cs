namespace Cloud.Core.Models.Adaptive;

/// <summary>The best code for an effect given its cause.</summary>
/// <param name="Family">The family or families that gave it.</param>
/// <param name="Change">Its length less that of the effect on its own.</param>
/// <param name="Rows">
/// The rows of the sample that <paramref name="Curve"/> is over, in ascending order of the cause.
/// </param>
/// <param name="Curve">The function fitted to the measured values, if there are any.</param>
internal sealed record DirectionFit(string Family, Cost Change, int[]? Rows = null, Curve? Curve = null)
{
    /// <summary>Says which part of an effect with both labels and values depends on the cause.</summary>
    private const double PartChoiceBits = 1;

    private Lazy<double>? _leftover;
    private Lazy<double>? _lackOfFit;

    /// <inheritdoc cref="Adaptive.LackOfFit.Of"/>
    public double LackOfFit => _lackOfFit?.Value ?? 0;

    /// <summary>
    /// The bits of dependence still to be found between the cause and the noise, which the model says are independent.
    /// They are measured on first use.
    /// </summary>
    public double Leftover => _leftover?.Value ?? 0;

    /// <summary>Where no family applies, the arrow is Independent at a higher price.</summary>
    public static DirectionFit Unfitted(int rows) =>
        new("None", FamilyList.Choice + new Cost(0, 0, Cost.Parameters(2, rows)));

    /// <param name="cause">One column.</param>
    /// <param name="effect">The other.</param>
    /// <param name="areDependent">Their ranks show it. Otherwise several densities could win only by suiting the effect.</param>
    /// <param name="code">For their rows.</param>
    /// <param name="cancellation">Stops the fits.</param>
    public static DirectionFit Of(
        Marginal cause,
        Marginal effect,
        bool areDependent,
        MultinomialCode code,
        CancellationToken cancellation
    )
    {
        DirectionFit? toLabels = effect.Labels is null ? null : ToLabels(cause, effect.Labels, code, cancellation);
        DirectionFit? toValues = effect.Values is null
            ? null
            : Scratch.Lending(() => ToValues(cause, effect.Values, areDependent, code, cancellation));
        if (toLabels is null || toValues is null)
        {
            DirectionFit only = toLabels ?? toValues!;
            return only.WithChoicesPaid(partBits: 0, code.Rows);
        }

        DirectionFit toMasses = toLabels with { Family = "Point mass " + toLabels.Family };
        return Combine(toMasses, toValues).WithChoicesPaid(PartChoiceBits, code.Rows);
    }

    private static DirectionFit ToLabels(
        Marginal cause,
        LabelPart effect,
        MultinomialCode code,
        CancellationToken cancellation
    )
    {
        var predictor = new Predictor(cause, cause.Ascending);
        IEnumerable<Fit> fits = FamilyList.ForLabels.SelectMany(family =>
            family(predictor, effect, code, cancellation)
        );
        var best = Fit.Best(fits);
        return new DirectionFit(best.Family, best.Cost - effect.Cost);
    }

    private static DirectionFit ToValues(
        Marginal cause,
        ValuePart effect,
        bool areDependent,
        MultinomialCode code,
        CancellationToken cancellation
    )
    {
        int[] measuredRows =
            effect.Sorted.Length == code.Rows
                ? cause.Ascending
                : Array.FindAll(cause.Ascending, row => !double.IsNaN(effect.Values[row]));
        var predictor = new Predictor(cause, measuredRows);
        List<FamilyFits> fits = [];
        foreach (ValueFamily family in FamilyList.ForValues)
        {
            cancellation.ThrowIfCancellationRequested();
            fits.Add(family(predictor, effect));
        }

        Fit best = NoiseCodeSearch.Winner(fits);
        best = best with { Curve = best.Curve?.Copy() };
        if (
            areDependent
            && ByLevel(cause.Variable, predictor, effect)?.ShorterThan(best.Cost.Bits, effect.Cost.Bits) is { } byLevel
        )
        {
            // It leaves no dependence over. The best curve still serves to draw it.
            return new DirectionFit(GroupedDensityCode.Family, byLevel - effect.Cost, measuredRows, best.Curve);
        }

        return new DirectionFit(best.Family, best.Cost - effect.Cost, measuredRows, best.Curve)
        {
            _leftover = best.Curve is null
                ? null
                : new(() => Scratch.Lending(() => LeftoverOf(cause.Variable.Take(measuredRows), best.Curve, code))),
            _lackOfFit = best.Curve is null
                ? null
                : new(() => Scratch.Lending(() => Adaptive.LackOfFit.Of(predictor.Labels, best.Curve.Noise))),
        };
    }

    private static GroupedDensityCode? ByLevel(Variable cause, Predictor predictor, ValuePart effect) =>
        cause.IsDiscrete && GroupedDensityCode.MayBeSetting(cause.Counts)
            ? GroupedDensityCode.Of(effect.Values.At(predictor.Rows), predictor.Labels, predictor.LabelCount)
            : null;

    /// <summary>
    /// A column with point masses may depend on the cause through which mass it is on, through its other values, or
    /// both.
    /// </summary>
    private static DirectionFit Combine(DirectionFit toMasses, DirectionFit toValues)
    {
        DirectionFit[] parts = [toMasses, toValues];
        bool bothSave = parts.All(part => part.Change.Bits < 0);
        if (!bothSave)
        {
            return parts.MinBy(part => part.Change.Bits)!;
        }

        return toValues with
        {
            Family = $"{toValues.Family}; {toMasses.Family}",
            Change = toMasses.Change + toValues.Change,
        };
    }

    private static double LeftoverOf(Variable cause, Curve curve, MultinomialCode sampleCode)
    {
        var noise = Variable.Unchecked(new Column("", curve.Noise), ColumnType.Continuous);
        MultinomialCode code = noise.RowCount == sampleCode.Rows ? sampleCode : new MultinomialCode(noise.RowCount);
        return Math.Max(0, JointCode.Of(cause, noise, code).Saving);
    }

    private DirectionFit WithChoicesPaid(double partBits, int rows)
    {
        if (!double.IsFinite(Change.Bits))
        {
            return Unfitted(rows);
        }

        return this with
        {
            Change = Change + FamilyList.Choice + new Cost(0, 0, partBits),
        };
    }
}
