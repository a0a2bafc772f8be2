namespace Cloud.Core.Effects;

/// <summary>The features of a training set in bins, between which a tree may split.</summary>
internal sealed class BinnedFeatures
{
    /// <summary>Finer bins cost time in every node, and gain little (Ke et al., 2017).</summary>
    private const int MostBinsOfNumber = 48;

    /// <summary>Numbers with so few values may be codes, each with a level of its own.</summary>
    private const int MostLevelsWithOwnBin = 128;

    private readonly Covariate[] _features;

    /// <summary>For a number, the limit between each bin and the next. For a category, the level of each bin.</summary>
    private readonly double[][] _marks;

    public BinnedFeatures(Covariate[] features, TrainingSet rows)
    {
        _features = features;
        _marks = Array.ConvertAll(features, feature => feature.IsCategory ? feature.Levels : Limits(feature));
        Starts = new int[features.Length + 1];
        for (int feature = 0; feature < features.Length; feature++)
        {
            Starts[feature + 1] = Starts[feature] + _marks[feature].Length + (IsCategory(feature) ? 0 : 1);
        }

        Bins = new int[rows.RowCount * features.Length];
        for (int feature = 0; feature < features.Length; feature++)
        {
            double[] values = rows.Columns[features[feature].Place];
            for (int row = 0; row < values.Length; row++)
            {
                Bins[(row * features.Length) + feature] =
                    Starts[feature] + Sorting.CountBelow(_marks[feature], values[row]);
            }
        }
    }

    public int FeatureCount => _features.Length;

    /// <summary>Where each feature's bins start among those of all, and last their number.</summary>
    public int[] Starts { get; }

    /// <summary>The bin of each feature, one row after another.</summary>
    public int[] Bins { get; }

    public bool IsCategory(int feature) => _features[feature].IsCategory;

    /// <summary>The split that sends a category's one bin, or a number's bins up to this one, to the left.</summary>
    public TreeNode SplitAt(int feature, int bin, int leftChild)
    {
        double mark = _marks[feature][bin - Starts[feature]];
        double least = IsCategory(feature) ? mark : double.NegativeInfinity;
        return new TreeNode(_features[feature].Place, least, mark, leftChild, Value: 0);
    }

    /// <summary>Halfway from the least value, and from each knot, to the next value.</summary>
    private static double[] Limits(Covariate feature)
    {
        double[] levels = feature.Levels;
        double[] lastOfBins =
            levels.Length < 2
                ? []
                :
                [
                    levels[0],
                    .. feature.Knots(levels.Length <= MostLevelsWithOwnBin ? levels.Length : MostBinsOfNumber),
                ];
        return Array.ConvertAll(lastOfBins, last => (last + levels[Array.BinarySearch(levels, last) + 1]) / 2);
    }
}
