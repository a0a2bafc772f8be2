using Cloud.Core.Effects;
using Cloud.Core.Models.Conditional;

namespace Cloud.Core.Verdicts;

/// <summary>Draws the rows that a link is measured on, in an order that their values decide.</summary>
internal static class EffectRows
{
    private const int RowsOfStrongLink = 8192;

    /// <summary>A limit on work.</summary>
    public const int RowsOfWeakLink = 131_072;

    /// <summary>A sample with so many bits of dependence gives the size of a line to about 4%.</summary>
    private const double EnoughBits = 400;

    /// <summary>Rows that lack a held value are left out if at least so many others remain.</summary>
    private const int LeastFullRows = 50;

    /// <summary>Gaps can leave a lag next to no rows, and a sample can miss a rare value.</summary>
    public static bool AreEnough(EffectSample rows) =>
        rows.RowCount >= CompleteRows.Least && rows.X.Values.AsSpan().ContainsAnyExcept(rows.X.Values[0]);

    /// <summary>The weaker a link is, in bits per row, the more rows it takes to measure.</summary>
    public static int Budget(double strength)
    {
        int rows = RowsOfStrongLink;
        while (rows < RowsOfWeakLink && rows * strength < EnoughBits)
        {
            rows *= 2;
        }

        return rows;
    }

    /// <summary>A lone arrow can afford to be four times as precise as each link of a screen.</summary>
    public static int BudgetOfLoneArrow(double strength)
    {
        const int LeastRows = 32_768;
        const double TimesTheBits = 4 * 4;
        return Math.Max(LeastRows, Budget(strength / TimesTheBits));
    }

    /// <summary>Two columns on their own, in any order of rows.</summary>
    public static EffectSample Of(Variable cause, Variable effect, int budget)
    {
        // A tally has an order of its own, and costs too little to be worth missing a rare value for.
        if (Tally.Suits(cause, effect))
        {
            return new EffectSample(cause.Source, effect.Source, []);
        }

        // The more levels the first column has, the fewer rows get sorted.
        bool causeGoesFirst = cause.LevelCount >= Math.Min(budget, effect.LevelCount);
        int[] rows = causeGoesFirst
            ? RowSampling.Stratified(cause, effect, budget)
            : RowSampling.Stratified(effect, cause, budget);
        return new EffectSample(cause.Source.Take(rows), effect.Source.Take(rows), []);
    }

    /// <summary>Columns of a table, each at its lag behind the effect.</summary>
    public static EffectSample Of(
        ArrangedTable table,
        LaggedColumn cause,
        int effect,
        IEnumerable<LaggedColumn> covariates,
        int budget
    )
    {
        Column causes = table.Whole[cause.Column];
        Column effects = table.Whole[effect];
        bool HasBoth(int row) => !double.IsNaN(ValueAt(causes, row - cause.Lag)) && !double.IsNaN(effects.Values[row]);
        bool hasGaps = cause.Lag > 0 || causes.HasGaps() || effects.HasGaps();
        int[] rows = RowSampling.Stratified(hasGaps ? Array.FindAll(table.Rows, HasBoth) : table.Rows, budget);

        Column[] covariateColumns =
        [
            .. covariates.Select(input => Lagged(table.Whole[input.Column], rows, input.Lag)),
            .. Rhythm(table, effect, covariates).Select(wave => wave.Take(rows)),
        ];
        return WithoutGaps(new EffectSample(Lagged(causes, rows, cause.Lag), effects.Take(rows), covariateColumns));
    }

    /// <summary>A series' trend and cycles count as part of its own past.</summary>
    private static IEnumerable<Column> Rhythm(ArrangedTable table, int effect, IEnumerable<LaggedColumn> covariates)
    {
        bool holdsOwnPast = covariates.Any(input => input.Column == effect);
        return holdsOwnPast && table.Table.SeasonalityOf(effect) is { } seasonality
            ? [new Column("", seasonality.Wave)]
            : [];
    }

    private static double ValueAt(Column column, int row) => row < 0 ? double.NaN : column.Values[row];

    private static Column Lagged(Column column, int[] rows, int lag) =>
        lag == 0
            ? column.Take(rows)
            : column with
            {
                Values = Array.ConvertAll(rows, row => ValueAt(column, row - lag)),
            };

    private static EffectSample WithoutGaps(EffectSample rows)
    {
        Column[] gappy = Array.FindAll(rows.Given, column => column.HasGaps());
        if (gappy.Length == 0)
        {
            return rows;
        }

        bool IsFull(int row) => Array.TrueForAll(gappy, column => !double.IsNaN(column.Values[row]));
        int[] full = [.. Enumerable.Range(0, rows.RowCount).Where(IsFull)];
        return full.Length < Math.Clamp(rows.RowCount / 2, CompleteRows.Least, LeastFullRows)
            ? rows with
            {
                Given = [.. rows.Given.SelectMany(WithGapsAsLevel)],
            }
            : rows.Take(full);
    }

    /// <summary>The column with one of its values in its gaps, and a flag for them that undoes the choice.</summary>
    private static Column[] WithGapsAsLevel(Column column)
    {
        double filler = column.WithoutGaps().Values.FirstOrDefault();
        return
        [
            column with
            {
                Values = Array.ConvertAll(column.Values, value => double.IsNaN(value) ? filler : value),
            },
            new Column(column.Name, Array.ConvertAll(column.Values, value => double.IsNaN(value) ? 1d : 0)),
        ];
    }
}
