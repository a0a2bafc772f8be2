using System.Buffers;

namespace Cloud.Core.Models.Conditional;

/// <summary>
/// An estimate of the bits that one more discrete parent Z would save on a table of labels Y: n · I(Y; Z given the
/// parents), less a bit for each further degree of freedom. It is the G-test, in bits.
/// </summary>
internal sealed class ContingencyGain
{
    /// <summary>A limit on the size of a table, chosen on the generated and the public tables.</summary>
    private const long MostCells = 1 << 16;

    /// <summary>
    /// Chance alone saves 1 / (2 ln 2) = 0.72 bits for each degree of freedom. The margin above that was chosen on the
    /// generated and the public tables.
    /// </summary>
    private const double ChanceBits = 1;

    private readonly CodedTable _table;
    private readonly LabelCode _child;

    // The configuration of each row of the table. A row in which the child is missing has the number after the last.
    private readonly int[] _numbers;
    private readonly int[] _totals;
    private readonly int[] _counts;
    private readonly int[] _rest;
    private readonly Spread _before;
    private Spread[]? _bySlot;

    public ContingencyGain(CodedTable table, LabelCode child, Configurations configurations)
    {
        _table = table;
        _child = child;
        _totals = [.. configurations.Counts, 0];
        _counts = new int[_totals.Length];
        _rest = new int[_totals.Length];
        _before = Measure(_totals);
        _numbers = child.Rows.Scatter(configurations.OfRow, table.Columns[0].Count, _totals.Length - 1);
    }

    /// <summary>Null for a measured candidate, or a table that would be too large.</summary>
    public double? Bits(LaggedColumn candidate)
    {
        ParentColumn parent = _table.Parent(candidate.Column);
        if (!parent.Present.IsDiscrete || (long)_totals.Length * parent.LevelCount > MostCells)
        {
            return null;
        }

        Spread after = _table.Packed?.SlotsOf(candidate.Column) is { } slots ? OfSlots(slots) : OfLevels(parent);
        return _before.Bits
            - after.Bits
            - (ChanceBits * Math.Max(0, after.DegreesOfFreedom - _before.DegreesOfFreedom - 1));
    }

    /// <summary>One candidate on its own. The commonest level is what the others leave, so its rows are never visited.</summary>
    private Spread OfLevels(ParentColumn parent)
    {
        Spread after = default;
        _totals.CopyTo(_rest, 0);
        foreach (int[] rows in parent.RowsOfRarerLevels)
        {
            Count(rows);
            after += Measure(_counts);
        }

        return after + Measure(_rest);
    }

    /// <summary>The same from one pass that serves all packed candidates.</summary>
    [MethodImpl(Compile.HotLoop)]
    private Spread OfSlots(Range slots)
    {
        _bySlot ??= MeasureSlots(_table.Packed!);
        Spread after = default;
        for (int slot = slots.Start.Value; slot < slots.End.Value; slot++)
        {
            after += _bySlot[slot];
        }

        return after;
    }

    [MethodImpl(Compile.HotLoop)]
    private Spread[] MeasureSlots(PackedLevels packed)
    {
        (int width, int labelCount, MultinomialCode code) = (packed.Width, _child.LabelCount, _child.Code);
        int[] buffer = ArrayPool<int>.Shared.Rent(_totals.Length * width);
        Span<int> counts = buffer.AsSpan(0, _totals.Length * width);
        counts.Clear();
        packed.Count(_numbers, counts);

        var spreads = new Spread[width];
        Span<int> rows = stackalloc int[width];
        for (int start = 0; start + labelCount < _totals.Length; start += labelCount)
        {
            int labelsSeen = 0;
            for (int label = 0; label < labelCount; label++)
            {
                labelsSeen += Math.Sign(_totals[start + label]);
            }

            // A combination with one label has no bits and no degrees of freedom, however it is split.
            if (labelsSeen < 2)
            {
                continue;
            }

            rows.Clear();
            for (int number = start; number < start + labelCount; number++)
            {
                ReadOnlySpan<int> own = _totals[number] == 0 ? [] : counts.Slice(number * width, width);
                for (int slot = 0; slot < own.Length; slot++)
                {
                    rows[slot] += own[slot];
                    spreads[slot] += new Spread(-code.Weight(own[slot]), Math.Sign(own[slot]));
                }
            }

            for (int slot = 0; slot < spreads.Length; slot++)
            {
                spreads[slot] += new Spread(code.Weight(rows[slot]), -Math.Sign(rows[slot]));
            }
        }

        ArrayPool<int>.Shared.Return(buffer);
        return spreads;
    }

    [MethodImpl(Compile.HotLoop)]
    private void Count(int[] rows)
    {
        int[] numbers = _numbers;
        int[] counts = _counts;
        Array.Clear(counts);
        foreach (int row in rows)
        {
            counts[numbers[row]]++;
        }

        for (int number = 0; number < counts.Length; number++)
        {
            _rest[number] -= counts[number];
        }
    }

    [MethodImpl(Compile.HotLoop)]
    private Spread Measure(int[] counts)
    {
        int labelCount = _child.LabelCount;
        MultinomialCode code = _child.Code;
        double bits = 0;
        int degreesOfFreedom = 0;
        for (int start = 0; start + labelCount < counts.Length; start += labelCount)
        {
            int rows = 0;
            double weights = 0;
            foreach (int count in counts.AsSpan(start, labelCount))
            {
                rows += count;
                weights += code.Weight(count);
                degreesOfFreedom += Math.Sign(count);
            }

            bits += code.Weight(rows) - weights;
            degreesOfFreedom -= Math.Sign(rows);
        }

        return new Spread(bits, degreesOfFreedom);
    }

    /// <summary>
    /// The labels' length at their own frequencies in each combination, and the free parameters of those.
    /// </summary>
    private readonly record struct Spread(double Bits, int DegreesOfFreedom)
    {
        public static Spread operator +(Spread a, Spread b) =>
            new(a.Bits + b.Bits, a.DegreesOfFreedom + b.DegreesOfFreedom);
    }
}
