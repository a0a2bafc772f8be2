using Cloud.Core.Effects;
using Cloud.Core.Estimates;

namespace Cloud.Core.Verdicts;

/// <summary>Puts a trend and its size into one sentence.</summary>
internal static class EffectWording
{
    /// <param name="cause">Its name and units.</param>
    /// <param name="effect">The same.</param>
    /// <param name="trend">Which way the effect goes.</param>
    /// <param name="shift">The two values of the cause, and the change between them. Null for no size.</param>
    public static string Sentence(Column cause, Column effect, Trend trend, (Contrast Contrast, double Size)? shift)
    {
        string subject = effect.Kind == ValueKind.Boolean ? $"The chance of {effect.Name}" : effect.Name;
        string grows = cause.Kind == ValueKind.Boolean ? $"when {cause.Name} is true" : $"as {cause.Name} grows";
        if (shift is not var (contrast, size))
        {
            return Wording.Line($"{subject} {Verb(trend)} {grows}.");
        }

        string amount = Quantities.Amount(effect, Math.Abs(size));
        string range = Quantities.Range(cause, contrast.From, contrast.To);
        bool agrees = trend == (size > 0 ? Trend.Rises : Trend.Falls) && size != 0;
        if (agrees)
        {
            return Wording.Line($"{subject} {Verb(trend)} by {amount} as {cause.Name} goes {range}.");
        }

        string net = size == 0 ? "the same" : $"{amount} {(size > 0 ? "higher" : "lower")}";
        return Wording.Line($"{subject} {Verb(trend)} {grows}; it ends {net} as {cause.Name} goes {range}.");
    }

    private static string Verb(Trend trend) =>
        trend switch
        {
            Trend.Rises => "rises",
            Trend.Falls => "falls",
            _ => "has no one direction",
        };
}
