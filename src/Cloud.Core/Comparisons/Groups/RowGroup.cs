namespace Cloud.Core.Comparisons;

/// <summary>Some rows that are compared with each other.</summary>
/// <param name="Name">Null for the whole run.</param>
/// <param name="Parts">Its rows in each run that has any, the baseline's first.</param>
internal sealed record RowGroup(string? Name, RunPart[] Parts)
{
    public int RowCount => Parts.Sum(part => part.Rows.Length);

    public RunPart[] PartsOf(bool isBaseline) => Array.FindAll(Parts, part => part.IsBaseline == isBaseline);

    /// <summary>A column in these rows, with its gaps.</summary>
    public Metric MetricOf(StackedColumn column)
    {
        Trace TraceOf(RunPart part) => new(part.Times, column.Column.Values.At(part.Rows));
        Trace[] Side(bool isBaseline) => [.. PartsOf(isBaseline).Where(part => column.IsIn[part.Run]).Select(TraceOf)];
        return new Metric(Side(isBaseline: true), Side(isBaseline: false));
    }
}
