using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Conditional;
using Cloud.Core.Models.Hidden;

namespace Cloud.Core.Verdicts;

/// <summary>What Adaptive found about a pair, before it is turned into a verdict.</summary>
/// <param name="Lengths">Of each model, whichever are candidates. An arrow that no graph can have is missing.</param>
/// <param name="Rows">The rows that the lengths are of.</param>
internal sealed record Evidence(Codelength[] Lengths, int Rows)
{
    private const double MostlyMissing = 0.5;

    public Evidence(IEnumerable<Codelength> lengths, int rows)
        : this(lengths.ToArray(), rows) { }

    /// <summary>The share of the rows that the arrows were fitted on.</summary>
    public double FittedShare { get; init; } = 1;

    /// <summary>The fit of X to Y, then of Y to X; empty if there was none.</summary>
    public DirectionFit[] Arrows { get; init; } = [];

    public ChartData? Chart { get; init; }

    public Determinism Determinism { get; init; }

    public Setting Setting { get; init; }

    /// <summary>How many of the two columns are discrete.</summary>
    public int DiscreteCount { get; init; }

    /// <summary>The share of the rows in which one of the two, or a parent of theirs, has no value.</summary>
    public double MissingShare { get; init; }

    /// <summary>For a lone pair: the code of a hidden cause, on the fitted rows. Null if it does not apply.</summary>
    public HiddenCode? Hidden { get; init; }

    /// <summary>For a lone pair: what a code of the two columns' ranks saves.</summary>
    public double RankSaving { get; init; }

    /// <summary>The kind of code that <see cref="Relation.Confounded"/> stands for.</summary>
    public JointKind JointKind { get; init; }

    /// <summary>What each column looks like on its own; null where no direction is sought.</summary>
    public PairShapes? Shapes { get; init; }

    /// <summary>How heavy the tails of the noises are; 0 for Gaussian ones.</summary>
    public double TailWeight { get; init; }

    /// <summary>What all their parents save on the two columns, in the shortest graph.</summary>
    public double ParentBits { get; init; }

    /// <summary>The columns of the hidden cause that <see cref="Relation.Confounded"/> stands for.</summary>
    public int GroupSize { get; init; } = 2;

    /// <summary>For time series: what the past of each alone saves on the other.</summary>
    public (double ToY, double ToX) PastSavings { get; init; }

    /// <summary>For time series: how far each comes before the other.</summary>
    public (Precedence ToY, Precedence ToX) Precedence { get; init; }

    /// <summary>Under the better arrow, the effect is a curve with a noise of one size.</summary>
    public bool IsHomoscedastic { get; init; }

    /// <summary>A graph that implies the same independences as the shortest has the other arrow.</summary>
    public bool IsReversible { get; init; }

    /// <summary>
    /// The models that what the user knows of the graph rules out. Their lengths still measure the others.
    /// </summary>
    public Relation[] Excluded { get; init; } = [];

    /// <summary>For time series: the lag of each arrow.</summary>
    public (int ToY, int ToX)? Lags { get; init; }

    /// <summary>Each series' past helps to predict the other.</summary>
    public bool IsFeedback { get; init; }

    /// <summary>The codelengths can say nothing about the direction.</summary>
    public bool IsUnidentifiable =>
        IsFeedback || MissingShare > MostlyMissing || Determinism is Determinism.Both or Determinism.RepeatedRows;

    public Relation BetterArrow =>
        Saving(Relation.XCausesY) >= Saving(Relation.YCausesX) ? Relation.XCausesY : Relation.YCausesX;

    /// <summary>Two columns of two values each, on their own: every dependent model gives the same table.</summary>
    public bool IsTwoByTwo { get; init; }

    /// <summary>The most that any model saves over Independent.</summary>
    public double BestSaving =>
        Math.Max(Saving(Relation.Confounded), Math.Max(Saving(Relation.XCausesY), Saving(Relation.YCausesX)));

    /// <param name="pair">The columns to code.</param>
    /// <param name="scheduler">How to run.</param>
    public static Evidence Of(Pair pair, Scheduler scheduler)
    {
        var coder = AdaptiveCoder.Fit(pair.X, pair.Y, scheduler);
        DirectionFit toY = coder.Arrows[coder.CauseOf(Relation.XCausesY)];
        DirectionFit toX = coder.Arrows[coder.CauseOf(Relation.YCausesX)];

        // The doubts about a verdict will ask for this, and have only one thread.
        void MeasureLeftover()
        {
            DirectionFit better = toY.Change.Bits < toX.Change.Bits ? toY : toX;
            if (better.Change.Bits < 0)
            {
                _ = better.Leftover;
            }
        }

        ChartData? chart = null;
        Determinism determinism = Determinism.None;
        scheduler.Quiet.Run(
            MeasureLeftover,
            () => chart = ChartDataBuilder.Of(pair, coder),
            () => determinism = DeterminismOf(coder)
        );
        return new Evidence(Array.ConvertAll(Relations.Models, coder.Length), pair.RowCount)
        {
            DiscreteCount = pair.DiscreteCount,
            IsTwoByTwo = pair.X.LevelCount == 2 && pair.Y.LevelCount == 2,
            FittedShare = (double)coder.SampleSize / pair.RowCount,
            Chart = chart,
            Arrows = [toY, toX],
            Hidden = coder.Hidden,
            RankSaving = coder.Joint.Saving,
            JointKind = coder.ShortestKind,
            Shapes = coder.Shapes,
            Determinism = determinism,
        };
    }

    public bool Has(Relation model) => Find(model) is not null;

    /// <summary>Of models that it has.</summary>
    public Codelength[] LengthsOf(Relation[] models) => Array.ConvertAll(models, model => Find(model)!);

    public double Saving(Relation model) =>
        Find(model) is { } length ? Find(Relation.Independent)!.Bits - length.Bits : double.NegativeInfinity;

    /// <summary>The bits of dependence, within the fitted rows, that an arrow does not account for.</summary>
    public double Unexplained(Relation arrow)
    {
        DirectionFit? fit = Arrows.ElementAtOrDefault(arrow == Relation.XCausesY ? 0 : 1);
        double behindJoint = Saving(Relation.Confounded) - Saving(arrow);
        return Math.Max(fit?.Leftover ?? 0, behindJoint);
    }

    /// <summary>The same with a further cost on each model.</summary>
    public Evidence Paying(Func<Relation, Cost> cost) =>
        this with
        {
            Lengths = Array.ConvertAll(Lengths, length => length.Plus(cost(length.Model!.Value))),
        };

    public Evidence Without(Func<Relation, bool> isExcluded) =>
        this with
        {
            Excluded = [.. Relations.Models.Where(isExcluded)],
        };

    /// <summary>Those of some models that compete.</summary>
    public Relation[] Among(Relation[] models) =>
        Array.FindAll(models, model => Has(model) && Array.IndexOf(Excluded, model) < 0);

    private Codelength? Find(Relation model) => Array.Find(Lengths, length => length.Model == model);

    private static Determinism DeterminismOf(AdaptiveCoder coder)
    {
        if (coder.Marginals.Length == 0)
        {
            return Determinism.None;
        }

        int x = coder.CauseOf(Relation.XCausesY);
        int y = coder.CauseOf(Relation.YCausesX);
        return ExactFunction.Find(
            coder.Marginals[x].Variable,
            coder.Marginals[y].Variable,
            coder.Arrows[x],
            coder.Arrows[y]
        );
    }
}
