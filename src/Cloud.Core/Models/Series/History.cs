using Cloud.Core.Columns;
using Cloud.Core.Models.Conditioning;

namespace Cloud.Core.Models.Series;

/// <summary>A series on the timeline, able to say what it was some steps before each slot.</summary>
internal sealed class History
{
    private readonly Covariate _covariate;

    // For each slot, the level last seen. A gap carries that value forward.
    private readonly int[] _levels;

    public History(Column arranged)
    {
        Column = arranged;
        int[] present = [.. Enumerable.Range(0, arranged.Count).Where(slot => !double.IsNaN(arranged.Values[slot]))];
        _covariate = new Covariate(Variable.Unchecked(arranged.Take(present), ColumnType.Auto));
        _levels = new int[arranged.Count];
        for (int slot = 0, seen = 0; slot < _levels.Length && present.Length > 0; slot++)
        {
            seen += seen + 1 < present.Length && present[seen + 1] == slot ? 1 : 0;
            _levels[slot] = _covariate.Variable.Ranks[seen];
        }
    }

    public Column Column { get; }

    /// <summary>Whether the slot can be predicted: it has a value, and so has the one before.</summary>
    public bool Covers(int slot) =>
        slot > 0 && !double.IsNaN(Column.Values[slot]) && !double.IsNaN(Column.Values[slot - 1]);

    public IEnumerable<double[]> Terms(int[] slots, int lag, int most) => _covariate.Terms(most, Levels(slots, lag));

    public Variable At(int[] slots, int lag, ColumnType type) =>
        Variable.Unchecked(
            _covariate.Variable.Source with
            {
                Values = Array.ConvertAll(Levels(slots, lag), level => _covariate.Variable.Levels[level]),
            },
            type
        );

    private int[] Levels(int[] slots, int lag) => Array.ConvertAll(slots, slot => _levels[Math.Max(0, slot - lag)]);
}
