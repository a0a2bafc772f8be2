using Cloud.Core.Samples;

namespace Cloud.Core;

/// <summary>Synthetic rows with a known answer.</summary>
public sealed class Sample
{
    internal Sample(double[] x, double[] y, Relation truth)
    {
        X = Column.FromNumbers("X", x);
        Y = Column.FromNumbers("Y", y);
        Truth = truth;
    }

    /// <summary>The first column.</summary>
    public Column X { get; }

    /// <summary>The second column.</summary>
    public Column Y { get; }

    /// <summary>The model that generated the rows.</summary>
    public Relation Truth { get; }

    /// <summary>Draws a mechanism of the scenario and then rows from it. Equal arguments give equal rows.</summary>
    public static Sample Generate(Scenario scenario, int count, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        var random = new SeededRandom(seed, stream: (int)scenario);
        return new PaperGenerators(random, count).Generate(scenario);
    }

    internal Sample Mirror() => new(Y.Values, X.Values, Truth.Mirror());
}
