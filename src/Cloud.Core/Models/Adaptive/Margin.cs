using Cloud.Core.Codes;
using Cloud.Core.Codes.Densities;
using Cloud.Core.Columns;
using MathNet.Numerics.Distributions;

namespace Cloud.Core.Models.Adaptive;

/// <summary>What can be counted about a column: the level of each row, or which point mass it is on.</summary>
/// <param name="Labels">For each row of the sample.</param>
/// <param name="Count">The number of labels.</param>
/// <param name="Positions">Where each label lies, or null if they have no order.</param>
/// <param name="Cost">The labels coded on their own.</param>
internal sealed record LabelPart(int[] Labels, int Count, double[]? Positions, Cost Cost);

/// <summary>What is measured about a column: the values that are not on a point mass.</summary>
/// <param name="Values">For each row of the sample, standardised and with ties spread out; NaN on a point mass.</param>
/// <param name="Scores">The normal scores of those values.</param>
/// <param name="Sorted">The values in ascending order.</param>
/// <param name="Cost">The values coded on their own.</param>
internal sealed record ValuePart(double[] Values, double[] Scores, double[] Sorted, Cost Cost);

/// <summary>One column of the sample and its own code, which all four hypotheses share.</summary>
internal sealed class Margin
{
    /// <summary>The least spread of a value, in standard units. It keeps an exact function's residual above rounding error.</summary>
    private const double LeastWidth = 1e-5;
    private const int LeastBody = 10;

    public Margin(Variable variable, CountCode code, int stream)
    {
        Variable = variable;
        (Standard, Centre, Scale) = Standardise(variable);
        Ascending = Sorting.ByLabel(variable.Ranks, variable.LevelCount);
        if (variable.IsDiscrete)
        {
            Labels = new LabelPart(
                variable.Ranks,
                variable.LevelCount,
                variable.IsText && variable.LevelCount > 2 ? null : Standard,
                LabelCost(variable.Counts, code)
            );
            return;
        }

        int[] masses = PointMasses(variable);
        Values = Spread(masses, new SeededRandom(0, stream));
        if (masses.Length > 0)
        {
            int[] labelOfLevel = new int[variable.LevelCount],
                counts = [Values.Sorted.Length, .. masses.Select(level => variable.Counts[level])];
            for (int i = 0; i < masses.Length; i++)
            {
                labelOfLevel[masses[i]] = i + 1;
            }

            double[] positions = [Values.Sorted[Values.Sorted.Length / 2], .. masses.Select(level => Standard[level])];
            var cost = new Cost(code.DataBits(counts), code.Complexity(counts.Length));
            Labels = new LabelPart(
                Array.ConvertAll(variable.Ranks, rank => labelOfLevel[rank]),
                counts.Length,
                masses.Length == 1 ? [0, 1] : positions,
                cost
            );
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

    /// <summary>Turns a density of standardised values into one of the column scaled to [0, 1], as Classic has it.</summary>
    public Cost Rescaling => new((Values?.Sorted.Length ?? 0) * Math.Log2(Scale), 0);

    public Cost Cost => (Labels?.Cost ?? default) + (Values?.Cost ?? default) + Rescaling;

    /// <summary>The NML code, or no parameters at all where the levels are equally frequent, as in a designed experiment.</summary>
    public static Cost LabelCost(int[] counts, CountCode code)
    {
        var free = new Cost(code.DataBits(counts), code.Complexity(counts.Length));
        var uniform = new Cost(code.Rows * Math.Log2(counts.Length), 1);

        // Chance alone leaves about 0.7 bits for each level between the two.
        return uniform.Data - free.Data <= counts.Length ? Cost.Min(free, uniform) : free;
    }

    public static (double[] Standard, double Centre, double Scale) Standardise(Variable variable)
    {
        // Quartiles of the distinct values, so that neither outliers nor a point mass set the scale.
        double[] levels = variable.Levels;
        double centre = variable.Position(levels[levels.Length / 2]);
        double scale = Math.Max(
            1e-12,
            variable.Position(levels[3 * levels.Length / 4]) - variable.Position(levels[(levels.Length - 1) / 4])
        );
        return (Array.ConvertAll(levels, level => (variable.Position(level) - centre) / scale), centre, scale);
    }

    /// <summary>Levels that hold a twentieth of the rows and far more than the levels around them, such as the zeros of an idle counter.</summary>
    public static int[] PointMasses(Variable variable)
    {
        int[] counts = variable.Counts;
        bool IsMass(int level)
        {
            int[] around =
            [
                .. counts[Math.Max(0, level - 2)..level],
                .. counts[(level + 1)..Math.Min(counts.Length, level + 3)],
            ];
            return counts[level] >= 5 + (4 * around.Max());
        }

        int[] masses =
        [
            .. Enumerable
                .Range(0, counts.Length)
                .Where(level => counts[level] >= 0.05 * variable.RowCount && IsMass(level)),
        ];
        return counts.Length - masses.Length >= LeastBody ? masses : [];
    }

    /// <summary>Spreads tied values over the interval that was rounded to them. Which row gets which place is drawn from a fixed stream.</summary>
    private ValuePart Spread(int[] masses, SeededRandom random)
    {
        double[] values = new double[Variable.RowCount],
            scores = new double[Variable.RowCount];
        double step = Variable.HasTies ? Variable.Resolution / Scale : 0;
        List<int> body = new(values.Length);
        for (int level = 0, start = 0; level < Standard.Length; start += Variable.Counts[level++])
        {
            Span<int> rows = Ascending.AsSpan(start, Variable.Counts[level]).ToArray();
            bool isMass = masses.Contains(level);
            double below = level > 0 ? Standard[level] - Standard[level - 1] : Standard[1] - Standard[0];
            double above = level + 1 < Standard.Length ? Standard[level + 1] - Standard[level] : below;
            double reach = rows.Length > 1 ? double.PositiveInfinity : step;
            (below, above) = (
                Math.Max(LeastWidth, Math.Min(below, reach)) / 2,
                Math.Max(LeastWidth, Math.Min(above, reach)) / 2
            );
            random.Shuffle(rows);
            for (int i = 0; i < rows.Length; i++)
            {
                values[rows[i]] = isMass
                    ? double.NaN
                    : Standard[level] - below + ((below + above) * (i + random.Uniform()) / rows.Length);
            }

            body.AddRange(isMass ? [] : rows);
        }

        double[] sorted = [.. body.Select(row => values[row])];
        for (int i = 0; i < sorted.Length; i++)
        {
            scores[body[i]] = Normal.InvCDF(0, 1, (i + 0.5) / sorted.Length);
        }

        Array.Sort(sorted);
        return new ValuePart(values, scores, sorted, DensityCode.Of(sorted));
    }
}
