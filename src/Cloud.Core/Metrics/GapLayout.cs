namespace Cloud.Core.Metrics;

/// <summary>The steps of a grid with empty slots for its gaps, so that a lag in slots is a lag in time.</summary>
internal sealed class GapLayout
{
    private const int MostSlotsPerStep = 8;

    /// <summary>Makes a gap that is halfway between two numbers of steps round down, in any units.</summary>
    private const double HalfStepSlack = 1e-6;

    /// <summary>Up to here a double still tells one step from the next.</summary>
    private const double FurthestPosition = 1e15;

    private readonly int[] _stepOfSlot;

    private GapLayout(double[] positions, int[] stepOfSlot) => (Positions, _stepOfSlot) = (positions, stepOfSlot);

    /// <summary>The time of each slot, in steps from the first.</summary>
    public double[] Positions { get; }

    /// <param name="grid">The steps.</param>
    /// <param name="longestGap">
    /// A longer gap is shortened to this many slots; no lag reaches across it either way.
    /// </param>
    /// <param name="mostSteps">
    /// Only so many of the latest are kept, and fewer if their gaps would take too much memory.
    /// </param>
    public static GapLayout Of(TimeGrid grid, int longestGap, int mostSteps)
    {
        double[] times = grid.Times.Values;
        int SlotsUpTo(int step) =>
            (int)Math.Clamp(Math.Round(((times[step] - times[step - 1]) / grid.Step) - HalfStepSlack), 1, longestGap);

        int first = times.Length - 1;
        for (long slots = 0; first > 0 && times.Length - first < mostSteps; first--)
        {
            slots += SlotsUpTo(first);
            if (slots > (long)MostSlotsPerStep * mostSteps)
            {
                break;
            }
        }

        List<double> positions = [0];
        List<int> stepOfSlot = [first];
        for (int step = first + 1; step < times.Length; step++)
        {
            int slots = SlotsUpTo(step);
            double position = Math.Min(FurthestPosition, (times[step] - times[first]) / grid.Step);
            positions.AddRange(Enumerable.Range(1, slots).Select(k => position - slots + k));
            stepOfSlot.AddRange([.. Enumerable.Repeat(TimeGrid.NoStep, slots - 1), step]);
        }

        return new GapLayout([.. positions], [.. stepOfSlot]);
    }

    /// <summary>Some stretches of these slots one after another, each behind so many empty ones.</summary>
    public GapLayout Stacked(Range[] stretches, int leadIn)
    {
        List<double> positions = [];
        List<int> stepOfSlot = [];
        foreach (Range stretch in stretches)
        {
            double first = Positions[stretch.Start];
            positions.AddRange(Enumerable.Range(-leadIn, leadIn).Select(back => first + back));
            positions.AddRange(Positions[stretch]);
            stepOfSlot.AddRange(Enumerable.Repeat(TimeGrid.NoStep, leadIn));
            stepOfSlot.AddRange(_stepOfSlot[stretch]);
        }

        return new GapLayout([.. positions], [.. stepOfSlot]);
    }

    /// <summary>The slot of each step; -1 for one that has none.</summary>
    public int[] SlotsOf(int stepCount)
    {
        int[] slots = [.. Enumerable.Repeat(-1, stepCount)];
        foreach (int slot in FilledSlots())
        {
            slots[_stepOfSlot[slot]] = slot;
        }

        return slots;
    }

    /// <summary>The reverse of <see cref="Spread"/>: the mean of each step's slots, or NaN if none has a value.</summary>
    public double[] Collect(double[] slots, int stepCount)
    {
        double[] sums = new double[stepCount];
        int[] counts = new int[stepCount];
        foreach (int slot in FilledSlots().Where(slot => !double.IsNaN(slots[slot])))
        {
            sums[_stepOfSlot[slot]] += slots[slot];
            counts[_stepOfSlot[slot]]++;
        }

        return [.. sums.Zip(counts, (sum, count) => count == 0 ? double.NaN : sum / count)];
    }

    public Column Spread(Column steps) =>
        steps with
        {
            Values = Array.ConvertAll(_stepOfSlot, step => step == TimeGrid.NoStep ? double.NaN : steps.Values[step]),
        };

    private IEnumerable<int> FilledSlots() =>
        Enumerable.Range(0, _stepOfSlot.Length).Where(slot => _stepOfSlot[slot] != TimeGrid.NoStep);
}
