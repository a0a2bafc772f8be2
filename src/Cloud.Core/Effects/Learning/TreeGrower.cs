namespace Cloud.Core.Effects;

/// <summary>
/// Grows least-squares regression trees on histograms, always splitting the leaf that gains most (Ke et al., 2017).
/// </summary>
/// <remarks>
/// A histogram holds, for each bin, the sum of the weighted residuals and the sum of the weights, side by side.
/// </remarks>
internal sealed class TreeGrower
{
    // Usual settings for a few thousand rows. From 6 to 24 leaves, the public effects come out alike.
    private const int MostLeaves = 12;
    private const double LeastLeafWeight = 5;

    private readonly BinnedFeatures _features;
    private readonly TrainingSet _set;
    private readonly int[] _trainingRows;
    private readonly int[] _rows;
    private readonly int[] _rightRows;
    private readonly Vector128<double>[][] _histograms;

    public TreeGrower(BinnedFeatures features, TrainingSet set, int[] trainingRows)
    {
        _features = features;
        _set = set;
        _trainingRows = trainingRows;
        _rows = new int[trainingRows.Length];
        _rightRows = new int[trainingRows.Length];
        _histograms = [.. Enumerable.Range(0, MostLeaves).Select(_ => new Vector128<double>[features.Starts[^1]])];
    }

    /// <summary>Fits a tree to the residuals of the training rows, and takes its prediction out of them.</summary>
    /// <param name="residuals">Of all the rows of the set.</param>
    /// <param name="learningRate">The share of each leaf's mean that the tree predicts.</param>
    [MethodImpl(Compile.HotLoop)]
    public TreeNode[] Grow(double[] residuals, double learningRate)
    {
        _trainingRows.CopyTo(_rows, 0);
        Count(_histograms[0], 0, _rows.Length, residuals);
        List<TreeNode> tree = [default];
        List<Leaf> leaves = [LeafOf(node: 0, 0, _rows.Length, _histograms[0])];
        while (leaves.Count < MostLeaves && leaves.Least(leaf => -leaf.Gain) is { Gain: > 0 } best)
        {
            tree[best.Node] = _features.SplitAt(best.Feature, best.Bin, leftChild: tree.Count);
            (Leaf left, Leaf right) = Split(best, tree[best.Node], _histograms[leaves.Count], residuals);
            tree.AddRange([default, default]);
            leaves[leaves.IndexOf(best)] = left;
            leaves.Add(right);
        }

        foreach (Leaf leaf in leaves)
        {
            double value = leaf.Total[1] > 0 ? learningRate * leaf.Total[0] / leaf.Total[1] : 0;
            tree[leaf.Node] = TreeNode.Leaf(value);
            foreach (int row in _rows.AsSpan(leaf.Start..leaf.End))
            {
                residuals[row] -= value;
            }
        }

        return [.. tree];
    }

    /// <summary>The sum of squares that a leaf's mean explains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Explained(Vector128<double> sums) => sums[0] * sums[0] / sums[1];

    /// <summary>Only the smaller child is counted. The larger has the rest of its parent's histogram.</summary>
    [MethodImpl(Compile.HotLoop)]
    private (Leaf Left, Leaf Right) Split(Leaf parent, TreeNode split, Vector128<double>[] spare, double[] residuals)
    {
        int middle = Partition(parent, split);
        bool leftIsSmaller = middle - parent.Start < parent.End - middle;
        Count(spare, leftIsSmaller ? parent.Start : middle, leftIsSmaller ? middle : parent.End, residuals);
        Vector128<double>[] rest = parent.Histogram;
        for (int bin = 0; bin < rest.Length; bin++)
        {
            rest[bin] -= spare[bin];
        }

        return (
            LeafOf(split.LeftChild, parent.Start, middle, leftIsSmaller ? spare : rest),
            LeafOf(split.LeftChild + 1, middle, parent.End, leftIsSmaller ? rest : spare)
        );
    }

    /// <summary>Moves the rows that go left to the front, and returns where they end. No branch depends on a value.</summary>
    [MethodImpl(Compile.HotLoop)]
    private int Partition(Leaf leaf, TreeNode split)
    {
        double[] values = _set.Columns[split.Column];
        int[] rows = _rows;
        int[] rightRows = _rightRows;
        int leftEnd = leaf.Start;
        int rightCount = 0;
        for (int place = leaf.Start; place < leaf.End; place++)
        {
            int row = rows[place];
            int side = split.SideOf(values[row]);
            rows[leftEnd] = rightRows[rightCount] = row;
            leftEnd += 1 - side;
            rightCount += side;
        }

        Array.Copy(rightRows, 0, rows, leftEnd, rightCount);
        return leftEnd;
    }

    [MethodImpl(Compile.HotLoop)]
    private void Count(Vector128<double>[] histogram, int start, int end, double[] residuals)
    {
        Array.Clear(histogram);
        int featureCount = _features.FeatureCount;
        double[] weights = _set.Weights;
        int[] bins = _features.Bins;
        foreach (int row in _rows.AsSpan(start..end))
        {
            var sums = Vector128.Create(weights[row] * residuals[row], weights[row]);
            foreach (int bin in bins.AsSpan(row * featureCount, featureCount))
            {
                histogram[bin] += sums;
            }
        }
    }

    /// <summary>A leaf, with its best split.</summary>
    [MethodImpl(Compile.HotLoop)]
    private Leaf LeafOf(int node, int start, int end, Vector128<double>[] histogram)
    {
        int[] starts = _features.Starts;
        Vector128<double> total = default;
        foreach (Vector128<double> sums in histogram.AsSpan(0, starts[1]))
        {
            total += sums;
        }

        var leaf = new Leaf(node, start, end, histogram, total);
        double unsplit = Explained(total);
        double best = unsplit;
        for (int feature = 0; feature < _features.FeatureCount && total[1] >= 2 * LeastLeafWeight; feature++)
        {
            bool isCategory = _features.IsCategory(feature);
            Vector128<double> left = default;
            for (int bin = starts[feature]; bin < starts[feature + 1]; bin++)
            {
                left = isCategory ? histogram[bin] : left + histogram[bin];
                Vector128<double> right = total - left;
                double explained = Explained(left) + Explained(right);
                if (explained > best && left[1] >= LeastLeafWeight && right[1] >= LeastLeafWeight)
                {
                    best = explained;
                    (leaf.Feature, leaf.Bin, leaf.Gain) = (feature, bin, explained - unsplit);
                }
            }
        }

        return leaf;
    }

    /// <summary>Its rows are those from one place up to another among the grower's rows.</summary>
    private sealed class Leaf(int node, int start, int end, Vector128<double>[] histogram, Vector128<double> total)
    {
        public int Node => node;

        public int Start => start;

        public int End => end;

        public Vector128<double>[] Histogram => histogram;

        public Vector128<double> Total => total;

        public int Feature { get; set; }

        public int Bin { get; set; }

        /// <summary>The sum of squares that its best split would explain; 0 if it has none.</summary>
        public double Gain { get; set; }
    }
}
