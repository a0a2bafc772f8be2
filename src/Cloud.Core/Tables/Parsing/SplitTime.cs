using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Recognises by their values a column of days and the column of clock times after it.</summary>
internal static class SplitTime
{
    /// <summary>A duration goes either way as often. A clock goes back only where another host's rows begin.</summary>
    private const double LeastShareOneWay = 0.9;

    /// <summary>Fewer could all go one way by chance.</summary>
    private const int LeastMoves = 5;

    public static bool StartsAt(RawTable table, int day)
    {
        if (table.Stores[day] is not { } days || table.Stores.ElementAtOrDefault(day + 1) is not { Count: > 0 } clocks)
        {
            return false;
        }

        bool opensSo = CellKeywords.IsDate(days.Text(days[0]).Trim()) && IsClock(clocks);
        return opensSo && RunsWithinDays(Parsed(days), Parsed(clocks));
    }

    private static bool IsClock(CellStore cells) => cells.Text(cells[0]).Contains(':', StringComparison.Ordinal);

    private static Column Parsed(CellStore cells) => new ColumnParser("", cells, culture: null).Parse();

    private static bool RunsWithinDays(Column days, Column clocks)
    {
        if (!TimeColumn.IsDay(days) || !TimeColumn.IsTimeOfDay(clocks))
        {
            return false;
        }

        double[] moves =
        [
            .. Enumerable
                .Range(1, days.Count - 1)
                .Where(row => days.Values[row] == days.Values[row - 1])
                .Select(row => clocks.Values[row] - clocks.Values[row - 1])
                .Where(move => Math.Abs(move) > 0),
        ];
        int forward = moves.Count(move => move > 0);
        return moves.Length >= LeastMoves
            && Math.Max(forward, moves.Length - forward) >= LeastShareOneWay * moves.Length;
    }
}
