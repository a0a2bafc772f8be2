using Cloud.Core.Samples;

namespace Cloud.Core;

/// <summary>Synthetic rows with a known answer.</summary>
public sealed class Sample
{
    internal Sample(double[] x, double[] y, Relation truth) =>
        (X, Y, Truth) = (Column.FromNumbers("X", x), Column.FromNumbers("Y", y), truth);

    /// <summary>The first column.</summary>
    public Column X { get; }

    /// <summary>The second column.</summary>
    public Column Y { get; }

    /// <summary>The model that generated the rows.</summary>
    public Relation Truth { get; }

    /// <summary>Draws a mechanism of the scenario and then rows from it. The same arguments give the same rows.</summary>
    public static Sample Generate(Scenario scenario, int count, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        return new PaperGenerators(new SeededRandom(seed, (int)scenario), count).Generate(scenario);
    }

    internal Sample Mirror() => new(Y.Values, X.Values, Truth.Mirror());
}
