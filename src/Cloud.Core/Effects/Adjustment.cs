using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>
/// How a regression holds the given columns fixed: X and those columns as it takes them, and which terms the rows can
/// afford.
/// </summary>
internal sealed class Adjustment
{
    /// <summary>The place of X among <see cref="Columns"/>.</summary>
    public const int Cause = 0;

    /// <summary>The usual rule of thumb for a regression (Harrell, 2015).</summary>
    private const int RowsPerTerm = 15;

    /// <summary>A term that lets the effect itself vary is fitted on the smaller side alone, so it takes more.</summary>
    private const int RowsPerModifier = 30;

    /// <summary>Limits on work, which grows with the square of the terms.</summary>
    private const int MostTerms = 120;
    private const int MostModifiers = 24;
    private const int MostIndicators = 100;

    /// <summary>A category of many levels gets indicators only if a level has this many rows on average.</summary>
    private const int RowsPerIndicator = 50;

    /// <summary>Enough for a knot at the 10th and at the 90th percentile, and three more beyond each.</summary>
    private const int FineSegments = 40;

    private readonly Standardisation? _causeScale;
    private readonly double _smallerSideWithRepeats;

    public Adjustment(EffectSample sample, Contrast contrast)
    {
        Sample = sample;
        Contrast = contrast;
        double[] cause;
        if (contrast.IsOnCurve)
        {
            (cause, Weights, _causeScale) = AlongCurve(sample, contrast);
        }
        else
        {
            (cause, Weights) = BetweenLevels(sample, contrast);
        }

        Column[] varying = Array.FindAll(sample.Given, column =>
            column.Values.AsSpan().ContainsAnyExcept(column.Values[0])
        );
        Column[] absorbed = Array.FindAll(varying, HasManySmallLevels);
        Absorbed = Array.ConvertAll(absorbed, column => IndependentUnits.Clusters(column.Values));
        X = new Covariate(Cause, cause, isCategory: false, sample.Repeats);
        Covariates = [.. varying.Except(absorbed).Select((column, i) => CovariateOf(column, place: i + 1))];
        Columns = [cause, .. Covariates.Select(covariate => covariate.Values)];
        Units = sample.Units(contrast.IsOnCurve || !sample.IsSeries ? Weights : EqualForBothSides(cause, Weights));
        FittedRows = CountWeighted(Weights, sample.Repeats);
        (InformativeRows, _smallerSideWithRepeats) = CountInformativeRows(sample.Repeats);
        SmallerSide = (int)(sample.Repeats is null ? _smallerSideWithRepeats : CountInformativeRows(null).SmallerSide);
    }

    public EffectSample Sample { get; }

    public Contrast Contrast { get; }

    /// <summary>Standardised; or for two levels, 1 at the second and 0 elsewhere.</summary>
    public Covariate X { get; }

    public Covariate[] Covariates { get; }

    /// <summary>The values of <see cref="X"/>, then of each covariate.</summary>
    public double[][] Columns { get; }

    /// <summary>The levels of those given columns that get a fixed effect for each.</summary>
    public IndependentUnits[] Absorbed { get; }

    /// <summary>Of each row in the fit. It is 0 at a third level of X, and at a value of X that is far out.</summary>
    public double[] Weights { get; }

    public IndependentUnits Units { get; }

    /// <summary>
    /// X has two levels, and the rows of each are weighted to stand for all. A curve has no such weights, and nor have
    /// groups so small that most have one level only.
    /// </summary>
    public bool WeighsSides => !Contrast.IsOnCurve && Absorbed.Length == 0;

    /// <summary>The rows, or clusters, of the rarer level, without their repeats. For a curve, half of all.</summary>
    public int SmallerSide { get; }

    /// <summary>The rows that show the effect; or the clusters, if X is the same throughout each.</summary>
    public double InformativeRows { get; }

    public double FittedRows { get; }

    public int FixedEffectCount => Absorbed.Sum(levels => levels.Count - 1);

    /// <summary>The most segments that the curve of X may have.</summary>
    public int MostSegments { get; init; } = FineSegments;

    /// <summary>The most terms that the given columns may have, however many the rows.</summary>
    public int TermLimit { get; init; } = MostTerms;

    /// <summary>Whether a column without gaps gets a fixed effect for each level, in place of indicators.</summary>
    public static bool HasManySmallLevels(Column column)
    {
        int levels = column.Kind == ValueKind.Text ? Ranking.Of(column.Values).Levels.Length : 0;
        return levels > MostIndicators || (levels > Variable.FewValues && levels * RowsPerIndicator > column.Count);
    }

    /// <summary>The terms of the given columns. Unequal weights make the rows count as fewer (Kish, 1965).</summary>
    public Term[] Controls(double[] weights)
    {
        double total = Vectors.Sum(weights);
        double rows = Math.Min(
            InformativeRows,
            Math.Round(total * total / Vectors.Dot(weights, IndependentUnits.PerRepeat(weights, Sample.Repeats)))
        );
        return CovariateTerms.Within((int)Math.Min(TermLimit, rows / RowsPerTerm), Covariates);
    }

    /// <summary>X times each main effect, if the rows can afford all, so that the effect may differ by row (Lin, 2013).</summary>
    public Term[] Modifiers()
    {
        Term[] mainEffects = CovariateTerms.MainEffects(Covariates);

        // In a panel, each cluster shows one slope, however many its rows.
        bool isPanel = Sample.Cluster is not null && Absorbed.Length > 0;
        double rows = isPanel ? Math.Min(_smallerSideWithRepeats, Units.Count / 2) : _smallerSideWithRepeats;
        bool areAffordable = mainEffects.Length <= Math.Min(MostModifiers, rows / RowsPerModifier);
        return areAffordable ? Array.ConvertAll(mainEffects, Term.Line(Cause).Times) : [];
    }

    /// <summary>A value of X as the regression takes it.</summary>
    public double Scaled(double value) => _causeScale?.Apply(value) ?? (value == Contrast.To ? 1 : 0);

    public Folds Folds()
    {
        // Blocks go in pairs, which halves the borders between what is learnt from and what is predicted.
        if (Units.AreInSequence)
        {
            return Effects.Folds.OfUnits(Array.ConvertAll(Units.UnitOfRow, block => block / 2));
        }

        // The effect of a cluster that is held fixed has to be learnt from its own rows.
        bool keepsClusters = Sample.Cluster is not null && !Sample.HoldsClusterFixed;
        return keepsClusters
            ? Effects.Folds.OfUnits(Units.UnitOfRow)
            : Effects.Folds.OfRows(Contrast.IsOnCurve ? new double[Sample.RowCount] : X.Values);
    }

    /// <summary>A value of X that is far out says nothing of the curve between the two, yet would decide it.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static (double[] Cause, double[] Weights, Standardisation Scale) AlongCurve(
        EffectSample sample,
        Contrast contrast
    )
    {
        var bulk = OutlierFence.Around(sample.X.Values, sample.Repeats);
        bool isWithinBulk = bulk.Holds(contrast.From) && bulk.Holds(contrast.To);
        OutlierFence fence = isWithinBulk ? bulk : OutlierFence.None;
        double[] values = Vectors.Copy(sample.X.Values);
        double[] weights = Vectors.Copy(sample.Weights);
        for (int row = 0; row < values.Length; row++)
        {
            if (!fence.Holds(values[row]))
            {
                (values[row], weights[row]) = (contrast.From, 0);
            }
        }

        var scale = Standardisation.Of(values);
        return (scale.Apply(values), weights, scale);
    }

    [MethodImpl(Compile.HotLoop)]
    private static (double[] Cause, double[] Weights) BetweenLevels(EffectSample sample, Contrast contrast)
    {
        (double[] values, double[] ownWeights) = (sample.X.Values, sample.Weights);
        double[] cause = new double[values.Length];
        double[] weights = new double[values.Length];
        for (int row = 0; row < values.Length; row++)
        {
            cause[row] = values[row] == contrast.To ? 1 : 0;
            weights[row] = values[row] == contrast.From || values[row] == contrast.To ? ownWeights[row] : 0;
        }

        return (cause, weights);
    }

    private Covariate CovariateOf(Column column, int place)
    {
        Garbage.CollectIfPiledUp(column.Count);
        bool isCategory = column.Kind == ValueKind.Text;
        return new Covariate(
            place,
            isCategory ? column.Values : Standardisation.Applied(column.Values),
            isCategory,
            Sample.Repeats
        );
    }

    private static double[] EqualForBothSides(double[] side, double[] weights)
    {
        double second = Vectors.Dot(side, weights);
        double first = Vectors.Sum(weights) - second;
        return [.. side.Zip(weights, (value, weight) => weight / (value == 1 ? second : first))];
    }

    /// <summary>The rows that have a weight, each as often as it is repeated.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static double CountWeighted(double[] weights, double[]? repeats)
    {
        double count = 0;
        for (int row = 0; row < weights.Length; row++)
        {
            count += weights[row] == 0 ? 0 : repeats?[row] ?? 1;
        }

        return count;
    }

    private (double Rows, double SmallerSide) CountInformativeRows(double[]? repeats)
    {
        bool countsClusters = Sample.Cluster is not null && Units.AreConstantIn(Sample.X.Values);
        double Count(double[] weights) =>
            countsClusters ? CountWeighted(Units.Totals(weights), null) : CountWeighted(weights, repeats);

        double rows = Count(Weights);
        double second = Contrast.IsOnCurve ? Math.Floor(rows / 2) : Count(Vectors.Product(Weights, X.Values));
        return (rows, Math.Min(second, rows - second));
    }
}
