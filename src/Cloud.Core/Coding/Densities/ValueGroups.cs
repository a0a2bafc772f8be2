using static Cloud.Core.Numerics.Singles;

namespace Cloud.Core.Coding;

/// <summary>
/// Values in small groups of neighbours, so that a step of EM costs hardly more for many rows than for few. They are
/// measured from their median, in units of their spread.
/// </summary>
internal sealed class ValueGroups
{
    /// <summary>
    /// A group spans at most one part in this many of the rows, and of the spread. It trades precision for speed.
    /// </summary>
    private const int Fineness = 48;

    /// <summary>The spread leaves out one row in this many at each end. Not fitted to data.</summary>
    private const int RowsPerOutlier = 50;

    private readonly double _median;
    private readonly double _spread;
    private readonly int _count;

    // Padded with groups of no rows.
    private readonly float[] _counts;
    private readonly float[] _means;
    private readonly float[] _variances;

    [MethodImpl(Compile.HotLoop)]
    public ValueGroups(double[] sorted)
    {
        Rows = sorted.Length;
        int outliers = Rows / RowsPerOutlier;
        _median = sorted[Rows / 2];
        _spread = sorted[Rows - 1 - outliers] - sorted[outliers];

        // A group ends with its share of the rows or of the spread, or it is among the outliers.
        int mostGroups = (2 * Fineness) + (2 * outliers) + 1;
        _counts = Padded(mostGroups);
        _means = Padded(mostGroups);
        _variances = Padded(mostGroups);
        for (int start = 0; start < Rows; _count++)
        {
            GaussianComponent group = GroupFrom(sorted, start);
            _counts[_count] = (float)group.Count;
            _means[_count] = (float)group.Mean;
            _variances[_count] = (float)group.Variance;
            start += (int)group.Count;
        }
    }

    public int Rows { get; }

    /// <summary>The same in the units of the values.</summary>
    public GaussianComponent InOwnUnits(GaussianComponent component) =>
        new(component.Count, _median + (_spread * component.Mean), _spread * _spread * component.Variance);

    /// <summary>The groups, joined into about equal blocks.</summary>
    [MethodImpl(Compile.HotLoop)]
    public GaussianComponent[] Blocks(int count)
    {
        double[] rows = new double[count];
        double[] sums = new double[count];
        double[] squares = new double[count];
        double before = 0;
        for (int group = 0; group < _count; group++)
        {
            double own = _counts[group];
            double mean = _means[group];
            int block = (int)((before + (own / 2)) * count / Rows);
            rows[block] += own;
            sums[block] += own * mean;
            squares[block] += own * ((mean * mean) + _variances[group]);
            before += own;
        }

        var blocks = new GaussianComponent[count];
        for (int block = 0; block < count; block++)
        {
            blocks[block] = GaussianComponent.Of(origin: 0, rows[block], sums[block], squares[block]);
        }

        return blocks;
    }

    /// <summary>
    /// Shares each group among the components of a mixture, and replaces each component by what fell to it. Returns the
    /// lower bound on their log-likelihood before, which treating each group as a whole gives.
    /// </summary>
    [MethodImpl(Compile.HotLoop)]
    public double ShareOut(GaussianComponent[] components)
    {
        Span<Tally> tallies = stackalloc Tally[components.Length];
        for (int k = 0; k < components.Length; k++)
        {
            tallies[k].Begin(components[k], Rows);
        }

        Vector256<float> bound = default;
        for (int first = 0; first < _count; first += Width)
        {
            var counts = Vector256.Create(_counts, first);
            var means = Vector256.Create(_means, first);
            var variances = Vector256.Create(_variances, first);
            Vector256<float> top = All(float.NegativeInfinity);
            foreach (ref Tally tally in tallies)
            {
                tally.Share = tally.LogDensity(means, variances);
                top = Larger(top, tally.Share);
            }

            Vector256<float> sum = default;
            foreach (ref Tally tally in tallies)
            {
                tally.Share = Odds(tally.Share - top);
                sum += tally.Share;
            }

            bound += counts * (top + Log(sum));
            Vector256<float> rowsPerShare = counts / sum;
            foreach (ref Tally tally in tallies)
            {
                tally.Add(tally.Share * rowsPerShare, means, variances);
            }
        }

        for (int k = 0; k < components.Length; k++)
        {
            components[k] = tallies[k].Result();
        }

        return Total(bound);
    }

    /// <summary>The group that begins at a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private GaussianComponent GroupFrom(double[] sorted, int start)
    {
        int count = 0;
        double sum = 0;
        double squares = 0;
        while (start + count < sorted.Length && count * Fineness < sorted.Length)
        {
            double offset = sorted[start + count] - sorted[start];
            if (offset * Fineness > _spread)
            {
                break;
            }

            sum += offset;
            squares += offset * offset;
            count++;
        }

        return GaussianComponent.Of(
            (sorted[start] - _median) / _spread,
            count,
            sum / _spread,
            squares / _spread / _spread
        );
    }

    /// <summary>A component during a step, with the running sums of what falls to it.</summary>
    private struct Tally
    {
        /// <summary>Of the eight groups in hand.</summary>
        public Vector256<float> Share;

        private Vector256<float> _rows;
        private Vector256<float> _offsets;
        private Vector256<float> _squares;
        private float _mean;
        private float _rate;
        private float _logPeak;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Begin(in GaussianComponent component, int rows)
        {
            _mean = (float)component.Mean;
            _rate = (float)(0.5 / component.Variance);
            _logPeak = (float)Math.Log(component.Peak(rows));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Vector256<float> LogDensity(Vector256<float> means, Vector256<float> variances)
        {
            Vector256<float> offset = means - All(_mean);
            return All(_logPeak) - (All(_rate) * ((offset * offset) + variances));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector256<float> rows, Vector256<float> means, Vector256<float> variances)
        {
            Vector256<float> offset = means - All(_mean);
            _rows += rows;
            _offsets += rows * offset;
            _squares += rows * ((offset * offset) + variances);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly GaussianComponent Result() =>
            GaussianComponent.Of(_mean, Total(_rows), Total(_offsets), Total(_squares));
    }
}
