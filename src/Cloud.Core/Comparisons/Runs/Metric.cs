namespace Cloud.Core.Comparisons;

/// <summary>One column of one group, in each run of both sides that has it.</summary>
/// <param name="Before">The baseline's runs.</param>
/// <param name="After">The runs under test.</param>
internal sealed record Metric(Trace[] Before, Trace[] After)
{
    public int RowsBefore => Before.Sum(run => run.Count);

    public int RowsAfter => After.Sum(run => run.Count);

    public bool HasSeveralRuns => Before.Length > 1 || After.Length > 1;

    /// <summary>There is one row a side, as in a summary of benchmarks.</summary>
    public bool IsLoneRows => RowsBefore + RowsAfter == 2;

    public IEnumerable<Trace> Runs => Before.Concat(After);

    public Metric Map(Func<Trace, Trace> change) => new([.. Before.Select(change)], [.. After.Select(change)]);

    /// <summary>Only the values that are there, and the runs that have any.</summary>
    public Metric WithoutGaps()
    {
        static Trace[] Present(Trace[] runs) => [.. runs.Select(run => run.WithoutGaps()).Where(run => run.Count > 0)];
        return new Metric(Present(Before), Present(After));
    }

    /// <summary>The runs of each side as one.</summary>
    public Metric Pooled() => new([Trace.Chained(Before)], [Trace.Chained(After)]);
}
