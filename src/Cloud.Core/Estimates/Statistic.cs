namespace Cloud.Core.Estimates;

/// <summary>What is measured of a column: its mean, or a quantile.</summary>
/// <param name="Name">Mean, Median, or a percentile such as P99.9.</param>
/// <param name="Level">The share of the values below the quantile. Null for the mean.</param>
internal sealed record Statistic(string Name, double? Level)
{
    /// <summary>
    /// The rows that must lie beyond a quantile. With three expected there, the furthest value bounds it in 95% of
    /// samples: 1 - e^-3.
    /// </summary>
    private const double LeastRowsBeyond = 3;

    public static Statistic Mean { get; } = new("Mean", null);

    public static Statistic Median { get; } = new("Median", 0.5);

    /// <summary>The share of the rows that say where it lies: those on its thinner side.</summary>
    public double TailShare => Level is { } level ? Math.Min(level, 1 - level) : 1;

    /// <summary>The fewest rows that give it an interval.</summary>
    public double LeastRows => Level is null ? 2 : Math.Ceiling(Math.Round(LeastRowsBeyond / TailShare, 6));

    /// <exception cref="CloudException">The text names no statistic.</exception>
    public static Statistic Parse(string? text)
    {
        string name = text?.Trim() ?? "";
        Statistic? named = Array.Find([Mean, Median], known =>
            known.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        );
        return named
            ?? Percentile(name)
            ?? throw new CloudException(
                CloudError.InvalidOption,
                $"-Statistic takes Mean, Median, or a percentile such as P95 or P99.9. '{Wording.Clip(name)}' is none."
            );
    }

    public static Statistic Percentile(double percent) => new(Wording.Line($"P{percent}"), percent / 100);

    private static Statistic? Percentile(string name) =>
        name is ['P' or 'p', .. var digits]
        && double.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double percent)
        && percent is > 0 and < 100
            ? Percentile(percent)
            : null;
}
