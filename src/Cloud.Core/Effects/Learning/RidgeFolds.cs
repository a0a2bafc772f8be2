namespace Cloud.Core.Effects;

/// <summary>
/// Ridge regression without each fold in turn. Each group of terms gets the penalty that predicts the left-out folds
/// best.
/// </summary>
internal sealed class RidgeFolds
{
    /// <summary>In rows: a term is halved if the fit has this many. They run from least squares to leaving it out.</summary>
    private static readonly double[] Penalties = [0.01, 3, 30, 300, 3000, 1e9];

    /// <summary>The place in <see cref="Penalties"/> that a group has until its turn comes.</summary>
    private const int FirstGuess = 2;

    private readonly int _size;
    private readonly int[] _groupOfTerm;
    private readonly double[][] _foldProducts;
    private readonly double[] _products;

    /// <param name="groups">The terms. Those of the first group, of which the first is the constant, are free.</param>
    /// <param name="rows">What is fitted.</param>
    /// <param name="scheduler">How to run.</param>
    public RidgeFolds(Term[][] groups, TrainingSet rows, Scheduler scheduler)
    {
        Terms = [.. groups.SelectMany(group => group)];
        _size = Terms.Length + 1;
        _groupOfTerm = [.. groups.SelectMany((group, place) => group.Select(_ => place))];
        _foldProducts = scheduler.Map(Folds.Count, fold => ProductsOf(rows, rows.RowsOf(fold), scheduler.Cancellation));
        _products = new double[_size * _size];
        Array.ForEach(_foldProducts, products => Vectors.AddScaled(_products, products, 1));

        double[] penalties = [0, .. groups.Skip(1).Select(_ => Penalties[FirstGuess])];
        Trial best = Try(penalties, scheduler);
        foreach (int group in Enumerable.Range(1, groups.Length - 1).Reverse().Where(group => groups[group].Length > 0))
        {
            best = BestPenalty(best, group, scheduler);
        }

        Coefficients = best.Coefficients;
    }

    public Term[] Terms { get; }

    /// <summary>For each fold, those of the fit that leaves it out.</summary>
    public double[][] Coefficients { get; }

    private double[] ProductsOf(TrainingSet rows, Range fold, CancellationToken cancellation) =>
        new DesignMatrix(Terms, Array.ConvertAll(rows.Columns, column => column[fold])).Products(
            rows.Target[fold],
            rows.Weights[fold],
            cancellation
        );

    /// <summary>Walks from the first guess, up or down, for as long as the loss falls.</summary>
    private Trial BestPenalty(Trial start, int group, Scheduler scheduler)
    {
        Trial Walk(int step)
        {
            Trial best = start;
            for (int place = FirstGuess + step; place >= 0 && place < Penalties.Length; place += step)
            {
                double[] penalties = [.. start.Penalties];
                penalties[group] = Penalties[place];
                Trial next = Try(penalties, scheduler);
                if (!(next.Loss < best.Loss))
                {
                    break;
                }

                best = next;
            }

            return best;
        }

        Trial heavier = Walk(step: 1);
        return ReferenceEquals(heavier, start) ? Walk(step: -1) : heavier;
    }

    private Trial Try(double[] penalties, Scheduler scheduler)
    {
        double[][] coefficients = scheduler.Map(Folds.Count, fold => Solve(fold, penalties));
        double loss = Enumerable
            .Range(0, Folds.Count)
            .Sum(fold => SquaredError(coefficients[fold], _foldProducts[fold]));
        return new Trial(penalties, coefficients, loss);
    }

    private double[] Solve(int leftOut, double[] penalties)
    {
        double[] cells = Vectors.Difference(_products, _foldProducts[leftOut]);
        for (int term = 0; term < Terms.Length; term++)
        {
            cells[(term * _size) + term] += penalties[_groupOfTerm[term]] * VarianceOf(term);
        }

        var system = new SweptMatrix(cells, _size);
        int[] terms = [.. Enumerable.Range(0, Terms.Length)];
        Array.ForEach(terms, term => system.Include(term));
        return Array.ConvertAll(terms, system.Coefficient);
    }

    private double VarianceOf(int term)
    {
        double rows = _products[0];
        double mean = _products[term] / rows;
        return Math.Max(0, (_products[(term * _size) + term] / rows) - (mean * mean));
    }

    /// <summary>v'Pv, where v is the coefficients followed by -1 for the target.</summary>
    private double SquaredError(double[] coefficients, double[] products)
    {
        double[] signed = [.. coefficients, -1];
        return Enumerable.Range(0, _size).Sum(i => signed[i] * Vectors.Dot(products.AsSpan(i * _size, _size), signed));
    }

    private sealed record Trial(double[] Penalties, double[][] Coefficients, double Loss);
}
