namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// One column of the sample and its marginal code, which all four hypotheses share: a multinomial code of its levels or
/// point masses, and a density code of its other values, with ties spread over their rounding interval.
/// </summary>
internal sealed class Marginal
{
    /// <summary>
    /// The least spread of a value, in standard units. It keeps an exact function's residual above rounding error.
    /// Chosen on the generated and the public pairs.
    /// </summary>
    private const double LeastWidth = 1e-5;

    private const double LeastScale = 1e-12;

    /// <summary>Says that the levels are equally frequent.</summary>
    private const double UniformBits = 1;

    // A point mass holds a share of the rows, and a multiple of the count of any level near it with some to spare.
    // Chosen on the generated and the public pairs.
    private const double LeastMassShare = 0.05;
    private const int MassNeighbours = 2;
    private const int LeastMassRatio = 4;
    private const int LeastMassExcess = 5;
    private const int LeastLevelsBesideMasses = 10;

    public Marginal(Variable variable, MultinomialCode code, int stream)
    {
        Variable = variable;
        (Standard, Centre, Scale) = Standardise(variable);
        Ascending = Sorting.ByLabel(variable.Ranks, variable.LevelCount);
        if (variable.IsDiscrete)
        {
            Labels = LabelsOfLevels(code);
            return;
        }

        int[] masses = PointMasses(variable);
        Values = Spread(masses, new SeededRandom(0, stream));
        if (masses.Length > 0)
        {
            Labels = LabelsOfMasses(masses, Values, code);
        }
    }

    public Variable Variable { get; }

    /// <summary>Each level as (position - <see cref="Centre"/>) / <see cref="Scale"/>.</summary>
    public double[] Standard { get; }

    public double Centre { get; }

    public double Scale { get; }

    /// <summary>The rows in ascending order.</summary>
    public int[] Ascending { get; }

    public LabelPart? Labels { get; }

    public ValuePart? Values { get; }

    /// <summary>
    /// Turns a density of standardised values into one of the column scaled to [0, 1], as Classic has it.
    /// </summary>
    public Cost Rescaling => new((Values?.Sorted.Length ?? 0) * Math.Log2(Scale), 0);

    public Cost Cost => (Labels?.Cost ?? default) + (Values?.Cost ?? default) + Rescaling;

    /// <summary>
    /// The NML code, or no parameters at all where the levels are equally frequent, as in a designed experiment.
    /// </summary>
    public static Cost LabelCost(int[] counts, MultinomialCode code)
    {
        var free = new Cost(code.DataBits(counts), code.Complexity(counts.Length));
        var uniform = new Cost(code.Rows * Math.Log2(counts.Length), UniformBits);

        // Chance alone leaves about 0.7 bits for each level between the two.
        return uniform.Data - free.Data <= counts.Length ? Cost.Min(free, uniform) : free;
    }

    [MethodImpl(Compile.HotLoop)]
    public static (double[] Standard, double Centre, double Scale) Standardise(Variable variable)
    {
        // Quartiles of the distinct values, so that neither outliers nor a point mass set the scale.
        double[] levels = variable.Levels;
        double centre = variable.Position(levels[levels.Length / 2]);
        double lowerQuartile = variable.Position(levels[(levels.Length - 1) / 4]);
        double upperQuartile = variable.Position(levels[3 * levels.Length / 4]);
        double scale = Math.Max(LeastScale, upperQuartile - lowerQuartile);
        double[] standard = new double[levels.Length];
        for (int level = 0; level < levels.Length; level++)
        {
            standard[level] = (variable.Position(levels[level]) - centre) / scale;
        }

        return (standard, centre, scale);
    }

    /// <summary>
    /// Levels that hold a twentieth of the rows and far more than the levels around them, such as the zeros of an idle
    /// counter.
    /// </summary>
    public static int[] PointMasses(Variable variable)
    {
        int[] counts = variable.Counts;
        double leastCount = LeastMassShare * variable.RowCount;
        List<int> masses = [];
        for (int level = 0; level < counts.Length; level++)
        {
            if (counts[level] >= leastCount && StandsOut(counts, level))
            {
                masses.Add(level);
            }
        }

        return counts.Length - masses.Count >= LeastLevelsBesideMasses ? masses.ToArray() : [];
    }

    private static bool StandsOut(int[] counts, int level)
    {
        int start = Math.Max(0, level - MassNeighbours);
        int end = Math.Min(counts.Length, level + 1 + MassNeighbours);
        int[] neighbours = [.. counts[start..level], .. counts[(level + 1)..end]];
        return counts[level] >= LeastMassExcess + (LeastMassRatio * neighbours.Max());
    }

    private LabelPart LabelsOfLevels(MultinomialCode code)
    {
        bool isUnordered = Variable.IsText && Variable.LevelCount > 2;
        double[]? positions = isUnordered ? null : Standard;
        return new LabelPart(Variable.Ranks, Variable.LevelCount, positions, LabelCost(Variable.Counts, code));
    }

    /// <summary>Label 0 is for the measured values, and the point masses follow.</summary>
    private LabelPart LabelsOfMasses(int[] masses, ValuePart measured, MultinomialCode code)
    {
        int[] labelOfLevel = new int[Variable.LevelCount];
        for (int i = 0; i < masses.Length; i++)
        {
            labelOfLevel[masses[i]] = i + 1;
        }

        int[] labels = Array.ConvertAll(Variable.Ranks, rank => labelOfLevel[rank]);
        int[] counts = [measured.Sorted.Length, .. masses.Select(level => Variable.Counts[level])];
        double median = measured.Sorted[measured.Sorted.Length / 2];
        double[] positions = masses.Length == 1 ? [0, 1] : [median, .. masses.Select(level => Standard[level])];
        var cost = new Cost(code.DataBits(counts), code.Complexity(counts.Length));
        return new LabelPart(labels, counts.Length, positions, cost);
    }

    /// <summary>
    /// Spreads tied values over the interval that was rounded to them. Which row gets which place is drawn from a fixed
    /// stream.
    /// </summary>
    [MethodImpl(Compile.HotLoop)]
    private ValuePart Spread(int[] masses, SeededRandom random)
    {
        double[] values = Vectors.Filled(Variable.RowCount, double.NaN);
        double resolution = Variable.HasTies ? Variable.Resolution / Scale : 0;
        int[] measuredRows = new int[values.Length];
        int measured = 0;
        int start = 0;
        for (int level = 0; level < Standard.Length; level++)
        {
            Span<int> rows = measuredRows.AsSpan(measured, Variable.Counts[level]);
            Ascending.AsSpan(start, rows.Length).CopyTo(rows);
            start += rows.Length;
            random.Shuffle(rows);
            if (Array.IndexOf(masses, level) >= 0)
            {
                continue;
            }

            (double low, double width) = RoundingInterval(level, resolution);
            for (int i = 0; i < rows.Length; i++)
            {
                values[rows[i]] = low + (width * (i + random.Uniform()) / rows.Length);
            }

            measured += rows.Length;
        }

        measuredRows = measuredRows[..measured];
        double[] sorted = RadixSort.Sorted(values.At(measuredRows));
        double[] scores = NormalScores.Placed(NormalScores.Ascending(measured), measuredRows, values.Length);
        return new ValuePart(values, scores, sorted, DensityCode.OfSorted(sorted));
    }

    /// <summary>
    /// Halfway to each neighbouring level, but no wider than the resolution for a value that occurs once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Low, double Width) RoundingInterval(int level, double resolution)
    {
        double gapBelow = level > 0 ? Standard[level] - Standard[level - 1] : Standard[1] - Standard[0];
        double gapAbove = level + 1 < Standard.Length ? Standard[level + 1] - Standard[level] : gapBelow;
        double reach = Variable.Counts[level] > 1 ? double.PositiveInfinity : resolution;
        double below = Math.Max(LeastWidth, Math.Min(gapBelow, reach)) / 2;
        double above = Math.Max(LeastWidth, Math.Min(gapAbove, reach)) / 2;
        return (Standard[level] - below, below + above);
    }
}
