using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>An effect that waits for its verdict, which depends on how many others are measured with it.</summary>
/// <param name="Result">All but its numbers, its verdict and its sentence.</param>
/// <param name="Difference">Null if it could not be measured.</param>
/// <param name="Range">How X moves, in words.</param>
internal sealed record PendingEffect(EffectResult Result, Difference? Difference, string Range)
{
    public EffectResult Judge(ChangeRule rule)
    {
        if (Difference is null)
        {
            return Result with { Verdict = ChangeVerdict.Missing, Summary = EffectSentence.OfMissing(Result, Range) };
        }

        EffectResult judged = rule.Fill(Result, Difference);
        return judged with { Summary = EffectSentence.Of(judged, Range, rule) };
    }
}
