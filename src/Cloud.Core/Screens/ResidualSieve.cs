using Cloud.Core.Effects;
using Cloud.Core.Estimates;
using Cloud.Core.Verdicts;
using MathNet.Numerics.Distributions;

namespace Cloud.Core.Screens;

/// <summary>
/// A rough regression of a column on its parents and one more column, at a few dot products for each. It only chooses
/// the pairs that are worth <see cref="AdjustedTest"/>. A missing value counts as the mean.
/// </summary>
internal sealed class ResidualSieve
{
    /// <summary>A term with less of its variance left is a sum of the others, but for rounding.</summary>
    private const double LeastFreeShare = 1e-9;

    /// <summary>The rows that each knot of each parent needs.</summary>
    private const int RowsPerKnot = 4;

    /// <summary>As shares of the rows. They crowd in the tails, where the regression's own curves fit worst.</summary>
    private static readonly double[] Knots =
    [
        0.005,
        0.01,
        0.025,
        0.05,
        0.1,
        0.2,
        0.3,
        0.4,
        0.5,
        0.6,
        0.7,
        0.8,
        0.9,
        0.95,
        0.975,
        0.99,
        0.995,
    ];

    private readonly ArrangedTable _table;
    private readonly int[] _rows;
    private readonly FixedEffects? _groups;
    private readonly int _groupCount;
    private readonly Lazy<double[][]>[] _lines;
    private readonly Lazy<double[][]>[] _controls;

    public ResidualSieve(ArrangedTable table, int mostRows)
    {
        _table = table;
        _rows = RowSampling.Stratified(table.Rows, mostRows);
        IndependentUnits[] groupings = Array.ConvertAll(table.Table.Absorbed, given =>
            IndependentUnits.Clusters(table.Whole[given].Values.At(_rows))
        );
        _groups = groupings.Length == 0 ? null : new FixedEffects(groupings, Vectors.Filled(_rows.Length, 1));
        _groupCount = groupings.Sum(groups => groups.Count - 1);
        _lines = Each(Lines);
        _controls = Each(Controls);
    }

    /// <summary>Those of some candidates whose slope has a p-value under a level, with the parents held fixed.</summary>
    public int[] Passing(int child, int[] parents, int[] candidates, double level)
    {
        List<double[]> basis = [];
        Extend(basis, parents.SelectMany(parent => _controls[parent].Value));
        int[] passing = Significant(child, basis, candidates, level);
        if (passing.Length == 0 || _rows.Length < RowsPerKnot * Knots.Length * parents.Length)
        {
            return passing;
        }

        // What a stiff curve misses of a parent would pass for the effect of any column that is related to it.
        Extend(basis, parents.SelectMany(parent => Terms(parent, Hinges)));
        return Significant(child, basis, passing, level);
    }

    private static void Extend(List<double[]> basis, IEnumerable<double[]> terms)
    {
        foreach (double[] term in terms)
        {
            basis.AddRange(Beyond(basis, term));
        }
    }

    private int[] Significant(int child, List<double[]> basis, int[] candidates, double level)
    {
        double[][] residuals = [.. _lines[child].Value.SelectMany(line => Beyond(basis, line))];
        int degreesOfFreedom = _rows.Length - basis.Count - _groupCount - 2;
        double critical = Math.Pow(Normal.InvCDF(0, 1, level / 2), 2);
        double leastShare = critical / (critical + degreesOfFreedom);
        bool Passes(double[] line)
        {
            double free = 1 - basis.Sum(term => Math.Pow(Vectors.Dot(term, line), 2));
            return free > LeastFreeShare
                && Array.Exists(residuals, residual => Math.Pow(Vectors.Dot(residual, line), 2) > leastShare * free);
        }

        return degreesOfFreedom < 1
            ? []
            : Array.FindAll(candidates, other => Array.Exists(_lines[other].Value, Passes));
    }

    /// <summary>What an orthonormal basis leaves of a term, at unit length; none if it leaves nothing.</summary>
    private static double[][] Beyond(List<double[]> basis, double[] term)
    {
        double[] left = Vectors.Copy(term);
        basis.ForEach(other => Vectors.AddScaled(left, other, -Vectors.Dot(left, other)));
        double squares = Vectors.Dot(left, left);
        if (!(squares > LeastFreeShare * Vectors.Dot(term, term)))
        {
            return [];
        }

        double[] unit = Vectors.Filled(left.Length, 0);
        Vectors.AddScaled(unit, left, 1 / Math.Sqrt(squares));
        return [unit];
    }

    private static IEnumerable<double[]> Flags(Variable variable, int most) =>
        EffectBound
            .Commonest(variable, Math.Min(most, variable.LevelCount == 2 ? 1 : variable.LevelCount))
            .Select(level => Array.ConvertAll(variable.Ranks, rank => rank == level ? 1d : 0));

    private static IEnumerable<double[]> Lines(Variable variable) =>
        variable.IsText
            ? Flags(variable, AdjustedTest.MostFlags)
            : [LevelScores.Positions(variable).At(variable.Ranks)];

    /// <summary>A parent may bend, or every column that it is related to would seem to add something.</summary>
    private static IEnumerable<double[]> Controls(Variable variable)
    {
        if (variable.IsText || variable.LevelCount <= AdjustedTest.MostFlags)
        {
            return Flags(variable, Variable.FewValues);
        }

        double[] line = Standardisation.Applied(LevelScores.Positions(variable).At(variable.Ranks));
        double[] rank = Ranking.MiddleShares(variable.Counts).At(variable.Ranks);
        double[] square = Vectors.Product(rank, rank);
        return [line, Vectors.Product(line, line), rank, square, Vectors.Product(square, rank)];
    }

    private static IEnumerable<double[]> Hinges(Variable variable)
    {
        if (variable.IsText || variable.LevelCount <= AdjustedTest.MostFlags)
        {
            return [];
        }

        var positions = new Ranking(LevelScores.Positions(variable), variable.Counts, variable.Ranks);
        double[] line = positions.Levels.At(variable.Ranks);
        return Knots
            .Select(share => positions.ValueAt((int)(share * line.Length)))
            .Distinct()
            .Select(knot => Term.Hinge(0, knot).Values([line]));
    }

    /// <summary>The values of some rows less their mean, and 0 in the other rows.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static double[] Centred(double[] values, int[] rows, int rowCount)
    {
        double mean = Vectors.Mean(values);
        double[] centred = Vectors.Filled(rowCount, 0);
        for (int i = 0; i < rows.Length; i++)
        {
            centred[rows[i]] = values[i] - mean;
        }

        return centred;
    }

    private Lazy<double[][]>[] Each(Func<Variable, IEnumerable<double[]>> termsOf) =>
        [.. _table.Whole.Select((_, node) => new Lazy<double[][]>(() => Scratch.Keeping(() => Terms(node, termsOf))))];

    /// <summary>Each is centred, without the effects of any groups, and of unit length.</summary>
    private double[][] Terms(int node, Func<Variable, IEnumerable<double[]>> termsOf)
    {
        Column column = _table.Whole[node].Take(_rows);
        int[] present = column.RowsWithValue([.. Enumerable.Range(0, _rows.Length)]);
        if (_table.Table.IsAbsorbed(node) || present.Length < CompleteRows.Least)
        {
            return [];
        }

        double[][] Prepared(double[] values)
        {
            double[] centred = Centred(values, present, _rows.Length);
            return _groups?.Fit(centred) is { Effects: null } ? [] : Beyond([], centred);
        }

        var variable = Variable.Unchecked(column.Take(present), _table.Table.Types[node]);
        return variable.LevelCount < 2 ? [] : [.. termsOf(variable).SelectMany(Prepared)];
    }
}
