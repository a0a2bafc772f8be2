namespace Cloud.Core.Effects;

/// <summary>The rows that a learner is fitted on, one fold after another.</summary>
internal sealed record TrainingSet
{
    /// <summary>Limits on work. A model's error enters an effect only times the error of the other model.</summary>
    private const int MostCells = 500_000;
    private const int LeastRowsKept = 20_000;

    private readonly int[] _foldStarts = new int[Folds.Count + 1];

    /// <param name="columns">All that the terms and features use.</param>
    /// <param name="target">What is to be predicted.</param>
    /// <param name="weights">0 for a row that is left out.</param>
    /// <param name="folds">Of all the rows.</param>
    /// <param name="strata">Null, or 0 and 1: a sample takes as many of each, so that it keeps a rare side whole.</param>
    public TrainingSet(double[][] columns, double[] target, double[] weights, Folds folds, double[]? strata)
    {
        int most = Math.Max(LeastRowsKept, MostCells / columns.Length);
        int[] weighted = [.. Enumerable.Range(0, target.Length).Where(row => weights[row] > 0)];
        int[] Side(double side) =>
            RowSampling.Stratified(Array.FindAll(weighted, row => strata[row] == side), most / 2);
        int[] sample =
            strata is null || weighted.Length <= most
                ? RowSampling.Stratified(weighted, most)
                : [.. Side(0), .. Side(1)];

        int[] rows = sample.At(Sorting.ByLabel(folds.FoldOfRow.At(sample), Folds.Count));
        Columns = Array.ConvertAll(columns, column => column.At(rows));
        Target = target.At(rows);
        double meanWeight = Vectors.Mean(weights.At(rows));
        Weights = Array.ConvertAll(rows, row => weights[row] / meanWeight);
        for (int fold = 0; fold < Folds.Count; fold++)
        {
            _foldStarts[fold + 1] = _foldStarts[fold] + rows.Count(row => folds.FoldOfRow[row] == fold);
        }
    }

    public double[][] Columns { get; init; }

    public double[] Target { get; }

    /// <summary>Their mean is 1.</summary>
    public double[] Weights { get; }

    public int RowCount => Target.Length;

    public Range RowsOf(int fold) => _foldStarts[fold].._foldStarts[fold + 1];
}
