using Cloud.Core;
using static Cloud.Experiments.RandomShapes;

namespace Cloud.Experiments;

/// <summary>What real tables have, and clean generators lack.</summary>
internal enum Roughness
{
    /// <summary>Categories that are thresholds or niches of a measured cause, with little or no noise.</summary>
    Thresholds,

    /// <summary>Columns that are a formula of others, and then rounded.</summary>
    Computed,

    /// <summary>Zeros that mean "not measured", in several columns of the same rows.</summary>
    Zeros,

    /// <summary>Rows from several groups, each with levels and spreads of its own.</summary>
    Pooled,

    /// <summary>Only the rows with a high sum of two columns were kept.</summary>
    Selected,

    /// <summary>Each column is recorded with an error of its own.</summary>
    Measured,

    /// <summary>Two of the causes were never recorded.</summary>
    Unrecorded,
}

/// <summary>Random graphs with one kind of roughness each, on skewed and rounded scales.</summary>
internal sealed class RoughTables
{
    private const int UnrecordedCount = 2;

    private readonly RandomShapes _shapes;
    private readonly Roughness _kind;
    private readonly int[][] _parents;
    private readonly double[][] _values;
    private readonly bool[] _isCategorical;
    private readonly double[] _groups;

    private RoughTables(int seed, Roughness kind, int columnCount, int rows)
    {
        _shapes = new RandomShapes(
            new SeededRandom(seed, 9000 + (int)kind),
            kind == Roughness.Selected ? 2 * rows : rows
        );
        _kind = kind;
        _parents = RandomGraphs.Parents(Random, columnCount + (kind == Roughness.Unrecorded ? UnrecordedCount : 0));
        _values = new double[_parents.Length][];
        _isCategorical = new bool[_parents.Length];
        _groups = Thresholded(_shapes.Gaussian(), Random.Integer(2, 5));
        for (int i = 0; i < _values.Length; i++)
        {
            _values[i] = Child(i);
        }
    }

    private SeededRandom Random => _shapes.Random;

    public static KnownGraph Draw(int seed, Roughness kind, int columnCount, int rows) =>
        new RoughTables(seed, kind, columnCount, rows).Record();

    private double[] Child(int column)
    {
        double[][] causes = Array.ConvertAll(_parents[column], parent => Standardised(_values[parent]));
        bool isSpecial = causes.Length > 0 && Random.Uniform() < 0.5;
        if (isSpecial && _kind == Roughness.Computed)
        {
            return Formula(causes);
        }

        // Real relations are lines or gentle curves more often than wild ones.
        double[][] effects = Array.ConvertAll(causes, cause => Random.Uniform() < 0.5 ? cause : _shapes.Curve(cause));
        if (isSpecial && _kind == Roughness.Thresholds)
        {
            _isCategorical[column] = true;
            double[] sum = Standardised(effects.Aggregate((a, b) => Sum(a, b, Random.Uniform(0.2, 1))));
            return Random.Uniform() < 0.5
                ? Niches(sum)
                : Thresholded(Sum(sum, _shapes.Noise(), Random.Uniform(0.01, 0.8)), Random.Integer(2, 7));
        }

        double[] values = Sum(
            RandomGraphs.Effect(_shapes, effects),
            _shapes.Noise(),
            Random.Uniform() * Random.Uniform(0, 2)
        );
        return _kind == Roughness.Pooled ? InGroups(values) : values;
    }

    /// <summary>Each category thrives around a value of the cause, as species do around an altitude.</summary>
    private double[] Niches(double[] cause)
    {
        (double Centre, double Width, double Size)[] niches =
        [
            .. Enumerable
                .Range(0, Random.Integer(3, 7))
                .Select(_ => (Random.Normal(), Random.Uniform(0.2, 0.8), Random.Normal())),
        ];
        double Fitness(double x, int niche) =>
            niches[niche].Size
            - (Math.Pow((x - niches[niche].Centre) / niches[niche].Width, 2) / 2)
            - Math.Log(-Math.Log(Random.Uniform()));

        return Array.ConvertAll(cause, x =>
            (double)Enumerable.Range(0, niches.Length).MaxBy(niche => Fitness(x, niche))
        );
    }

    private double[] Formula(double[][] causes)
    {
        double[][] positive = Array.ConvertAll(causes, cause =>
            Array.ConvertAll(cause, x => Math.Exp(0.4 * Math.Clamp(x, -4, 4)))
        );
        Func<double, double, double> combine = Random.Integer(0, 3) switch
        {
            0 => (a, b) => a + b,
            1 => (a, b) => a * b,
            2 => (a, b) => a / b,
            _ => (a, b) => a * b / (a + b),
        };
        return Rounded(Standardised(positive.Aggregate((a, b) => [.. a.Zip(b, combine)])), Random.Uniform(10, 100));
    }

    private double[] InGroups(double[] values)
    {
        double[] spreads = _shapes.ByLevel(_groups);
        return Sum(
            [.. values.Zip(spreads, (value, spread) => value * Math.Exp(0.3 * spread))],
            _shapes.ByLevel(_groups),
            Random.Uniform(0, 1.2)
        );
    }

    private static double[] Rounded(double[] values, double steps) =>
        Array.ConvertAll(values, value => Math.Round(value * steps) / steps);

    private KnownGraph Record()
    {
        int first = _kind == Roughness.Unrecorded ? UnrecordedCount : 0;
        int[] rows = KeptRows();
        double[] skipped = _shapes.Gaussian();
        Column[] columns =
        [
            .. Enumerable.Range(first, _values.Length - first).Select(i => Recorded(i, skipped).Take(rows)),
        ];
        KnownGraph graph = RandomGraphs.Shuffled($"{_kind}", Random, columns, _parents);
        IEnumerable<string[]> siblings = Enumerable
            .Range(0, first)
            .Select(hidden =>
                graph
                    .Columns.Select(column => column.Name)
                    .Where(name => graph.Reaches(RandomGraphs.Name(hidden), name))
                    .ToArray()
            );
        bool touchesAll = _kind is Roughness.Pooled or Roughness.Selected or Roughness.Zeros or Roughness.Measured;
        return graph with
        {
            HiddenGroups = touchesAll
                ?
                [
                    [.. columns.Select(column => column.Name)],
                ]
                : [.. siblings],
            IsDistorted = touchesAll,
        };
    }

    private int[] KeptRows()
    {
        double[] fitness = Sum(Sum(Standardised(_values[^1]), Standardised(_values[^2])), _shapes.Gaussian(), 0.5);
        return [.. Enumerable.Range(0, _shapes.Rows).Where(row => _kind != Roughness.Selected || fitness[row] > 0)];
    }

    private Column Recorded(int column, double[] skipped)
    {
        string name = RandomGraphs.Name(column);
        if (_isCategorical[column])
        {
            Column categories = _shapes.Categories(name, _values[column]);
            return Random.Uniform() < 0.5 ? categories : Column.FromNumbers(name, categories.Values);
        }

        double[] values = Standardised(_values[column]);
        values = _kind == Roughness.Measured ? Sum(values, _shapes.Gaussian(), Random.Uniform(0.05, 0.4)) : values;
        double skew = Random.Uniform() < 0.3 ? Random.Uniform(0.2, 0.7) : 0;
        values =
            skew > 0 ? Array.ConvertAll(values, value => Math.Exp(skew * Math.Clamp(value, -5, 5)) / skew) : values;
        values = Random.Uniform() < 0.4 ? Rounded(values, Random.Uniform(5, 30)) : values;
        if (_kind == Roughness.Zeros && Random.Uniform() < 0.5)
        {
            double zero = values.Min() - 1;
            double limit = Random.Uniform(0.3, 1.5);
            values = [.. values.Select((value, row) => skipped[row] > limit ? zero : value)];
        }

        return Column.FromNumbers(name, values);
    }
}
