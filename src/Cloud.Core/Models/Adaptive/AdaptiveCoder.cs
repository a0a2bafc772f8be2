using Cloud.Core.Models.Hidden;

namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// The four codelengths of the Adaptive method. Independent is L(X) + L(Y), an arrow is L(X) + L(Y given X), and
/// Confounded is the shortest code of the two together that has no direction. Arrows are fitted on a sample; the other
/// rows go by the <see cref="JointCode"/>, which also judges dependence.
/// </summary>
internal sealed class AdaptiveCoder
{
    /// <summary>Keeps the logarithm finite where the sample spans next to none of its column's range.</summary>
    private const double LeastShareOfRange = 1e-300;

    /// <summary>No code saves so much on more than one in 2⁷ unrelated pairs (the no-hypercompression bound).</summary>
    private const double ChanceDependenceBits = 7;

    private readonly CanonicalSample _sample;

    private AdaptiveCoder(CanonicalSample sample)
    {
        _sample = sample;
        Arrows = [DirectionFit.Unfitted(SampleSize), DirectionFit.Unfitted(SampleSize)];
    }

    public int SampleSize => _sample.First.RowCount;

    /// <summary>The two columns of the sample, in its order. Empty if one of them is constant there.</summary>
    public Marginal[] Marginals { get; private set; } = [];

    /// <summary>From each of <see cref="Marginals"/> to the other.</summary>
    public DirectionFit[] Arrows { get; }

    /// <summary>The sample as two curves in a hidden cause; null where that model does not apply.</summary>
    public HiddenCode? Hidden { get; private set; }

    /// <summary>Null if a column is constant in the sample.</summary>
    public PairShapes? Shapes { get; private set; }

    /// <summary>The kind of code without a direction that is shortest on the sample.</summary>
    public JointKind ShortestKind => Undirected().Kind;

    /// <summary>The code of the ranks, on all rows.</summary>
    public JointCode Joint { get; private set; } = new("None", default);

    private JointCode SampleJoint { get; set; } = new("None", default);

    private JointCode? Clusters { get; set; }

    private JointCode? Siblings { get; set; }

    private Cost SharedShapeChange { get; set; }

    /// <summary>The two columns on all rows, each on its own.</summary>
    private Cost Apart { get; set; }

    public static AdaptiveCoder Fit(Variable x, Variable y, Scheduler scheduler)
    {
        var sample = CanonicalSample.Of(x, y);
        var coder = new AdaptiveCoder(sample);
        var code = new MultinomialCode(coder.SampleSize);
        if (sample.First.LevelCount > 1 && sample.Second.LevelCount > 1)
        {
            coder.CodeWithoutDirection(code, scheduler.Quiet);
            coder.FitModels(code, scheduler);
        }

        coder.CodeAllRows(sample.IsSwapped ? [y, x] : [x, y], code, scheduler);
        return coder;
    }

    /// <summary>The position of an arrow's cause in <see cref="Marginals"/>.</summary>
    public int CauseOf(Relation arrow)
    {
        int positionOfX = _sample.IsSwapped ? 1 : 0;
        return arrow == Relation.XCausesY ? positionOfX : 1 - positionOfX;
    }

    /// <summary>The stochastic complexity of one column.</summary>
    public static Codelength Column(Variable variable)
    {
        Variable sample = CanonicalSample.Of(variable, variable).First;
        Marginal? marginal =
            sample.LevelCount > 1 ? new Marginal(sample, new MultinomialCode(sample.RowCount), 0) : null;
        string family = variable.IsDiscrete ? "Multinomial" : "Density";
        Cost cost = CostOnAllRows(variable, marginal, new MultinomialCode(variable.RowCount));
        return Row(null, family, cost);
    }

    public Codelength Length(Relation model)
    {
        if (model == Relation.Independent)
        {
            return Row(model, "Margins", Apart);
        }

        Codelength length = model == Relation.Confounded ? ConfoundedLength() : ArrowLength(model);

        // The shapes choose among the dependent models. They never take away a dependence that one has found.
        double mostPriorBits = Math.Max(0, Apart.Bits - length.Bits) / 2;
        double noiseShare = Math.Pow(4, -SampleJoint.Saving / SampleSize);
        return length.Plus(new Cost(0, 0, Math.Min(mostPriorBits, Shapes?.PriorBits(model, noiseShare) ?? 0)));
    }

    public static Codelength Row(Relation? model, string family, Cost cost) =>
        new()
        {
            Model = model,
            Family = family,
            DataBits = cost.Data,
            ComplexityBits = cost.Complexity,
            FunctionBits = cost.Function,
        };

    private void CodeWithoutDirection(MultinomialCode code, Scheduler scheduler)
    {
        Marginals = new Marginal[2];
        scheduler.Run(
            () => SampleJoint = JointCode.Of(_sample.First, _sample.Second, code),
            () => Marginals[0] = new Marginal(_sample.First, code, stream: 0),
            () => Marginals[1] = new Marginal(_sample.Second, code, stream: 1),
            () => Shapes = new PairShapes(ShapeOfCause(Relation.XCausesY), ShapeOfCause(Relation.YCausesX), code.Rows)
        );
    }

    private MarginalShape ShapeOfCause(Relation arrow) =>
        MarginalShape.Of(CauseOf(arrow) == 0 ? _sample.First : _sample.Second);

    /// <summary>
    /// The slow fits, side by side. An arrow can take twice as long as any other, so neither comes last. Nor do they
    /// start together: they run the same code, and on a first call one would wait while the other compiles it.
    /// </summary>
    private void FitModels(MultinomialCode code, Scheduler scheduler)
    {
        void FitArrow(int cause) =>
            Arrows[cause] = DirectionFit.Of(
                Marginals[cause],
                Marginals[1 - cause],
                areDependent: SampleJoint.Saving > 0,
                code,
                scheduler.Cancellation
            );

        scheduler.Run(
            () => FitArrow(cause: 0),
            () => FitClustersAndSiblings(scheduler.Cancellation),
            () => FitArrow(cause: 1),
            () => Hidden = HiddenCode.Of(Marginals, SampleJoint.Saving, scheduler.Cancellation)
        );
    }

    /// <summary>The siblings come last, since much of their fit is skipped where another code is far shorter.</summary>
    private void FitClustersAndSiblings(CancellationToken cancellation)
    {
        Clusters = Scratch.Lending(() => ClusterCode.Of(Marginals[0], Marginals[1], SampleJoint.Saving, cancellation));

        // Unrelated columns can have one shape too, so it saves no more than their dependence does beyond chance.
        double sureBits = SampleJoint.Saving - ChanceDependenceBits;
        if (sureBits > 0)
        {
            Cost change = Scratch.Lending(() => SharedShape.Change(Marginals[0], Marginals[1]));
            double excessBits = Math.Max(0, -change.Bits - sureBits);
            SharedShapeChange = change + new Cost(0, 0, excessBits);
        }

        double rivalSaving = Math.Max(SampleJoint.Saving - SharedShapeChange.Bits, Clusters?.Saving ?? 0);
        Siblings = Scratch.Lending(() =>
            SiblingCode.Of(Marginals[0], Marginals[1], SampleJoint.Saving, SharedShapeChange, rivalSaving)
        );
    }

    private void CodeAllRows(Variable[] whole, MultinomialCode sampleCode, Scheduler scheduler)
    {
        bool isSampled = SampleSize < whole[0].RowCount;
        MultinomialCode code = isSampled ? new MultinomialCode(whole[0].RowCount) : sampleCode;
        Joint = isSampled ? JointOnAllRows(whole, code, scheduler) : SampleJoint;
        Apart =
            CostOnAllRows(whole[0], Marginals.ElementAtOrDefault(0), code)
            + CostOnAllRows(whole[1], Marginals.ElementAtOrDefault(1), code);
    }

    private JointCode Undirected()
    {
        JointCode?[] codes =
        [
            SampleJoint with
            {
                Change = SampleJoint.Change + SharedShapeChange,
            },
            Clusters,
            Hidden?.AsJoint,
            Siblings,
        ];
        return codes.OfType<JointCode>().ToArray().Least(code => code.Change.Bits);
    }

    private Codelength ConfoundedLength()
    {
        JointCode shortest = Undirected();
        if (shortest.Kind != SampleJoint.Kind)
        {
            return ExtendToAllRows(Relation.Confounded, shortest.Family, shortest.Change);
        }

        string shape = SharedShapeChange.Bits < 0 ? ", one shape" : "";
        Codelength joint = Row(Relation.Confounded, Joint.Family + shape, Apart + Joint.Change + SharedShapeChange) with
        {
            XBins = Joint.FirstBins,
            YBins = Joint.SecondBins,
        };
        return _sample.IsSwapped ? joint.Mirror() : joint;
    }

    private Codelength ArrowLength(Relation model)
    {
        DirectionFit arrow = Arrows[CauseOf(model)];
        return ExtendToAllRows(model, arrow.Family, arrow.Change);
    }

    private Codelength ExtendToAllRows(Relation model, string family, Cost changeOnSample)
    {
        Cost changeOnOtherRows = Joint.Change - SampleJoint.Change;
        return Row(model, family, Apart + changeOnSample + changeOnOtherRows);
    }

    private static JointCode JointOnAllRows(Variable[] columns, MultinomialCode code, Scheduler scheduler)
    {
        RankProfile[] profiles = scheduler.Quiet.Map(2, i => new RankProfile(columns[i], code));
        return JointCode.Of(profiles[0], profiles[1], code);
    }

    /// <summary>
    /// A column's length on all rows. For a sampled density it is the sample's rate, which every model shares.
    /// </summary>
    private static Cost CostOnAllRows(Variable variable, Marginal? marginal, MultinomialCode code)
    {
        if (variable.IsDiscrete || marginal is null)
        {
            // Sorted, so that renaming categories cannot change the last digit.
            return Marginal.LabelCost([.. variable.Counts.Order()], code);
        }

        double[] levels = marginal.Variable.Levels;
        double sampledRange = variable.Position(levels[^1]) - variable.Position(levels[0]);
        double shareOfRange = Math.Max(LeastShareOfRange, sampledRange);
        int measuredRows = marginal.Values?.Sorted.Length ?? 0;
        double data = marginal.Cost.Data + (measuredRows * Math.Log2(shareOfRange));
        return marginal.Cost with { Data = data * variable.RowCount / marginal.Variable.RowCount };
    }
}
