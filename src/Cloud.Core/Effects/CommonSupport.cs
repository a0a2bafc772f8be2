namespace Cloud.Core.Effects;

/// <summary>
/// The rows on which two levels of X can be compared: those in the categories that both sides have. No weight makes a
/// side stand for a category that it lacks (the condition of positivity), so the other rows are left out and named.
/// </summary>
internal sealed class CommonSupport
{
    /// <summary>Numbers that repeat less often than this on average are measurements, however few they are.</summary>
    private const int LeastRowsPerNumber = 10;

    /// <summary>
    /// A few rows are strays if they are under this share of their side's due. It is the usual cut for a propensity.
    /// </summary>
    private const double StrayShare = 0.1;

    /// <summary>As many as fit on a line.</summary>
    private const int LevelsShown = 5;

    private readonly EffectSample _all;
    private readonly Contrast _contrast;
    private readonly bool _isForPercentile;
    private readonly Gap[] _gaps;

    /// <summary>The columns that leave no row between them, if any do.</summary>
    private readonly Column[] _determining = [];

    /// <param name="sample">All the rows.</param>
    /// <param name="contrast">A curve has no sides, and keeps every row.</param>
    /// <param name="isForPercentile">
    /// A category with too few rows of one side for a stratum of <see cref="Propensity"/> gives much of its weight
    /// to its neighbours. The outcome's model makes up for that in a mean, but a percentile is read off the weighted
    /// rows.
    /// </param>
    public CommonSupport(EffectSample sample, Contrast contrast, bool isForPercentile)
    {
        (_all, _contrast, _isForPercentile, Sample) = (sample, contrast, isForPercentile, sample);
        Column[] categories = contrast.IsOnCurve ? [] : Array.FindAll(sample.Given, IsCategory);
        int[] everyRow = categories.Length == 0 ? [] : [.. Enumerable.Range(0, sample.RowCount)];
        _gaps = [.. categories.SelectMany(column => GapsOf(column, everyRow))];

        // Fixed effects weigh no side, and a panel needs the units that never switch as its controls.
        if (_gaps.Length == 0 || Array.Exists(categories, Adjustment.HasManySmallLevels))
        {
            return;
        }

        (int[] shared, Gap[] gaps) = Shared(categories, everyRow);
        if (shared.Length > 0)
        {
            (Sample, _gaps) = (sample.Take(shared), gaps);
            return;
        }

        Column? alone = Array.Find(categories, column => Shared([column], everyRow).Rows.Length == 0);
        _determining = alone is null ? [.. gaps.Select(gap => gap.Column).Distinct()] : [alone];
    }

    /// <summary>The rows to measure on. It is the very sample that was given, if none is left out.</summary>
    public EffectSample Sample { get; }

    /// <summary>With each row counted as often as it is repeated.</summary>
    public long LeftOutRowCount => _all.RepeatedRowCount - Sample.RepeatedRowCount;

    /// <summary>One for each column and side that lacks some of its levels.</summary>
    public string[] Warnings =>
        [.. _gaps.GroupBy(gap => (gap.Column.Name, gap.Side)).Select(gaps => Warning([.. gaps]))];

    /// <summary>
    /// Columns that leave no row only together, as the units and times of a panel do, still give a mean: their effects
    /// can be added up (a difference in differences). Their percentiles cannot.
    /// </summary>
    /// <exception cref="CloudException">The sides have no category in common.</exception>
    public void Require()
    {
        if (_determining.Length == 1 || (_determining.Length > 1 && _isForPercentile))
        {
            throw Overlap.Error(_all.X, _determining);
        }
    }

    /// <summary>Adds to an error what was left out, since the input itself may have had rows enough.</summary>
    public CloudException Explain(CloudException error) =>
        LeftOutRowCount == 0 ? error : new CloudException(error.Error, [string.Join(' ', [error.Text, .. Warnings])]);

    /// <summary>Text, a flag, or numbers so few that each gets an effect of its own.</summary>
    private static bool IsCategory(Column column)
    {
        if (column.Kind == ValueKind.Text || !Contrast.IsMeasurement(column))
        {
            return true;
        }

        int levels = Ranking.Of(column.Values).Levels.Length;
        return levels <= Covariate.MostLevelsWithOwnKnot && levels * LeastRowsPerNumber <= column.Count;
    }

    /// <summary>
    /// The rows that one column takes away may be all that a side had in a level of another, so it repeats.
    /// </summary>
    private (int[] Rows, Gap[] Gaps) Shared(Column[] categories, int[] rows)
    {
        List<Gap> found = [];
        int countBefore;
        do
        {
            countBefore = rows.Length;
            foreach (Column column in categories)
            {
                Gap[] gaps = rows.Length == 0 ? [] : GapsOf(column, rows);
                HashSet<double> lacking = [.. gaps.Select(gap => gap.Level)];
                rows = Array.FindAll(rows, row => !lacking.Contains(column.Values[row]));
                found.AddRange(gaps);
            }
        } while (rows.Length < countBefore);

        return (rows, [.. found]);
    }

    /// <summary>The levels of a column that a side lacks among some rows.</summary>
    private Gap[] GapsOf(Column column, int[] rows)
    {
        Garbage.CollectIfPiledUp(rows.Length);
        var ranking = Ranking.Of(column.Values.At(rows));
        double[] all = ranking.CountRows(_all.Repeats?.At(rows));
        double[] first = ranking.CountRows(RepeatsAt(_contrast.From, rows));
        double[] second = ranking.CountRows(RepeatsAt(_contrast.To, rows));
        (double ofFirst, double ofSecond) = (Vectors.Sum(first), Vectors.Sum(second));
        double enough = Propensity.LeastRowsInStratum(Math.Min(ofFirst, ofSecond));

        // A side's due is what it would have with the other side's mix.
        bool Lacks(double own, double due) =>
            own == 0 || (_isForPercentile && own < Math.Min(enough, StrayShare * due));

        List<Gap> gaps = [];
        for (int level = 0; level < all.Length; level++)
        {
            if (Lacks(first[level], due: second[level] * ofFirst / ofSecond))
            {
                gaps.Add(new Gap(column, ranking.Levels[level], _contrast.From, all[level]));
            }
            else if (Lacks(second[level], due: first[level] * ofSecond / ofFirst))
            {
                gaps.Add(new Gap(column, ranking.Levels[level], _contrast.To, all[level]));
            }
        }

        return [.. gaps];
    }

    /// <summary>For how many rows of one side each of some rows stands.</summary>
    [MethodImpl(Compile.HotLoop)]
    private double[] RepeatsAt(double side, int[] rows)
    {
        double[] repeats = new double[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            repeats[i] = _all.X.Values[rows[i]] == side ? _all.Repeats?[rows[i]] ?? 1 : 0;
        }

        return repeats;
    }

    /// <param name="gaps">Of one column and side.</param>
    private string Warning(Gap[] gaps)
    {
        (Column x, Column column) = (_all.X, gaps[0].Column);
        Gap[] largestFirst = [.. gaps.OrderByDescending(gap => gap.Rows)];
        string levels = Wording.List(largestFirst.Select(gap => column.Label(gap.Level)), LevelsShown);
        string side = Wording.Clip(x.Label(gaps[0].Side));
        string fate = LeftOutRowCount > 0 ? "were left out" : "have no match";
        return Wording.Line(
                $"The two sides do not overlap in '{column.Name}': few rows or none have {levels} where '{x.Name}' is {side}. "
            )
            + Wording.Line(
                $"So {gaps.Sum(gap => gap.Rows):N0} of {_all.RepeatedRowCount:N0} rows {fate}, and a change among them would not show."
            );
    }

    /// <summary>A level of a given column that one side lacks.</summary>
    /// <param name="Column">The given column.</param>
    /// <param name="Level">Its value.</param>
    /// <param name="Side">The value of X that lacks it.</param>
    /// <param name="Rows">That have the level, at any value of X.</param>
    private sealed record Gap(Column Column, double Level, double Side, double Rows);
}
