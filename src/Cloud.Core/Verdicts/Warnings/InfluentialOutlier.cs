namespace Cloud.Core.Verdicts;

/// <summary>
/// Case deletion (Cook, 1977): notices a verdict that one far-out row decides, by judging the pair again without it.
/// </summary>
internal static class InfluentialOutlier
{
    /// <summary>
    /// Among more rows, judging again takes long, and one row has little weight. Chosen on the generated and the public
    /// pairs.
    /// </summary>
    private const int MostRows = 20_000;

    /// <summary>
    /// An outlier is further from the next value than this share of the width of the rest. Chosen on the generated and
    /// the public pairs.
    /// </summary>
    private const double LeastGap = 0.5;

    /// <summary>A column with fewer levels has no outliers. Chosen on the generated and the public pairs.</summary>
    private const int LeastLevels = 5;

    /// <param name="pair">The columns.</param>
    /// <param name="result">The verdict on all their rows.</param>
    /// <param name="inferOn">The verdict on some of the pair's rows.</param>
    public static string[] Warnings(Pair pair, InferenceResult result, Func<int[], InferenceResult> inferOn)
    {
        if (Find(pair) is not { } outlier)
        {
            return [];
        }

        InferenceResult without = inferOn(Others(pair, outlier));
        return Differ(result, without) ? [Warning(pair, outlier, without)] : [];
    }

    /// <summary>The row that is furthest out in the two columns together; null if none is outlier.</summary>
    public static int? Find(Pair pair)
    {
        if (pair.RowCount is > MostRows or <= CompleteRows.Least)
        {
            return null;
        }

        List<OutlyingEnd> ends = [.. OutlyingEnds(pair.X), .. OutlyingEnds(pair.Y)];
        ends.RemoveAll(end => !VariesWithout(pair.X, end.Row) || !VariesWithout(pair.Y, end.Row));
        double GapInBothColumns(OutlyingEnd end) => ends.Where(other => other.Row == end.Row).Sum(other => other.Gap);
        return ends.Count == 0 ? null : ends.Least(end => -GapInBothColumns(end)).Row;
    }

    public static int[] Others(Pair pair, int outlier) =>
        [.. Enumerable.Range(0, pair.RowCount).Where(row => row != outlier)];

    private static bool VariesWithout(Variable column, int row) =>
        column.LevelCount > 2 || column.Counts[column.Ranks[row]] > 1;

    private static IEnumerable<OutlyingEnd> OutlyingEnds(Variable column)
    {
        if (column.IsText || column.LevelCount < LeastLevels)
        {
            yield break;
        }

        int last = column.LevelCount - 1;
        double Distance(int a, int b) => Math.Abs(column.Levels[a] - column.Levels[b]);
        foreach ((int end, int next) in new[] { (0, 1), (last, last - 1) })
        {
            double gap = Distance(end, next) / Distance(1, last - 1);
            if (column.Counts[end] == 1 && gap > LeastGap)
            {
                yield return new OutlyingEnd(Array.IndexOf(column.Ranks, end), gap);
            }
        }
    }

    /// <summary>A confidence that slips across the threshold of a verdict is no change of finding.</summary>
    private static bool Differ(InferenceResult with, InferenceResult without)
    {
        bool relationChanges = (with.BestModel == Relation.Independent) != (without.BestModel == Relation.Independent);
        return relationChanges || (with.Verdict != Relation.Undecided && with.BestModel != without.BestModel);
    }

    public static string Warning(Pair pair, int row, InferenceResult without)
    {
        string Cell(Variable column) =>
            $"'{column.Name}' is {Wording.Clip(column.Source.Label(column.Source.Values[row]))}";

        string finding = without.BestModel switch
        {
            Relation.Independent => "they show no relation",
            _ => $"the verdict is {without.Verdict}",
        };
        return Wording.Line($"One row decides the result: that in which {Cell(pair.X)} and {Cell(pair.Y)}. ")
            + Wording.Line($"Without this outlier, {finding}. Check it, and leave it out if it is a fault.");
    }

    private sealed record OutlyingEnd(int Row, double Gap);
}
