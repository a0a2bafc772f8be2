using Cloud.Core.Estimates;
using Cloud.Core.Metrics;

namespace Cloud.Core.Comparisons;

/// <summary>A comparison with its verdict.</summary>
/// <param name="Pending">What was measured.</param>
/// <param name="Rule">The minimum, and its part of the 5%.</param>
/// <param name="Worse">The direction in which it fails a gate.</param>
internal sealed record JudgedComparison(PendingComparison Pending, ChangeRule Rule, ChangeDirection Worse)
{
    /// <summary>About 70 rows without a value rule out a share of it that is larger than this.</summary>
    private const double UnseenShare = 0.05;

    /// <summary>
    /// A value that occurs on neither side has not changed, though no minimum in percent of 0 can show it.
    /// </summary>
    public ChangeVerdict Verdict { get; } =
        Pending switch
        {
            { Difference: null } => ChangeVerdict.Missing,
            { IsOutright: true } => ChangeVerdict.Higher,
            { Statistic: StatisticNames.Share, Difference: { Before: 0, After: 0, Interval.High: <= UnseenShare } } =>
                ChangeVerdict.Same,
            _ => Rule.Judge(Pending.Difference),
        };

    public bool HasChanged => Verdict is ChangeVerdict.Higher or ChangeVerdict.Lower;

    public bool IsResult => Pending.OnlyIf is { } only ? Verdict == only : HasChanged || !Pending.IsQuiet;

    public bool IsWorse =>
        Verdict switch
        {
            ChangeVerdict.Higher => Worse != ChangeDirection.Lower,
            ChangeVerdict.Lower => Worse != ChangeDirection.Higher,
            _ => Verdict == ChangeVerdict.Missing,
        };

    /// <summary>What a change in this statistic is a share of. For a share of the rows, it is all of them.</summary>
    private double Scale => Pending.Statistic == StatisticNames.Share ? 1 : Math.Abs(Pending.Difference!.Before);

    /// <summary>
    /// Whether it is Unclear, and its interval leaves room for a change for the worse of the minimum.
    /// </summary>
    public bool MayBeWorse()
    {
        if (Verdict != ChangeVerdict.Unclear || Pending.Column == Sampling.TallyName || Scale == 0)
        {
            return false;
        }

        (double low, double high) = Pending.Difference!.Interval;
        double least = Rule.MinimumChange * Scale;
        return (high > least && Worse != ChangeDirection.Lower) || (low < -least && Worse != ChangeDirection.Higher);
    }

    /// <summary>The least change that would have been beyond doubt, as a share of its scale.</summary>
    public double VisibleChange() => Pending.Difference!.IntervalAt(Interval.Alpha / Rule.Comparisons).Reach / Scale;

    /// <summary>The measured change for the worse, as a share of its scale. 0 if it is for the better.</summary>
    public double WorseChange()
    {
        double change = Pending.Difference!.Change;
        bool isBetter = Worse == (change > 0 ? ChangeDirection.Lower : ChangeDirection.Higher);
        return isBetter ? 0 : Math.Abs(change) / Scale;
    }

    /// <summary>The end of its interval that is furthest from 0, as a share of its scale.</summary>
    public double LargestChange()
    {
        (double low, double high) = Pending.Difference!.Interval;
        return Math.Max(-low, high) / Scale;
    }

    public ComparisonResult ToResult(RunTable table, IReadOnlyList<string> given)
    {
        LogClock? clock = table.Clock;
        var result = new ComparisonResult
        {
            Column = Pending.Column,
            Group = Pending.Group,
            Statistic = Pending.Statistic,
            Category = Pending.Category,
            Before = Pending.KnownBefore,
            Unit = Pending.Unit,
            RowCount = Pending.RowCount,
            Given = new ValueList<string>(Pending.Statistic == StatisticNames.Share ? [] : given),
        };
        result = Pending.Difference is { } difference ? Rule.Fill(result, difference) : result;
        double? onset = HasChanged ? Pending.Onset : null;
        result = result with
        {
            Low = Pending.HasInterval ? result.Low : null,
            High = Pending.HasInterval ? result.High : null,
            Verdict = Verdict,
            IsWorse = IsWorse,
            Onset = onset is null ? null : clock!.Typed(onset.Value),
        };
        string summary = ComparisonSentence.Of(
            result,
            Pending,
            onset is null || table.IsAtStartOfOwnRun(onset.Value) ? null : clock!.Label(onset.Value)
        );
        return (result with { Summary = summary }).WithWarnings(Pending.Warnings);
    }
}
