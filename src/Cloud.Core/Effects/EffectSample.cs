using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>The rows that an effect is measured on. They have every value, and an order that their values decide.</summary>
/// <param name="X">The cause.</param>
/// <param name="Y">The outcome, as numbers. For a share, 1 where the row counts and 0 elsewhere.</param>
/// <param name="Given">The columns to hold fixed. Those of text are categories.</param>
internal sealed record EffectSample(Column X, Column Y, Column[] Given)
{
    public int RowCount => X.Count;

    /// <summary>With each row counted as often as it is repeated.</summary>
    public long RepeatedRowCount => Repeats is null ? RowCount : (long)Math.Round(Vectors.Sum(Repeats));

    /// <summary>How much each row counts in an average. They are positive, and about 1 on average.</summary>
    public double[] Weights { get; init; } = Vectors.Filled(X.Count, 1);

    /// <summary>The equal rows that each row stands for, in a <see cref="Tally"/> or for large frequencies. Null for one each.</summary>
    public double[]? Repeats { get; init; }

    /// <summary>Rows with the same value are not independent.</summary>
    public Column? Cluster { get; init; }

    /// <summary>The cluster is one of the given columns too.</summary>
    public bool HoldsClusterFixed { get; init; }

    /// <summary>The rows are in order of time.</summary>
    public bool IsSeries { get; init; }

    /// <summary>Where each row stood in the input. Null if that cannot mean anything.</summary>
    public int[]? InputPlaces { get; init; }

    /// <summary>For a message.</summary>
    public string GivenNames => NamesOf(Given);

    public bool IsShare => Y.Values.AsSpan().IndexOfAnyExcept(0, 1) < 0;

    public static string NamesOf(Column[] columns) => Wording.List(columns.Select(column => column.Name), most: 5);

    public EffectSample Take(int[] rows) =>
        this with
        {
            X = X.Take(rows),
            Y = Y.Take(rows),
            Given = Array.ConvertAll(Given, column => column.Take(rows)),
            Weights = Weights.At(rows),
            Repeats = Repeats?.At(rows),
            Cluster = Cluster?.Take(rows),
            InputPlaces = InputPlaces?.At(rows),
        };

    /// <param name="masses">How much each row matters to the estimate, which decides where blocks of time end.</param>
    public IndependentUnits Units(double[] masses)
    {
        if (Cluster is not null)
        {
            return IndependentUnits.Clusters(Cluster.Values);
        }

        return IsSeries ? IndependentUnits.Blocks(masses) : IndependentUnits.Rows(RowCount, Repeats);
    }
}
