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
        _levels = CarryForward(_covariate.Variable.Ranks, present, arranged.Count);
    }

    public Column Column { get; }

    /// <summary>Whether the slot can be predicted: it has a value, and so has the one before.</summary>
    public bool Covers(int slot) =>
        slot > 0 && !double.IsNaN(Column.Values[slot]) && !double.IsNaN(Column.Values[slot - 1]);

    public IEnumerable<double[]> Terms(int[] slots, int lag, int most) => _covariate.Terms(most, Levels(slots, lag));

    public Variable At(int[] slots, int lag, ColumnType type)
    {
        Variable series = _covariate.Variable;
        double[] values = Array.ConvertAll(Levels(slots, lag), level => series.Levels[level]);
        return Variable.Unchecked(series.Source with { Values = values }, type);
    }

    /// <summary>Fills each gap with the level before it, and a gap at the start with the first level.</summary>
    private static int[] CarryForward(int[] presentLevels, int[] presentSlots, int slotCount)
    {
        int[] levels = new int[slotCount];
        if (presentSlots.Length == 0)
        {
            return levels;
        }

        int lastSeen = 0;
        for (int slot = 0; slot < slotCount; slot++)
        {
            if (lastSeen + 1 < presentSlots.Length && presentSlots[lastSeen + 1] == slot)
            {
                lastSeen++;
            }

            levels[slot] = presentLevels[lastSeen];
        }

        return levels;
    }

    private int[] Levels(int[] slots, int lag) => Array.ConvertAll(slots, slot => _levels[Math.Max(0, slot - lag)]);
}
