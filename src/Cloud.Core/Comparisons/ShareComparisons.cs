using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>Compares how often a metric fails, has each of its categories, or has no value.</summary>
internal static class ShareComparisons
{
    /// <summary>The category of a share of gaps.</summary>
    public const string Gaps = "missing cells";

    /// <summary>The commonest so many categories are compared one by one. The others count only together.</summary>
    public const int MostCategories = 20;

    /// <param name="scope">How the rows came about.</param>
    /// <param name="metric">With a row on each side.</param>
    /// <param name="counted">The values whose rows count.</param>
    public static PendingComparison Of(GroupScope scope, Metric metric, ValueSet counted)
    {
        Difference difference = Shares.Of(Trace.Chained(metric.Before), Trace.Chained(metric.After), counted);
        if (metric.Before.Length > 1)
        {
            double[] ofRuns = Array.ConvertAll(metric.Before, run => run.ShareOf(counted));
            difference = RunSpread.Allow(difference, ofRuns, metric.After.Length);
        }

        // With one row a side, the value itself is the result.
        double change = difference.Change;
        if (metric.IsLoneRows)
        {
            difference = difference with { IntervalAt = _ => Interval.Around(change, 0) };
        }

        return new PendingComparison(StatisticNames.Share, difference)
        {
            HasInterval = !metric.IsLoneRows,
            Onset = scope.OnsetOf(difference, metric, changed: change > 0 ? counted : counted.Complement()),
        };
    }

    /// <param name="scope">How the rows came about.</param>
    /// <param name="metric">With its gaps.</param>
    public static PendingComparison OfGaps(GroupScope scope, Metric metric) =>
        Of(scope, metric, ValueSet.Gaps) with
        {
            Category = Gaps,
            Harm = ChangeDirection.Higher,
        };

    /// <summary>For a Boolean, or a column of 0 and 1: the share of its failures, or else of its rarer value.</summary>
    public static PendingComparison OfFlag(GroupScope scope, Metric metric, Column column)
    {
        var flag = CountedFlag.Of(column, metric.Before.Sum(run => Vectors.Sum(run.Values)) / metric.RowsBefore);
        return Of(scope, metric, ValueSet.Only(flag.Value)) with
        {
            Category = column.Label(flag.Value),
            Harm = flag.Harm,
            IsOutright = flag.IsFailure && FailsOutright(scope, metric, [flag.Value]),
            IsMirrored = flag.Value == 0,
        };
    }

    /// <summary>
    /// The share of each category but the usual one, and of all those together if each may be too rare to tell.
    /// </summary>
    /// <param name="scope">How the rows came about.</param>
    /// <param name="metric">With its gaps.</param>
    /// <param name="present">Without them.</param>
    /// <param name="column">Names the categories.</param>
    public static IEnumerable<PendingComparison> OfCategories(
        GroupScope scope,
        Metric metric,
        Metric present,
        Column column
    )
    {
        bool IsFailure(double level) => ColumnWords.IsFailure(column.Name, column.Label(level));
        double[] levels = CommonestFirst(present.Runs);

        // A column that is mostly empty, as one of error messages is, has no usual category.
        bool isMostlyFilled = 2 * present.RowsBefore > metric.RowsBefore;
        double usual = isMostlyFilled
            ? CommonestFirst(present.Before).FirstOrDefault(level => !IsFailure(level), double.NaN)
            : double.NaN;
        double[] others = Array.FindAll(levels, level => level != usual);
        bool failsOutright = FailsOutright(scope, metric, Array.FindAll(levels, IsFailure));
        foreach (double level in others.Take(MostCategories))
        {
            yield return Of(scope, metric, ValueSet.Only(level)) with
            {
                Category = column.Label(level),
                Harm = IsFailure(level) ? ChangeDirection.Higher : null,
                IsOutright = failsOutright && IsFailure(level),
            };
        }

        if (others.Length > 1 && (others.Length > MostCategories || ColumnWords.IsCode(column.Name) || !isMostlyFilled))
        {
            yield return Of(scope, metric, ValueSet.OtherThan(usual)) with
            {
                Category = double.IsNaN(usual) ? "filled cells" : $"values other than {column.Label(usual)}",
                Harm = others.Any(IsFailure) ? ChangeDirection.Higher : null,
                IsQuiet = true,
            };
        }

        if (others.Length == 0 && isMostlyFilled)
        {
            yield return Of(scope, metric, ValueSet.None) with
            {
                Category = $"values other than {column.Label(usual)}",
                IsQuiet = !scope.IsNamed(column.Name) && !ColumnWords.IsOutcome(column),
            };
        }
    }

    /// <summary>
    /// Half of the run's rows or more failed, and none of the baseline's. In a suite or a sampler's log, that needs no
    /// test, which a few rows could never pass. Among requests, a rare endpoint may fail so by chance.
    /// </summary>
    private static bool FailsOutright(GroupScope scope, Metric metric, double[] failures)
    {
        HashSet<double> failed = [.. failures];
        int FailedIn(Trace[] runs) => runs.Sum(run => run.Values.Count(failed.Contains));
        return (scope.Grouping.IsDesigned || scope.IsSampled || scope.Grouping.IsHistory)
            && FailedIn(metric.Before) == 0
            && 2 * FailedIn(metric.After) >= metric.RowsAfter;
    }

    private static double[] CommonestFirst(IEnumerable<Trace> runs)
    {
        Dictionary<double, int> counts = [];
        foreach (FrequencyTable sorted in runs.Select(run => run.Sorted))
        {
            for (int i = 0; i < sorted.Levels.Length; i++)
            {
                counts[sorted.Levels[i]] = counts.GetValueOrDefault(sorted.Levels[i]) + sorted.Counts[i];
            }
        }

        return [.. counts.Keys.OrderByDescending(level => counts[level]).ThenBy(level => level)];
    }
}
