using Cloud.Core.Codes;
using Cloud.Core.Inference.Sketching;
using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Inference;

/// <summary>What Adaptive found about a pair, before it is turned into a verdict.</summary>
/// <param name="Lengths">Of each model, whichever are candidates. An arrow that no graph can have is missing.</param>
/// <param name="Rows">The rows that the lengths are of.</param>
internal sealed record Evidence(IReadOnlyDictionary<Relation, Codelength> Lengths, int Rows)
{
    private const double MostlyMissing = 0.5;

    public Evidence(IEnumerable<Codelength> lengths, int rows)
        : this(lengths.ToDictionary(row => row.Model!.Value), rows) { }

    /// <summary>The share of the rows that the arrows were fitted on.</summary>
    public double FittedShare { get; init; } = 1;

    /// <summary>The fit of X to Y, then of Y to X; empty if there was none.</summary>
    public Arrow[] Arrows { get; init; } = [];

    public Sketch? Sketch { get; init; }

    public Determinism Determinism { get; init; }

    public Setting Setting { get; init; }

    /// <summary>How many of the two columns are discrete.</summary>
    public int DiscreteCount { get; init; }

    /// <summary>The share of the rows in which one of the two, or a parent of theirs, has no value.</summary>
    public double MissingShare { get; init; }

    /// <summary>A graph that implies the same independences as the shortest has the other arrow.</summary>
    public bool IsOpen { get; init; }

    /// <summary>The models that what the user knows of the graph rules out. Their lengths still measure the others.</summary>
    public IReadOnlyList<Relation> Excluded { get; init; } = [];

    /// <summary>For time series: the lag of each arrow.</summary>
    public (int ToY, int ToX)? Lags { get; init; }

    /// <summary>Each series' past helps to predict the other.</summary>
    public bool IsFeedback { get; init; }

    /// <summary>The codelengths can say nothing about the direction.</summary>
    public bool IsBlind =>
        IsFeedback || MissingShare > MostlyMissing || Determinism is Determinism.Both or Determinism.RepeatedRows;

    /// <summary>The most that any model saves over Independent.</summary>
    public double BestSaving => Relations.Models.Where(model => model != Relation.Independent).Max(Saving);

    /// <param name="pair">The columns to code.</param>
    /// <param name="scheduler">How to run.</param>
    public static Evidence Of(Pair pair, Scheduler scheduler)
    {
        var coder = new AdaptiveCoder(pair.X, pair.Y, scheduler);
        Arrow toY = coder.Arrows[coder.CauseOf(Relation.XCausesY)];
        Arrow toX = coder.Arrows[coder.CauseOf(Relation.YCausesX)];
        return new Evidence(Relations.Models.Select(coder.Length), pair.RowCount)
        {
            DiscreteCount = pair.DiscreteCount,
            FittedShare = (double)coder.SampleSize / pair.RowCount,
            Sketch = Sketcher.Of(pair, coder),
            Arrows = [toY, toX],
            Determinism = DeterminismOf(coder),
        };
    }

    public double Saving(Relation model) =>
        Lengths.TryGetValue(model, out Codelength? length)
            ? Lengths[Relation.Independent].Bits - length.Bits
            : double.NegativeInfinity;

    /// <summary>The bits of dependence, within the fitted rows, that an arrow does not account for.</summary>
    public double Unexplained(Relation arrow)
    {
        Arrow? fit = Arrows.ElementAtOrDefault(arrow == Relation.XCausesY ? 0 : 1);
        double behindJoint = Saving(Relation.Confounded) - Saving(arrow);
        return Math.Max(fit?.Leftover ?? 0, behindJoint);
    }

    /// <summary>The same with a further cost on each model.</summary>
    public Evidence Paying(Func<Relation, Cost> cost) =>
        this with
        {
            Lengths = Lengths.ToDictionary(entry => entry.Key, entry => entry.Value.Plus(cost(entry.Key))),
        };

    public Evidence Without(Func<Relation, bool> isExcluded) =>
        this with
        {
            Excluded = [.. Relations.Models.Where(isExcluded)],
        };

    /// <summary>Those of some models that compete.</summary>
    public Relation[] Among(IEnumerable<Relation> models) => [.. models.Where(Lengths.ContainsKey).Except(Excluded)];

    private static Determinism DeterminismOf(AdaptiveCoder coder)
    {
        if (coder.Margins.Length == 0)
        {
            return Determinism.None;
        }

        int x = coder.CauseOf(Relation.XCausesY);
        int y = coder.CauseOf(Relation.YCausesX);
        return ExactFunction.Find(
            coder.Margins[x].Variable,
            coder.Margins[y].Variable,
            coder.Arrows[x],
            coder.Arrows[y]
        );
    }
}
