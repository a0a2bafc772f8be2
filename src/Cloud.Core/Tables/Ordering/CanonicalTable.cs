namespace Cloud.Core.Tables;

/// <summary>
/// An order of a table's columns, rows and categories that the values alone decide: not their order in the input,
/// their names or their units. Everything that is sampled, shuffled or tied later rests on it.
/// Each is known by a hash of the company that it keeps, refined in turns (Weisfeiler and Leman, 1968).
/// </summary>
internal sealed class CanonicalTable
{
    private const int Rounds = 2;
    private const ulong MissingKey = ulong.MaxValue;

    private readonly Keyed[] _columns;
    private readonly int _rowCount;
    private readonly bool _keepsRows;

    /// <param name="columns">Of equal length.</param>
    /// <param name="keepsRows">The rows are steps in time, whose order means something.</param>
    /// <param name="scheduler">How to run.</param>
    public CanonicalTable(IReadOnlyList<Column> columns, bool keepsRows, Scheduler scheduler)
    {
        _rowCount = columns[0].Count;
        _keepsRows = keepsRows;
        _columns = scheduler.Quiet.Map(columns.Count, i => new Keyed(columns[i]));
        for (int round = 0; round < Rounds; round++)
        {
            ulong[] rowKeys = RowKeys();
            scheduler.Quiet.Map(_columns.Length, i => _columns[i].Refine(rowKeys));
        }
    }

    /// <summary>Some of the columns, by their places in the input, in canonical order.</summary>
    public int[] Order(IEnumerable<int> columns) =>
        [
            .. columns
                .OrderBy(i => _columns[i].Key)
                .ThenBy(i => _columns[i].Shape)
                .ThenBy(i => _columns[i].Source.Name, StringComparer.Ordinal),
        ];

    /// <summary>A column with its categories numbered from the commonest.</summary>
    public Column Renumbered(int column) => _columns[column].Renumbered();

    /// <summary>The rows of columns that are already in canonical order. Equal keys mean equal rows.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static int[] RowOrder(IReadOnlyList<Column> columns)
    {
        ulong[] keys = new ulong[columns[0].Count];
        foreach (Column column in columns)
        {
            Garbage.CollectIfPiledUp(keys.Length);
            int[] levels = Keyed.LevelsOf(column, out _);
            for (int row = 0; row < keys.Length; row++)
            {
                keys[row] = SeededRandom.Mix(keys[row] + (ulong)levels[row] + 2);
            }
        }

        int[] order = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, order);
        return order;
    }

    private ulong[] RowKeys()
    {
        ulong[] keys = new ulong[_rowCount];
        for (int row = 0; row < keys.Length && _keepsRows; row++)
        {
            keys[row] = SeededRandom.Mix((ulong)row);
        }

        foreach (Keyed column in _columns)
        {
            for (int row = 0; row < keys.Length; row++)
            {
                keys[row] += SeededRandom.Mix(column.Key + column.CellKey(row));
            }
        }

        return keys;
    }

    /// <summary>A number is known by its rank, and a category at first by how often it occurs.</summary>
    private sealed class Keyed
    {
        private readonly int[] _levels;
        private readonly Ranking _ranking;
        private readonly ulong[]? _categoryKeys;

        public Keyed(Column source)
        {
            Source = source;
            _levels = LevelsOf(source, out _ranking);
            bool isText = source.Kind == ValueKind.Text;
            _categoryKeys = isText ? Array.ConvertAll(_ranking.Counts, count => (ulong)count) : null;
            Key = SeededRandom.Mix(isText ? 1UL : 2UL);
            for (int row = 0; row < _levels.Length; row++)
            {
                Key += SeededRandom.Mix(CellKey(row));
            }
        }

        public Column Source { get; }

        public ulong Key { get; private set; }

        /// <summary>Tells apart columns with the same ranks: where the middle value lies in the range.</summary>
        public double Shape =>
            _ranking.Levels is [var least, .., var most] levels && _categoryKeys is null
                ? Math.Round((levels[levels.Length / 2] - least) / (most - least), 7)
                : 0;

        /// <summary>Each row's rank among the distinct values; -1 where it is missing.</summary>
        [MethodImpl(Compile.HotLoop)]
        public static int[] LevelsOf(Column column, out Ranking ranking)
        {
            ranking = Ranking.Of(column.WithoutGaps().Values);
            int[] levels = new int[column.Count];
            int next = 0;
            for (int row = 0; row < levels.Length; row++)
            {
                levels[row] = double.IsNaN(column.Values[row]) ? -1 : ranking.Ranks[next++];
            }

            return levels;
        }

        public ulong CellKey(int row) =>
            _levels[row] < 0 ? MissingKey : SeededRandom.Mix(1 + (_categoryKeys?[_levels[row]] ?? (ulong)_levels[row]));

        public ulong Refine(ulong[] rowKeys)
        {
            for (int row = 0; row < rowKeys.Length && _categoryKeys is not null; row++)
            {
                if (_levels[row] >= 0)
                {
                    _categoryKeys[_levels[row]] += SeededRandom.Mix(rowKeys[row]);
                }
            }

            for (int row = 0; row < rowKeys.Length; row++)
            {
                Key += SeededRandom.Mix(rowKeys[row] ^ CellKey(row));
            }

            return Key;
        }

        public Column Renumbered()
        {
            if (_categoryKeys is null)
            {
                return Source;
            }

            int[] order =
            [
                .. Enumerable
                    .Range(0, _categoryKeys.Length)
                    .OrderByDescending(level => _ranking.Counts[level])
                    .ThenBy(level => _categoryKeys[level]),
            ];
            int[] numbers = Sorting.PlacesIn(order);

            return Source with
            {
                Values = Array.ConvertAll(_levels, level => level < 0 ? double.NaN : numbers[level]),
                Labels = Array.ConvertAll(order, level => Source.Label(_ranking.Levels[level])),
            };
        }
    }
}
