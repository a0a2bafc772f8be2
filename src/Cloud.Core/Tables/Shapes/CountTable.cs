using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// Notices a contingency table in long form: one row for each combination of some few-valued columns, and a column
/// that counts it. Analysed without its counts, such a table shows no relation at all.
/// </summary>
/// <remarks>
/// A factorial experiment with a whole-numbered result has the same shape. It differs in that the result is what is
/// being analysed, or has the name of a measurement.
/// </remarks>
internal sealed class CountTable
{
    /// <summary>A 2×2 table without its empty cell.</summary>
    private const int LeastRows = 3;
    private const int LeastKeys = 2;

    /// <summary>More two-valued keys than this have more combinations than any table has rows.</summary>
    private const int MostColumns = 32;

    /// <summary>
    /// The share of all combinations that must occur. It is above the half that a grid with a yes-or-no result has.
    /// </summary>
    private const double LeastFilled = 0.75;

    /// <summary>The same where a column is called a count. Tools leave out combinations that never occur.</summary>
    private const double LeastFilledByName = 0.2;

    private static readonly string[] CountWords = "n count counts cnt freq frequency cases tally".Split(' ');

    private static readonly string[] MeasureWords = (
        "ns us ms s sec seconds time elapsed duration latency bytes kb mb gb memory size "
        + "ops rps throughput rate score price cost year id"
    ).Split(' ');

    private readonly RawTable _table;
    private readonly int[] _analysed;
    private readonly int[] _levelCounts;

    private CountTable(RawTable table, int[] analysed)
    {
        _table = table;
        _analysed = analysed;
        _levelCounts = new int[table.Names.Length];
        for (int column = 0; column < _levelCounts.Length; column++)
        {
            _levelCounts[column] = LevelCount(table.Opening(column)!);
        }
    }

    private int RowCount => _table.RowCount;

    /// <summary>Null unless the table looks like counts. One longer than its opening rows is not judged.</summary>
    /// <param name="table">The cells.</param>
    /// <param name="named">The columns that have a role, and so cannot be the count.</param>
    /// <param name="analysed">Those, and any others that the analysis takes.</param>
    /// <param name="parse">Gives the values of a column.</param>
    public static string? Warning(RawTable table, int[] named, int[] analysed, Func<int, Column> parse)
    {
        int width = table.Names.Length;
        bool mayBeCounts =
            width is > LeastKeys and <= MostColumns
            && table.RowCount >= LeastRows
            && table.RowCount <= table.OpeningRowCount
            && Enumerable.Range(0, width).All(column => table.Opening(column)?.Count == table.RowCount);
        if (!mayBeCounts)
        {
            return null;
        }

        var shape = new CountTable(table, analysed);
        IEnumerable<int> candidates = Enumerable.Range(0, width).Except(named);
        int count = candidates.FirstOrDefault(column => shape.IsCount(column, parse), -1);
        return count < 0 ? null : Warning(table.Names[count]);
    }

    private static string Warning(string name) =>
        Wording.Line($"The rows look like counts of combinations, but each was taken as one observation. ")
        + Wording.Line($"If '{name}' says how often each occurred, add -Frequency '{name}'.");

    private static int LevelCount(CellStore cells)
    {
        HashSet<Cell> levels = [];
        for (int row = 0; row < cells.Count; row++)
        {
            levels.Add(cells[row]);
        }

        return levels.Count;
    }

    /// <summary>The parts of a name such as user_count or UserCount, in lower case.</summary>
    private static string[] Words(string name)
    {
        string Spaced(char letter, int place) =>
            !char.IsLetter(letter) ? " "
            : place > 0 && char.IsUpper(letter) && char.IsLower(name[place - 1]) ? " " + letter
            : letter.ToString();
        return string.Concat(name.Select(Spaced)).ToLowerInvariant().Split(' ');
    }

    private static bool HoldsCounts(Column column)
    {
        double[] values = column.WithoutGaps().Values;
        return column is { Kind: ValueKind.Number, Unit: "", Stray: null }
            && Array.TrueForAll(values, Frequencies.IsCount)
            && Array.Exists(values, value => value > 1);
    }

    private bool IsCount(int column, Func<int, Column> parse)
    {
        int[] others = [.. Enumerable.Range(0, _levelCounts.Length).Where(i => i != column && _levelCounts[i] > 1)];
        int[] keys = Array.FindAll(others, IsFewValued);
        int[] measures = [.. others.Except(keys)];
        double filled = RowCount / keys.Aggregate(1.0, (combinations, key) => combinations * _levelCounts[key]);
        if (keys.Length < LeastKeys || filled is < LeastFilledByName or > 1 || measures.Intersect(_analysed).Any())
        {
            return false;
        }

        string[] words = Words(_table.Names[column]);
        bool isCalledCount = words.Intersect(CountWords).Any();
        bool isPlainCase = filled >= LeastFilled && measures.Length == 0 && !words.Intersect(MeasureWords).Any();
        if (!(isCalledCount || isPlainCase) || !OccurOnce(keys))
        {
            return false;
        }

        Column counts = parse(column);
        return HoldsCounts(counts) && (isCalledCount || !(IsRowNumber(counts) || MayBeResult(column, keys, parse)));
    }

    /// <summary>Its values occur about twice each, or more.</summary>
    private bool IsFewValued(int column) => 2 * _levelCounts[column] <= RowCount + 1;

    private bool OccurOnce(int[] keys)
    {
        string Combination(int row) => string.Join('\0', keys.Select(key => TextAt(key, row)));
        return Enumerable.Range(0, RowCount).DistinctBy(Combination).Count() == RowCount;
    }

    private string TextAt(int column, int row)
    {
        CellStore cells = _table.Opening(column)!;
        return cells.Text(cells[row]);
    }

    private bool IsRowNumber(Column counts) =>
        counts.Values.Distinct().Count() == RowCount && counts.Values.Max() - counts.Values.Min() < RowCount;

    /// <summary>A screen takes the column, and a key is a number, as the settings of an experiment are.</summary>
    private bool MayBeResult(int column, int[] keys, Func<int, Column> parse) =>
        _analysed.Contains(column) && keys.Any(key => _levelCounts[key] > 2 && parse(key).Kind == ValueKind.Number);
}
