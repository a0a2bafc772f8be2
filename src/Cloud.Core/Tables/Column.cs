using Cloud.Core.Reading;

namespace Cloud.Core;

/// <summary>A named column of observations.</summary>
public sealed record Column
{
    /// <summary>Just inside the range of a TimeSpan.</summary>
    private const double MostTicks = 9e18;

    internal Column(string name, double[] values)
    {
        Name = name;
        Values = values;
    }

    /// <summary>The name used in results and messages.</summary>
    public string Name { get; internal init; }

    /// <summary>The number of rows, missing ones included.</summary>
    public int Count => Values.Length;

    /// <summary>NaN where missing. For text, an index into <see cref="Labels"/>.</summary>
    internal double[] Values { get; init; }

    internal ValueKind Kind { get; init; }

    /// <summary>The categories of a text column, in ordinal order.</summary>
    internal string[] Labels { get; init; } = [];

    /// <summary>For dates: how all of them were written.</summary>
    internal DateForm DateForm { get; init; }

    /// <summary>For times: where the log's clock differed from the values, the earliest first.</summary>
    internal ClockShift[] Shifts { get; init; } = [];

    /// <summary>What a store of time series knows it by, with all its labels.</summary>
    internal SeriesName? Series { get; init; }

    /// <summary>The server sent only a part of it, so its gaps mean nothing, unless it has no values.</summary>
    internal bool IsPartial { get; init; }

    /// <summary>Any greater value stands for +Inf: a quantile beyond the top bucket of its histogram.</summary>
    internal double Ceiling { get; init; } = double.PositiveInfinity;

    /// <summary>It has a 1 for each event, and over time is their rate.</summary>
    internal bool IsTally { get; init; }

    /// <summary>What it holds, if it is of a log of samples.</summary>
    internal SampleKind Sample { get; init; }

    /// <summary>The values are the rises of a counter.</summary>
    internal bool IsRate { get; init; }

    /// <summary>The unit that the values were converted to, if they had any.</summary>
    internal string Unit { get; init; } = "";

    /// <summary>Doubts about the reading that bear on a verdict.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>For numbers: one of the cells that were left out for being something else, if any were.</summary>
    internal string? Stray { get; init; }

    /// <summary>A doubt about the scale alone, which changes the values but no verdict.</summary>
    internal string? ScaleDoubt { get; init; }

    /// <summary>Why the column cannot be analysed. It is raised only when somebody uses the column.</summary>
    internal CloudException? Problem { get; init; }

    /// <summary>A row's value as a double, bool, string, DateTime or TimeSpan; null where it is missing.</summary>
    public object? this[int row] => Typed(Values[row]);

    /// <summary>A column of numbers. NaN and the infinities count as missing.</summary>
    public static Column FromNumbers(string name, IEnumerable<double> values)
    {
        ArgumentNullException.ThrowIfNull(name);
        double[] copy = [.. values];
        foreach (ref double value in copy.AsSpan())
        {
            value = double.IsFinite(value) ? value : double.NaN;
        }

        return new Column(name, copy);
    }

    /// <summary>A column of any values. Strings are read as the cells of a file are.</summary>
    public static Column FromValues<T>(string name, IEnumerable<T> values, CultureInfo? culture = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(values);
        var cells = new CellStore();
        foreach (T value in values)
        {
            cells.AddValue(value);
        }

        return new ColumnParser(name, cells, culture).Parse();
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal string Label(double value) =>
        Typed(value) switch
        {
            DateTime month when DateForm.HasFlag(DateForm.Month) => month.ToString(
                "yyyy-MM",
                CultureInfo.InvariantCulture
            ),
            DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>Where the file gives no type, samples of 1 are counted, and those of 0 and 1 are a share.</summary>
    internal SampleKind SampleByValues()
    {
        ReadOnlySpan<double> values = Sample == SampleKind.Unstated ? WithoutGaps().Values : [];
        return values.IsEmpty || values.ContainsAnyExcept(0.0, 1.0) ? Sample
            : values.Contains(0.0) ? SampleKind.Rate
            : SampleKind.Counter;
    }

    /// <summary>A 1 in place of each value.</summary>
    internal double[] Ones() => Array.ConvertAll(Values, value => double.IsNaN(value) ? value : 1);

    internal int CountMissing() => Vectors.CountNaN(Values);

    internal bool HasGaps() => CountMissing() > 0;

    /// <summary>Those of some rows that have a value.</summary>
    internal int[] RowsWithValue(int[] rows) =>
        HasGaps() ? Array.FindAll(rows, row => !double.IsNaN(Values[row])) : rows;

    /// <summary>Only the rows that have a value.</summary>
    internal Column WithoutGaps() =>
        HasGaps() ? this with { Values = Array.FindAll(Values, value => !double.IsNaN(value)) } : this;

    internal Column Take(int[] rows) => this with { Values = Values.At(rows) };

    /// <summary>Typed cells that parse to this column again.</summary>
    internal CellStore ToCells()
    {
        var cells = new CellStore();
        foreach (double value in Values)
        {
            cells.AddValue(Typed(value));
        }

        return cells;
    }

    private static TimeSpan Duration(double seconds)
    {
        double ticks = Math.Round(seconds * TimeSpan.TicksPerSecond);
        return TimeSpan.FromTicks((long)Math.Clamp(ticks, -MostTicks, MostTicks));
    }

    internal object? Typed(double value)
    {
        if (double.IsNaN(value))
        {
            return null;
        }

        return Kind switch
        {
            ValueKind.Boolean => value != 0,
            ValueKind.Text => Labels[(int)value],
            ValueKind.Date => Date(value),
            ValueKind.Duration => Duration(value),
            _ => value,
        };
    }

    private DateTime Date(double seconds)
    {
        DateTimeKind kind = DateForm.HasFlag(DateForm.Utc) ? DateTimeKind.Utc : DateTimeKind.Unspecified;
        var date = DateTime.SpecifyKind(DateText.Moment(seconds), kind);
        return DateForm.HasFlag(DateForm.Local) ? date.ToLocalTime() : date;
    }
}
