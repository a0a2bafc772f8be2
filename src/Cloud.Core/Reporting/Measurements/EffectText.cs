namespace Cloud.Core.Reporting.Measurements;

/// <summary>The words of an effect, for views and reports: what was compared, and what it rests on.</summary>
internal static class EffectText
{
    private const int MostGivenNamed = 8;
    private const int RobustnessDigits = 2;

    /// <summary>The two values of X, such as "us to eu".</summary>
    public static string Contrast(this ContrastResult effect) =>
        $"{effect.Level(effect.From)} to {effect.Level(effect.To)}";

    /// <summary>Its From or To.</summary>
    public static string Level(this ContrastResult effect, object? level) =>
        level switch
        {
            _ when effect is ExperimentResult => Wording.Visible(Experiments.Factor.Text(level)),
            double number => Estimates.Quantities.Number(
                number,
                MeasurementText.DigitsToResolve(number, effect.Step())
            ),
            DateTime date when date.TimeOfDay == TimeSpan.Zero => Wording.Line($"{date:yyyy-MM-dd}"),
            DateTime date => Wording.Line($"{date:yyyy-MM-dd HH:mm:ss}"),
            TimeSpan duration => $"{effect.Level(duration.TotalSeconds)} s",
            _ => Wording.Line($"{level}"),
        };

    /// <summary>Follows "Assumes that".</summary>
    public static string Assumption(this EffectResult effect)
    {
        string nothing = effect.Given.Count == 0 ? "nothing else" : $"nothing but {Listed(effect.Given)}";
        return $"{effect.X} is the cause, and {nothing} drives both it and {effect.Column}.";
    }

    /// <summary>The robustness value in words; null if there is nothing to say.</summary>
    public static string? RobustnessSentence(this EffectResult effect)
    {
        if (effect is { Low: <= 0, High: >= 0 })
        {
            return "No hidden cause is needed to erase this: the interval already includes 0.";
        }

        if (effect.Robustness is not { } robustness)
        {
            return null;
        }

        string share = Estimates.Quantities.Number(MeasurementText.PercentPerShare * robustness, RobustnessDigits);
        string whole = effect.Given.Count == 0 ? "the variation" : "what is left";
        return $"To erase this, a hidden cause would have to explain {share}% of {whole} "
            + $"of both {effect.X} and {effect.Column}.";
    }

    /// <summary>How far X moves, if it is a number or a duration.</summary>
    private static double Step(this ContrastResult effect) =>
        (effect.From, effect.To) switch
        {
            (double from, double to) => to - from,
            (TimeSpan from, TimeSpan to) => to.TotalSeconds - from.TotalSeconds,
            _ => double.NaN,
        };

    private static string Listed(IReadOnlyList<string> names) =>
        names.Count switch
        {
            1 => names[0],
            > MostGivenNamed => $"the {Wording.Count(names.Count, "given column")}",
            _ => $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}",
        };
}
