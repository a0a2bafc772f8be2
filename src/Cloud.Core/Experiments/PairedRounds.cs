using Cloud.Core.Estimates;

namespace Cloud.Core.Experiments;

/// <summary>For each round, an outcome at a reference and its difference at another level.</summary>
internal sealed class PairedRounds(SignTest test)
{
    // Both are kept in ascending order.
    private readonly List<double> _references = [];
    private readonly List<double> _differences = [];

    public int Count => _differences.Count;

    public double MedianChange => Median(_differences);

    /// <summary>It leaves out the furthest round, which may be a stall of the machine's own.</summary>
    public double MeanChange =>
        (_differences[^1] > -_differences[0] ? _differences.SkipLast(1) : _differences.Skip(1)).Average();

    /// <summary>The rounds with no difference at all.</summary>
    public int Ties => _differences.Count(difference => difference == 0);

    public Difference Difference =>
        new(Median(_references), Median(_references) + MedianChange, alpha => test.MedianInterval(_differences, alpha));

    public void Add(double reference, double difference)
    {
        Insert(_references, reference);
        Insert(_differences, difference);
    }

    private static void Insert(List<double> sorted, double value)
    {
        int place = sorted.BinarySearch(value);
        sorted.Insert(place < 0 ? ~place : place, value);
    }

    private static double Median(List<double> sorted) =>
        (sorted[(sorted.Count - 1) / 2] / 2) + (sorted[sorted.Count / 2] / 2);
}
