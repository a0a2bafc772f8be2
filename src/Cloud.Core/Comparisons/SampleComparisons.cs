namespace Cloud.Core.Comparisons;

/// <summary>Compares how much a metric of a log of samples adds up to, or how often it has a sample.</summary>
internal sealed class SampleComparisons(GroupScope scope, StackedColumn stacked)
{
    private Column Column => stacked.Column;

    /// <summary>A Counter by its rate, or without a time by its total. A run that has no sample of it has 0.</summary>
    public PendingComparison[] OfCounter()
    {
        bool isAskedFor = scope.IsNamed(Column.Name) && scope.Group.Name is null;
        (Arrivals[] before, Arrivals[] after) = Sides(Column.Values);
        bool hasSamples = before.Concat(after).Any(run => run.Count > 0);
        ChangeDirection? harm = SampleRules.HarmOfCounter(Column);

        // With -Given the load may differ, and all that grows with it.
        bool isOfLoad = scope.Roles.Given.Length > 0 && harm != ChangeDirection.Higher;
        if (!isAskedFor && (!hasSamples || isOfLoad))
        {
            return [];
        }

        PendingComparison pending = HaveRates(before, after)
            ? ArrivalRates.Of(before, after, scope.Clock!)
            : new PendingComparison(StatisticNames.Total, ArrivalRates.OfTotals(before, after));
        return [pending with { Harm = harm }];
    }

    /// <summary>Checks that stop halfway leave their share as it was.</summary>
    public PendingComparison[] OfFrequency()
    {
        if (!SampleRules.HasOwnFrequency(Column) || scope.Roles.Given.Length > 0 || scope.Statistics is not null)
        {
            return [];
        }

        (Arrivals[] before, Arrivals[] after) = Sides(Column.Ones());
        return HaveRates(before, after)
            ? [SampleRules.AsFrequency(ArrivalRates.Of(before, after, scope.Clock!), Column)]
            : [];
    }

    private bool HaveRates(Arrivals[] before, Arrivals[] after) =>
        scope.Clock is not null && before.Sum(run => run.Length) > 0 && after.Sum(run => run.Length) > 0;

    private (Arrivals[] Before, Arrivals[] After) Sides(double[] sizes) =>
        (Arrivals.Of(scope, isBaseline: true, sizes), Arrivals.Of(scope, isBaseline: false, sizes));
}
