using System.Runtime.InteropServices;

namespace Cloud.Core.Models.Conditional;

/// <summary>
/// All discrete columns of a table side by side: each row has a byte for every level of every column, which is 1 for its
/// own. Adding up those bytes counts all columns against some labels in one pass, 32 levels at a time.
/// </summary>
internal sealed class PackedLevels
{
    /// <summary>
    /// Beyond this, a search's few candidates are counted sooner one by one. These limits affect only the speed.
    /// </summary>
    private const int MostSlots = 512;

    private const int MostLevels = 32;
    private const int LeastColumns = 4;
    private const int BlockSlots = 32;

    private readonly Range?[] _slots;
    private readonly Vector256<byte>[] _rows;
    private readonly int _blocks;

    private PackedLevels(Range?[] slots, int slotCount, int rowCount)
    {
        _slots = slots;
        _blocks = (slotCount + BlockSlots - 1) / BlockSlots;
        _rows = new Vector256<byte>[rowCount * _blocks];
    }

    /// <summary>The slots of one row, with the padding after the last.</summary>
    public int Width => _blocks * BlockSlots;

    /// <summary>Null for a table with too few discrete columns to gain by it, or too many.</summary>
    public static PackedLevels? Of(CodedTable table)
    {
        var slots = new Range?[table.Columns.Length];
        int slotCount = 0;
        int columnCount = 0;
        for (int column = 0; column < slots.Length && slotCount <= MostSlots; column++)
        {
            if (table.IsDiscrete(column) && table.Parent(column).LevelCount is <= MostLevels and var levels)
            {
                slots[column] = slotCount..(slotCount + levels);
                slotCount += levels;
                columnCount++;
            }
        }

        if (slotCount > MostSlots || columnCount < LeastColumns)
        {
            return null;
        }

        var packed = new PackedLevels(slots, slotCount, table.Columns[0].Count);
        for (int column = 0; column < slots.Length; column++)
        {
            if (slots[column] is { } own)
            {
                packed.Mark(own.Start.Value, table.Parent(column).Levels);
            }
        }

        return packed;
    }

    /// <summary>Null for a column that is not packed.</summary>
    public Range? SlotsOf(int column) => _slots[column];

    /// <summary>Adds to <see cref="Width"/> counts for each number: the rows with that number in each slot.</summary>
    /// <param name="numbers">For each row of the table.</param>
    /// <param name="counts">Zeros.</param>
    [MethodImpl(Compile.HotLoop)]
    public void Count(int[] numbers, Span<int> counts)
    {
        // A byte holds 255 rows, so a number's bytes are emptied into its counts whenever it has had that many.
        int blocks = _blocks;
        byte[] pending = new byte[counts.Length / Width];
        var sums = new Vector256<byte>[pending.Length * blocks];
        ref Vector256<byte> source = ref MemoryMarshal.GetArrayDataReference(_rows);
        foreach (int number in numbers.AsSpan(0, _rows.Length / blocks))
        {
            Span<Vector256<byte>> own = sums.AsSpan(number * blocks, blocks);
            for (int block = 0; block < own.Length; block++)
            {
                own[block] += Unsafe.Add(ref source, block);
            }

            source = ref Unsafe.Add(ref source, blocks);
            if (++pending[number] == byte.MaxValue)
            {
                Empty(own, counts.Slice(number * Width, Width));
                pending[number] = 0;
            }
        }

        Empty(sums, counts);
    }

    [MethodImpl(Compile.HotLoop)]
    private static void Empty(Span<Vector256<byte>> sums, Span<int> counts)
    {
        Span<Vector256<uint>> wide = MemoryMarshal.Cast<int, Vector256<uint>>(counts);
        for (int block = 0; block < sums.Length; block++)
        {
            Vector256<ushort> lower = Vector256.WidenLower(sums[block]);
            Vector256<ushort> upper = Vector256.WidenUpper(sums[block]);
            wide[4 * block] += Vector256.WidenLower(lower);
            wide[(4 * block) + 1] += Vector256.WidenUpper(lower);
            wide[(4 * block) + 2] += Vector256.WidenLower(upper);
            wide[(4 * block) + 3] += Vector256.WidenUpper(upper);
        }

        sums.Clear();
    }

    [MethodImpl(Compile.HotLoop)]
    private void Mark(int firstSlot, int[] levels)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(_rows.AsSpan());
        for (int row = 0; row < levels.Length; row++)
        {
            bytes[(row * Width) + firstSlot + levels[row]] = 1;
        }
    }
}
