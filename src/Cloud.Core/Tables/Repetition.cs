namespace Cloud.Core.Tables;

/// <summary>Writes out the rows that a column of frequencies stands for. A row without one is left out.</summary>
internal sealed class Repetition
{
    /// <summary>The longest file of the benchmarks. So long a pair with a given column takes about 2 GB.</summary>
    private const int MostRows = 10_000_000;

    /// <summary>800 MB of values.</summary>
    private const int MostCells = 100_000_000;

    private readonly Column _frequency;
    private readonly int _rowCount;

    // A column that is given in two roles must stay one column, or that mistake would go unseen.
    private readonly Dictionary<double[], double[]> _repeated = [];

    /// <param name="frequency">How often each row occurs.</param>
    /// <param name="columnCount">How many columns are going to be repeated.</param>
    /// <exception cref="CloudException">The frequencies are not counts, or add up to none or too many.</exception>
    public Repetition(Column frequency, int columnCount)
    {
        _frequency = frequency;
        _rowCount = CheckedRowCount(frequency, columnCount);
    }

    /// <summary>The number of rows that the frequencies stand for.</summary>
    /// <inheritdoc cref="Repetition(Column, int)"/>
    public static int CheckedRowCount(Column frequency, int columnCount)
    {
        Frequencies.Check(frequency);
        double total = frequency.WithoutGaps().Values.Sum();
        if (total == 0)
        {
            throw frequency.Count == 0 ? CompleteRows.NoRows() : NothingCounted(frequency);
        }

        int limit = Math.Min(MostRows, MostCells / Math.Max(1, columnCount));
        return total <= limit ? (int)total : throw TooMany(frequency, total, limit, columnCount);
    }

    /// <summary>The column with each value as often as its row occurs.</summary>
    /// <exception cref="CloudException">The column is the frequency itself, or has another length.</exception>
    public Column Apply(Column column)
    {
        if (column.Values == _frequency.Values || column.Count != _frequency.Count)
        {
            CompleteRows.Check([column, _frequency]);
        }

        if (!_repeated.TryGetValue(column.Values, out double[]? values))
        {
            values = Repeat(column.Values);
            _repeated[column.Values] = values;
        }

        return column with
        {
            Values = values,
        };
    }

    private static CloudException NothingCounted(Column frequency) =>
        new(
            CloudError.NoRows,
            $"There are no rows to analyse: every frequency in '{frequency.Name}' is 0 or missing. Check -Frequency."
        );

    private static CloudException TooMany(Column frequency, double total, int limit, int columnCount)
    {
        const string Advice = "Check that it counts rows. If it does, count a random sample of them.";
        string rows = total < long.MaxValue ? Wording.Count((long)total, "row") : "more rows than can be counted";
        string scope = limit < MostRows ? " for " + Wording.Count(columnCount, "column") : "";
        return new CloudException(
            CloudError.LimitExceeded,
            $"Column '{frequency.Name}' adds up to {rows}, and the limit of -Frequency is {limit:N0}{scope}. {Advice}"
        );
    }

    private double[] Repeat(double[] values)
    {
        double[] repeated = new double[_rowCount];
        int filled = 0;
        for (int row = 0; row < values.Length; row++)
        {
            int count = (int)Frequencies.At(_frequency, row);
            repeated.AsSpan(filled, count).Fill(values[row]);
            filled += count;
        }

        return repeated;
    }
}
