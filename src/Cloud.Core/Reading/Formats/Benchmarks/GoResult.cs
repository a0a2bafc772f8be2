namespace Cloud.Core.Reading;

/// <summary>One result of a Go benchmark: a name, a count of iterations, and pairs of a value and its unit.</summary>
internal sealed record GoResult(string Name, long Iterations, IReadOnlyList<(string Unit, double Value)> Measures)
{
    private const string NamePrefix = "Benchmark";

    public string Package { get; init; } = "";

    /// <summary>Go's own rule, by which Benchmarking is no benchmark.</summary>
    public static bool StartsWithName(string line) =>
        line.StartsWith(NamePrefix, StringComparison.Ordinal)
        && !char.IsLower(line.ElementAtOrDefault(NamePrefix.Length));

    /// <summary>Null unless the words are a count, and then nothing but values with their units.</summary>
    public static GoResult? Parse(string name, ReadOnlySpan<string> words)
    {
        if (
            words is not [var count, _, _, ..]
            || int.IsEvenInteger(words.Length)
            || !long.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out long iterations)
        )
        {
            return null;
        }

        List<(string, double)> measures = [];
        for (int i = 1; i < words.Length; i += 2)
        {
            if (Number(words[i]) is not { } value || Number(words[i + 1]) is not null)
            {
                return null;
            }

            // A benchmark that panics can report no iterations, and zeros that it never measured.
            measures.Add((words[i + 1], iterations > 0 ? value : double.NaN));
        }

        return new GoResult(name, iterations, measures);
    }

    /// <summary>NaN if it has no such measure.</summary>
    public double ValueIn(string unit) =>
        Measures.Where(measure => measure.Unit == unit).Select(measure => measure.Value).FirstOrDefault(double.NaN);

    private static double? Number(string word)
    {
        if (word is "+Inf" or "-Inf")
        {
            return double.NaN;
        }

        return double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;
    }
}
