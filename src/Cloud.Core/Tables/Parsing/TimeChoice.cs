using System.Text.RegularExpressions;
using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Chooses the time column by its values, where the user has not named it.</summary>
internal static partial class TimeChoice
{
    private const int CellsJudged = 200;

    // A timer that starts again for each run: this share of its moves, and so many, are within this part of one step.
    private const double LeastShareOfTicks = 0.75;
    private const int LeastTicks = 8;
    private const double TickTolerance = 0.25;

    /// <summary>What the opening cells of a column are, the surest sign of a time last.</summary>
    private enum Sign
    {
        None,
        Index,
        TimeOfDay,
        DayNumber,
        Date,
    }

    /// <summary>The columns whose names speak of time, and the first and the last. A usual name comes first.</summary>
    public static int[] Guesses(string[] names)
    {
        IEnumerable<int> all = Enumerable.Range(0, names.Length);
        IEnumerable<int> usual = all.Where(i => TimeColumn.IsUsualName(names[i]));
        return names.Length == 0
            ? []
            : [.. usual.Concat(all.Where(i => SpeaksOfTime(names[i]))).Append(0).Append(names.Length - 1).Distinct()];
    }

    public static bool SpeaksOfTime(string name) => TimeColumn.IsUsualName(name) || TimeWord().IsMatch(name);

    /// <summary>The columns that hold changing times, the likeliest first.</summary>
    public static int[] Ranked(RawTable table)
    {
        (int Column, string Name, Sign Sign)[] judged =
        [
            .. Guesses(table.Names).Where(i => table.Stores[i] is not null).Select(i => Judge(table, i)),
        ];
        Sign least = judged.Any(entry => entry.Sign > Sign.Index) ? Sign.TimeOfDay : Sign.Index;
        return
        [
            .. judged
                .Where(entry => entry.Sign >= least)
                .OrderByDescending(entry => TimeColumn.IsUsualName(entry.Name))
                .ThenByDescending(entry => SpeaksOfTime(entry.Name))
                .ThenByDescending(entry => entry.Sign)
                .Select(entry => entry.Column)
                .Distinct(),
        ];
    }

    /// <summary>A date gives way to the clock after it, which is later joined with it.</summary>
    private static (int Column, string Name, Sign Sign) Judge(RawTable table, int column)
    {
        string name = table.Names[column];
        return SplitTime.StartsAt(table, column)
            ? (column + 1, name, Sign.Date)
            : (column, name, SignOf(name, table.Stores[column]!));
    }

    private static CellStore Sample(CellStore cells, int stride, int end)
    {
        var sample = new CellStore();
        for (int row = 0; row < end; row += stride)
        {
            sample.AddFrom(cells, row);
        }

        return sample;
    }

    private static Sign SignOf(string name, CellStore cells)
    {
        // Spread over the whole column, since a long table may open with many rows of one time.
        CellStore sample = Sample(cells, stride: Math.Max(1, cells.Count / CellsJudged), end: cells.Count);
        Column column = new ColumnParser(name, sample, culture: null).Parse();
        double[] values = Array.FindAll(column.Values, double.IsFinite);
        if (values.Length == 0 || (cells.Count > 1 && values.Min() == values.Max()))
        {
            return Sign.None;
        }

        bool hasUnclearDates =
            column.Problem is not null && DateText.Parse(column.Labels[0], culture: null) is not null;
        bool isClock = sample.Text(sample[0]).Contains(':', StringComparison.Ordinal);
        bool RunsOn() => Advances(values) || Ticks(name, cells);
        return column.Kind switch
        {
            ValueKind.Date => Sign.Date,
            ValueKind.Text => hasUnclearDates ? Sign.Date : Sign.None,
            ValueKind.Duration when isClock && (TimeColumn.IsUsualName(name) || RunsOn()) => Sign.TimeOfDay,
            ValueKind.Number when AreEpochs(values) => Sign.Date,
            ValueKind.Number when values.All(value => SpreadsheetDays.Fits(name, value)) => Sign.DayNumber,
            _ => TimeColumn.IsUsualName(name) || (SpeaksOfTime(name) && RunsOn()) ? Sign.Index : Sign.None,
        };
    }

    private static bool AreEpochs(double[] values) =>
        EpochTime.UnitsPerSecond(values.Min()) is { } units && EpochTime.UnitsPerSecond(values.Max()) == units;

    /// <summary>A measure such as a response time goes up and down, by uneven amounts.</summary>
    private static bool Advances(double[] values)
    {
        double[] moves = Vectors.Steps(values);
        var cadence = Cadence.Of(values);
        return moves.All(move => move >= 0)
            || moves.All(move => move <= 0)
            || (cadence.IsRegular && cadence.Counts.Max() == 1);
    }

    /// <summary>
    /// Whether the opening rows rise by even steps, though they may start again with each run or host.
    /// </summary>
    private static bool Ticks(string name, CellStore cells)
    {
        CellStore opening = Sample(cells, stride: 1, end: Math.Min(cells.Count, CellsJudged));
        double[] values = new ColumnParser(name, opening, culture: null).Parse().Values;
        double[] moves = [.. Vectors.Steps(values).Where(move => Math.Abs(move) > 0).Order()];
        double step = moves.ElementAtOrDefault(moves.Length / 2);
        int ticks = moves.Count(move => Math.Abs(move - step) < TickTolerance * step);
        return ticks >= LeastTicks && ticks >= LeastShareOfTicks * moves.Length;
    }

    [GeneratedRegex(
        "time|date|clock|stamp|epoch|zeit|datum|changed|created|updated",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeWord();
}
