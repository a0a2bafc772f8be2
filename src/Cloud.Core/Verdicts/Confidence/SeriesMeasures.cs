using Cloud.Core.Models;
using Cloud.Core.Models.Conditional;
using static Cloud.Core.Verdicts.Measures;

namespace Cloud.Core.Verdicts;

/// <summary>The quantities that tell real precedence from the way that two series were recorded.</summary>
internal static class SeriesMeasures
{
    /// <summary>
    /// A sensor's error alone lets an effect say a little of its cause's future: up to this share of what the cause
    /// says of the effect's. Chosen on the real and the generated series.
    /// </summary>
    public const double HarmlessReverseShare = 0.25;

    /// <summary>The lead of an arrow whose past is one-way, as far as the response comes after the next step.</summary>
    public static double LateLead(Evidence evidence, Relation arrow)
    {
        // Chosen on the real and the generated series.
        const double FullyLateShare = 0.5;
        double lateness = Math.Min(1, (1 - Along(evidence, arrow).PromptShare) / FullyLateShare);
        return OneWayLead(evidence, arrow) * lateness;
    }

    /// <summary>
    /// The lead at a lag that no offset within a step can give: two steps or more, or one that is not split.
    /// </summary>
    public static double DelayedLead(Evidence evidence, Relation arrow) =>
        Lag(evidence) switch
        {
            > 1 => LogLead(evidence, arrow),
            1 => OneWayLead(evidence, arrow) * UnlikeRecording(evidence, arrow),
            _ => 0,
        };

    public static double SpreadPast(Evidence evidence, Relation arrow) =>
        SignedLog(OneWayBits(evidence, arrow)) * Along(evidence, arrow).SpreadShare;

    /// <summary>A lead counts only if a plain model gives it, or the past agrees with it.</summary>
    public static double SupportedLead(Evidence evidence, Relation arrow)
    {
        double support = evidence.IsHomoscedastic ? 1 : OneWayShare(evidence, arrow);
        return LeadAgainstParents(evidence, arrow) * support * UnlikeRecording(evidence, arrow);
    }

    /// <summary>
    /// For an arrow within the same step: what the cause's past alone saves on the effect, if the effect's past saves
    /// nothing on the cause. That is how an effect follows a slow driver.
    /// </summary>
    public static double SlowDriver(Evidence evidence, Relation arrow)
    {
        (double toY, double toX) = evidence.PastSavings;
        (double forward, double backward) = arrow == Relation.XCausesY ? (toY, toX) : (toX, toY);
        bool isOneWay = IsSameStep(evidence) && backward <= 0 && DirectionLead(evidence, arrow) > 0;
        return isOneWay ? SignedLog(Math.Max(0, forward)) * UnlikeRecording(evidence, arrow) : 0;
    }

    public static bool IsSameStep(Evidence evidence) => Lag(evidence) == 0;

    /// <summary>Of the better arrow. That of the other is only the least bad.</summary>
    private static int? Lag(Evidence evidence) =>
        evidence.BetterArrow == Relation.XCausesY ? evidence.Lags?.ToY : evidence.Lags?.ToX;

    /// <summary>
    /// 0 for a prompt response in two successive steps, as an offset or a running mean gives. Else up to 1.
    /// </summary>
    private static double UnlikeRecording(Evidence evidence, Relation arrow)
    {
        // Values of a t statistic, chosen on the real and the generated series.
        const double ChanceT = 2.5;
        const double ClearT = 3;
        Precedence precedence = Along(evidence, arrow);
        double hasNeighbour = Math.Tanh(Math.Max(0, precedence.NeighbourT - ChanceT) / ClearT);
        return 1 - (hasNeighbour * precedence.PromptShare);
    }

    private static double OneWayLead(Evidence evidence, Relation arrow) =>
        OneWayShare(evidence, arrow) * Math.Max(0, LogLead(evidence, arrow));

    /// <summary>What the cause's past saves, beyond what would make the reverse harmless.</summary>
    private static double OneWayBits(Evidence evidence, Relation arrow) =>
        Math.Max(
            0,
            Along(evidence, arrow).PastBits - (Along(evidence, arrow.Mirror()).PastBits / HarmlessReverseShare)
        );

    /// <summary>The same from 0 to 1.</summary>
    private static double OneWayShare(Evidence evidence, Relation arrow)
    {
        // Chosen on the real and the generated series.
        const double HalfSureBits = 10;
        return OneWayBits(evidence, arrow) / (Along(evidence, arrow).PastBits + HalfSureBits);
    }

    private static Precedence Along(Evidence evidence, Relation arrow) =>
        arrow == Relation.XCausesY ? evidence.Precedence.ToY : evidence.Precedence.ToX;
}
