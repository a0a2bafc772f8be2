using Cloud.Core.Models.Conditional;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Screens;

/// <summary>
/// What accounts for a screen's target: each related column's share, and the target as its drivers predict it.
/// </summary>
internal sealed class TargetShares
{
    /// <summary>
    /// Only so many columns get a share: the direct links, then the strongest of the others. This and the next two are
    /// limits on work.
    /// </summary>
    private const int MostColumns = 60;

    private const int MostCategories = 8;
    private const int MostRows = 10_000;

    /// <summary>Keeps rounding error from taking the sum of the shares past 1.</summary>
    private const double JustUnderOne = 1 - 1e-12;

    private readonly ScreenedTable _table;
    private readonly int _target;
    private readonly Dictionary<string, int> _nodes;
    private readonly CancellationToken _cancellation;

    private TargetShares(ScreenedTable table, int target, CancellationToken cancellation)
    {
        (_table, _target, _cancellation) = (table, target, cancellation);
        _nodes = Enumerable.Range(0, table.Count).ToDictionary(table.Name);
    }

    /// <summary>The same results, with their shares if there is a target.</summary>
    public static InferenceResult[] Add(
        InferenceResult[] results,
        ScreenedTable table,
        CancellationToken cancellation
    ) => table.Target is { } target ? new TargetShares(table, target, cancellation).AddTo(results) : results;

    private static double Variance(double[] values) => Moments.Of(values).Variance;

    private InferenceResult[] AddTo(InferenceResult[] results)
    {
        InferenceResult[] related =
        [
            .. results
                .Where(result => result.BestModel != Relation.Independent)
                .OrderBy(result => result.Via.Count > 0)
                .ThenByDescending(result => Math.Round(result.Strength, 9))
                .ThenBy(result => _nodes[result.X])
                .Take(MostColumns),
        ];
        if (related.Length == 0)
        {
            return results;
        }

        double[] shares = Shares(Array.ConvertAll(related, InputOf));
        Trace? predicted = Predicted(related);
        InferenceResult WithShare(InferenceResult result)
        {
            int place = Array.FindIndex(related, other => other.X == result.X);
            return result with
            {
                Explains = place < 0 ? null : shares[place],
                OwnPastExplains = _table.Coded.Clock is null ? null : shares[^1],
                Chart =
                    result.Chart is { OverTime: { } traces } chart && result.Via.Count == 0
                        ? chart with
                        {
                            OverTime = traces with { Predicted = predicted },
                        }
                        : result.Chart,
            };
        }

        return Array.ConvertAll(results, WithShare);
    }

    private LaggedColumn InputOf(InferenceResult result) =>
        new(
            _nodes[result.X],
            result.BestModel == Relation.XCausesY ? Math.Min(result.Lag ?? 0, _table.Coded.MaxLag) : 0
        );

    /// <summary>Of each input, and last of the target's own past and cycles.</summary>
    private double[] Shares(LaggedColumn[] inputs)
    {
        CodedTable table =
            _table.Coded.Rows.Count >= Math.Min(MostRows, _table.Arranged.Rows.Length)
                ? _table.Coded
                : _table.Arranged.Cut(RowSampling.Sequential(_table.Arranged.Rows, MostRows));
        RowSet rows = table.RowsOf(_target, table.Rows);
        LaggedColumn[] given = [.. table.Given.Select(column => new LaggedColumn(column))];
        double[] shares = new double[inputs.Length + 1];
        double[][] responses = Responses(table.Parent(_target), rows);
        double totalVariance = responses.Sum(Variance);
        foreach (double[] response in responses.Where(response => Variance(response) > 0))
        {
            double[][][] terms = TermChoice.For(table, rows, response, [.. given, .. inputs], _cancellation);
            double[][] covariates = [.. terms[..given.Length].SelectMany(group => group)];
            double[][][] groups = [.. terms[given.Length..], OwnPast(table, rows, response)];
            double[] own = ShapleyRegression.Shares(response, covariates, groups, _cancellation);
            Vectors.AddScaled(shares, own, JustUnderOne * Variance(response) / totalVariance);
        }

        return shares;
    }

    /// <summary>
    /// The values, or an indicator of each common category. Their variances add up to Gini's diversity.
    /// </summary>
    private static double[][] Responses(ParentColumn target, RowSet rows)
    {
        if (!target.Present.IsText)
        {
            return [rows.Take(target.Linear)];
        }

        int[] levels = rows.Take(target.Levels);
        double[] Indicator(int level) =>
            Array.ConvertAll(levels, own => Math.Min(own, MostCategories) == level ? 1.0 : 0);
        return [.. Enumerable.Range(0, Math.Min(MostCategories + 1, target.Present.LevelCount)).Select(Indicator)];
    }

    private double[][] OwnPast(CodedTable table, RowSet rows, double[] response)
    {
        if (table.Clock is null)
        {
            return [];
        }

        ParentColumn target = table.Parent(_target);
        double[][] lags =
        [
            .. Enumerable.Range(1, AutoregressiveTerms.Order).Select(lag => rows.Take(target.Linear, lag)),
        ];
        IEnumerable<double[]> lastState = new ParentTerms(target, rows, lag: 1).StateTerms;
        double[][] cycles = table.SeasonalityOf(_target) is { } seasonality ? [rows.Take(seasonality.Wave)] : [];
        return [.. lags[..new IncrementalLeastSquares(response).PayingCount(lags)], .. lastState, .. cycles];
    }

    /// <summary>
    /// From the direct links that are not the target's effects. Null unless that is a series of numbers.
    /// </summary>
    private Trace? Predicted(InferenceResult[] related)
    {
        InferenceResult[] drivers = Array.FindAll(related, result =>
            result.Via.Count == 0 && result.Verdict != Relation.YCausesX
        );
        ArrangedTable arranged = _table.Arranged;
        if (drivers is not [{ Chart.OverTime.Y: { Axis.IsCategorical: false } trace }, ..])
        {
            return null;
        }

        RowSet rows = _table.Coded.RowsOf(_target, new RowSet(arranged.Rows));
        double[] values = arranged.Whole[_target].Values;
        double[] response = rows.Take(values);
        var fit = new IncrementalLeastSquares(response);
        double[][][] terms = TermChoice.For(
            _table.Coded,
            rows,
            response,
            Array.ConvertAll(drivers, InputOf),
            _cancellation
        );
        fit.Force(terms.SelectMany(group => group));
        double[] bySlot = rows.Scatter(fit.Fitted, values.Length, double.NaN);
        return new TraceBuilder(arranged.Grid!).Beside(trace, arranged.Layout!.Collect(bySlot, arranged.Grid!.Count));
    }
}
