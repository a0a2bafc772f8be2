using Cloud.Core.Comparisons;

namespace Cloud.Core.RootCauses;

/// <summary>Chooses the start of an incident among the steps of the log's history.</summary>
internal static class StartSearch
{
    // A cause may have changed a tenth of the baseline before the step that stands out most, or three steps.
    private const double LookBackShare = 0.1;
    private const int LeastLookBack = 3;

    /// <summary>A log with no step is ranked by its last fifth.</summary>
    private const int LogPerFallback = 5;

    /// <summary>
    /// The target's clearest step, or else the clearest of all, moved back to any step shortly before it. Null if there
    /// is none.
    /// </summary>
    public static int? Run(IncidentComparison comparison, IncidentLog log, Scheduler scheduler)
    {
        int StartOf(HistoryStep step) => comparison.StepAt(step.Onset);
        HistoryStep[] all = comparison.Steps(scheduler);
        HistoryStep[] steps = Array.FindAll(all, step => StartOf(step) >= Periods.LeastBaselineSteps);
        bool IsOfTarget(HistoryStep step) => step.Column == log.Target?.Recorded.Name;

        HistoryStep? clearest = steps.MaxBy(step => (IsOfTarget(step), Math.Round(step.Bits, 6)));
        if (clearest is null)
        {
            return null;
        }

        int anchor = StartOf(FirstLike(clearest, steps));
        double earliest = anchor - Math.Max(LeastLookBack, LookBackShare * anchor);
        return steps.Select(StartOf).First(start => start >= earliest);
    }

    public static int Fallback(int steps) => Math.Max(Periods.LeastBaselineSteps, steps - 1 - (steps / LogPerFallback));

    /// <summary>The step that ends an incident, or a later burst of it, can be clearer than the one that began it.</summary>
    private static HistoryStep FirstLike(HistoryStep step, HistoryStep[] steps)
    {
        const double LeastShareOfSize = 0.5;
        static double SizeOf(HistoryStep one) => Math.Abs(one.Result.Change ?? 0);
        return steps.First(other =>
            other.Column == step.Column && other.Group == step.Group && SizeOf(other) >= LeastShareOfSize * SizeOf(step)
        );
    }
}
