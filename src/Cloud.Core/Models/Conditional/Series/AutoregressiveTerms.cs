using Cloud.Core.Metrics;

namespace Cloud.Core.Models.Conditional;

/// <summary>
/// The terms that a series always has beside its last step: earlier lags, trend and seasonality, and its recent
/// volatility for the scale. They cost less than any link, so a rhythm that two series share never passes for one.
/// </summary>
internal sealed class AutoregressiveTerms
{
    /// <summary>
    /// The autoregressive order: a series' own past is searched at least this far back, whatever the largest lag
    /// between series. Chosen on the generated series and the monitoring sets.
    /// </summary>
    public const int Order = 10;

    /// <summary>
    /// A wave at this many lags can be shifted a little, and can pass through the series' autoregression. Chosen on the
    /// generated series and the monitoring sets.
    /// </summary>
    private const int WaveLags = 3;
    private const int MostBorrowedWaves = 2;

    /// <summary>
    /// The shares of the last step in two running means of the size of the changes. Chosen on the generated series and
    /// the monitoring sets.
    /// </summary>
    private static readonly double[] Forgetting = [0.1, 0.5];

    private readonly ParentColumn _series;
    private readonly Seasonality? _seasonality;
    private readonly List<double[]> _waves = [];
    private readonly double[][] _volatility;

    public AutoregressiveTerms(CodedTable table, int column)
    {
        _series = table.Parent(column);
        _seasonality = table.SeasonalityOf(column);
        _volatility = Array.ConvertAll(Forgetting, forgetting => Volatility(forgetting, table.Clock!));
        _waves.AddRange(_seasonality is null ? [] : [_seasonality.Wave]);
        _waves.AddRange(BorrowedWaves(table, column));
    }

    public IEnumerable<NestedTerms> Location(RowSet rows, bool onScores)
    {
        double[] own = onScores ? _series.Scores : _series.Linear;
        yield return new NestedTerms(Order - 1, i => rows.Take(own, i + 2)) { Start = 1, IsNuisance = true };
        if (_seasonality is not null)
        {
            yield return new NestedTerms(1, _ => rows.Take(_seasonality.Forecast)) { Start = 1, IsNuisance = true };
        }

        foreach (double[] wave in _waves)
        {
            yield return new NestedTerms(WaveLags, lag => rows.Take(wave, lag)) { IsNuisance = true };
        }
    }

    public IEnumerable<NestedTerms> Scale(RowSet rows)
    {
        yield return new NestedTerms(_volatility.Length, i => rows.Take(_volatility[i], 1)) { IsNuisance = true };
        foreach (double[] wave in _waves)
        {
            yield return new NestedTerms(1, _ => rows.Take(wave)) { IsNuisance = true };
        }
    }

    /// <summary>
    /// A cycle that is too faint to pay in this series may be clear in another, which would then predict it. These are
    /// the other series' waves that best fit what this one's own past leaves.
    /// </summary>
    private IEnumerable<double[]> BorrowedWaves(CodedTable table, int column)
    {
        RowSet rows = table.RowsOf(column, table.Rows);
        double[] own = _series.Linear;
        var design = new IncrementalLeastSquares(rows.Take(own));
        design.Force([rows.Take(own, 1), rows.Take(own, 2), .. _waves.Select(wave => rows.Take(wave))]);
        double[] left = design.Residual;
        double Fit(double[] wave) => Math.Abs(Correlation.Pearson(left, rows.Take(wave)));

        IEnumerable<Seasonality?> others = Enumerable
            .Range(0, table.Columns.Length)
            .Where(other => other != column)
            .Select(table.SeasonalityOf);
        return
        [
            .. others.OfType<Seasonality>().Select(other => other.Wave).OrderByDescending(Fit).Take(MostBorrowedWaves),
        ];
    }

    /// <summary>The logarithm of a running mean of the changes' sizes.</summary>
    private double[] Volatility(double forgetting, Clock clock)
    {
        // A tenth of the usual change keeps a quiet spell from sending the logarithm far down. Chosen on the generated
        // series and the monitoring sets.
        const double QuietShare = 0.1;
        double[] values = _series.Linear;
        double[] sizes = [.. values.Select((value, row) => Math.Abs(value - values[Math.Max(0, row - 1)]))];
        bool IsEmpty(int row) => row < 0 || _series.Levels[row] == _series.Present.LevelCount;
        double[] changes = clock.IsPanel ? [.. sizes.Where((_, row) => !IsEmpty(row))] : sizes;
        double usual = Vectors.Mean(changes) + double.Epsilon;
        double mean = usual;
        for (int row = 0; row < sizes.Length; row++)
        {
            // A panel's empty slots are no quiet spell, and a subject does not inherit the mean of the one before.
            bool startsAfresh = clock.IsPanel && (IsEmpty(row) || IsEmpty(row - 1));
            mean = startsAfresh ? usual : mean + (forgetting * (sizes[row] - mean));
            sizes[row] = Math.Log(QuietShare + (mean / usual));
        }

        return sizes;
    }
}
