namespace Cloud.Core.Effects;

/// <summary>
/// Gradient boosting (Friedman, 2001) without each fold in turn, for as many rounds as help on the left-out folds.
/// </summary>
internal sealed class BoostedFolds
{
    // The usual shrinkage (Friedman, 2001), and a limit on work.
    private const double LearningRate = 0.1;
    private const int MostRounds = 300;

    /// <summary>The rounds between two looks at the left-out folds.</summary>
    private const int RoundsPerStage = 5;

    /// <summary>The boosting ends after so many stages that did not help.</summary>
    private const int Patience = 3;

    /// <summary>A stage helps if it takes this share off the least loss so far. Less is within its noise.</summary>
    private const double LeastGain = 0.002;

    private const int RowsPerTask = 4096;

    private readonly TreeNode[][][] _trees;

    /// <param name="features">What the trees may split on, beside the linear model's prediction.</param>
    /// <param name="set">The rows.</param>
    /// <param name="linear">For each fold, what its linear model predicts for every row.</param>
    /// <param name="scheduler">How to run.</param>
    public BoostedFolds(Covariate[] features, TrainingSet set, double[][] linear, Scheduler scheduler)
    {
        Booster[] boosters = scheduler.Map(Folds.Count, fold =>
        {
            // Splits on the prediction bend it as a whole, as a product of effects or a chance near 0 or 1 needs.
            TrainingSet own = set with { Columns = [.. set.Columns, linear[fold]] };
            var prediction = new Covariate(set.Columns.Length, linear[fold], isCategory: false);
            var binned = new BinnedFeatures([.. features, prediction], own);
            return new Booster(binned, own, set.RowsOf(fold), Vectors.Difference(set.Target, linear[fold]));
        });
        double leastLoss = boosters.Sum(booster => booster.LeftOutLoss());
        int bestRounds = 0;
        for (int rounds = 0; rounds < Math.Min(MostRounds, bestRounds + (Patience * RoundsPerStage)); )
        {
            double loss = scheduler.Map(Folds.Count, fold => boosters[fold].Advance(RoundsPerStage)).Sum();
            rounds += RoundsPerStage;
            if (loss < (1 - LeastGain) * leastLoss)
            {
                (leastLoss, bestRounds) = (loss, rounds);
            }
        }

        _trees = Array.ConvertAll(boosters, booster => booster.Trees.Take(bestRounds).ToArray());
    }

    public bool IsEmpty => _trees[0].Length == 0;

    /// <summary>For each row, the sum of the trees that have not seen its fold.</summary>
    /// <param name="columns">Those of the training set, and last the linear model's prediction.</param>
    /// <param name="folds">Of the rows.</param>
    /// <param name="scheduler">How to run.</param>
    public double[] Predict(double[][] columns, Folds folds, Scheduler scheduler)
    {
        double[] sums = new double[folds.FoldOfRow.Length];
        int tasks = IsEmpty ? 0 : (sums.Length + RowsPerTask - 1) / RowsPerTask;
        scheduler.Map(tasks, task =>
        {
            int start = task * RowsPerTask;
            IEnumerable<int> rows = Enumerable.Range(start, Math.Min(RowsPerTask, sums.Length - start));
            foreach (IGrouping<int, int> fold in rows.GroupBy(row => folds.FoldOfRow[row]))
            {
                AddPredictions(_trees[fold.Key], columns, [.. fold], sums);
            }

            return task;
        });
        return sums;
    }

    [MethodImpl(Compile.HotLoop)]
    private static void AddPredictions(TreeNode[][] trees, double[][] columns, int[] rows, double[] sums)
    {
        foreach (TreeNode[] tree in trees)
        {
            foreach (int row in rows)
            {
                sums[row] += TreeNode.Predict(tree, columns, row);
            }
        }
    }

    /// <summary>The trees of the model that leaves one fold out.</summary>
    private sealed class Booster(BinnedFeatures features, TrainingSet set, Range leftOut, double[] residuals)
    {
        private readonly TreeGrower _grower = new(
            features,
            set,
            [.. Enumerable.Range(0, set.RowCount).Where(row => row < leftOut.Start.Value || row >= leftOut.End.Value)]
        );

        public List<TreeNode[]> Trees { get; } = [];

        /// <summary>Adds some trees, and returns the new loss.</summary>
        [MethodImpl(Compile.HotLoop)]
        public double Advance(int rounds)
        {
            for (int round = 0; round < rounds; round++)
            {
                TreeNode[] tree = _grower.Grow(residuals, LearningRate);
                Trees.Add(tree);
                for (int row = leftOut.Start.Value; row < leftOut.End.Value; row++)
                {
                    residuals[row] -= TreeNode.Predict(tree, set.Columns, row);
                }
            }

            return LeftOutLoss();
        }

        public double LeftOutLoss() =>
            Vectors.Dot(Vectors.Product(residuals[leftOut], residuals[leftOut]), set.Weights.AsSpan(leftOut));
    }
}
