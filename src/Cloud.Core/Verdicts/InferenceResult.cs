using Cloud.Core.Verdicts;

namespace Cloud.Core;

/// <summary>The verdict on one pair of columns, and the evidence for it.</summary>
public sealed record InferenceResult
{
    /// <summary>The most confidence that a result may have when its direction cannot be trusted.</summary>
    internal const double CoinToss = 0.5;

    internal InferenceResult() { }

    /// <summary>The name of the first column.</summary>
    public string X { get; internal init; } = "";

    /// <summary>The name of the second column.</summary>
    public string Y { get; internal init; } = "";

    /// <summary><see cref="BestModel"/>, or <see cref="Relation.Undecided"/> where the data cannot tell.</summary>
    public Relation Verdict { get; internal init; }

    /// <summary>The model with the shortest code.</summary>
    public Relation BestModel { get; internal init; }

    /// <summary>The driving column when the verdict is an arrow, else null.</summary>
    public string? Cause =>
        Verdict switch
        {
            Relation.XCausesY => X,
            Relation.YCausesX => Y,
            _ => null,
        };

    /// <summary>The driven column when the verdict is an arrow, else null.</summary>
    public string? Effect =>
        Verdict switch
        {
            Relation.XCausesY => Y,
            Relation.YCausesX => X,
            _ => null,
        };

    /// <summary>
    /// The calibrated chance that <see cref="BestModel"/> is right. Null for Classic, for a link that is assumed,
    /// and for a pair of a screen whose directions were not compared.
    /// </summary>
    public double? Confidence { get; internal init; }

    /// <summary>The calibrated chance of each model. Null where <see cref="Confidence"/> is.</summary>
    public ModelChances? Chances { get; internal init; }

    /// <summary>Why another model has a better chance than <see cref="BestModel"/>; null if none has.</summary>
    public string? BestModelNote { get; internal init; }

    /// <summary>
    /// The parameters, such as "-Tier", whose assumptions the result rests on. The summary spells them out.
    /// </summary>
    public IReadOnlyList<string> AssumedBy { get; internal init; } = ValueList<string>.None;

    /// <summary>Spearman's correlation, for a pair on its own that has a <see cref="Trend"/>.</summary>
    public double? RankCorrelation { get; internal init; }

    /// <summary>Bits per row between the two shortest codes.</summary>
    public double Delta { get; internal init; }

    /// <summary>
    /// Bits per row that the best dependent model saves over Independent: how much one column says about the other. 0
    /// if Independent is best or no candidate.
    /// </summary>
    public double Strength { get; internal init; }

    /// <summary>For a time series whose best model is an arrow: the steps by which the cause leads.</summary>
    public int? Lag { get; internal init; }

    /// <summary>What Y does as X grows. Null for independent pairs and unordered categories.</summary>
    public Trend? Trend { get; internal init; }

    /// <summary>
    /// For an arrow: the change in the mean of the effect, in its own units, as the cause goes from its 10th to its
    /// 90th percentile. Null for unordered categories, and where the two percentiles are the same.
    /// </summary>
    public double? EffectSize { get; internal init; }

    /// <summary>The lower end of the 95% interval of <see cref="EffectSize"/>.</summary>
    public double? EffectLow { get; internal init; }

    /// <summary>The upper end of that interval.</summary>
    public double? EffectHigh { get; internal init; }

    /// <summary>
    /// Where Independent is the best model: the largest difference in Y with X that the rows leave possible, at 95%.
    /// It is in the units of Y, or a share if Y is text. Null for Classic and for series.
    /// </summary>
    public double? LargestEffect { get; internal init; }

    /// <summary><see cref="LargestEffect"/> in one plain sentence.</summary>
    public string? LargestEffectSummary { get; internal init; }

    /// <summary>
    /// From a screen with a target: X's share of the target's variation, with overlap divided fairly. It claims no
    /// direction. Null for an independent pair, and beyond the 60 leading columns.
    /// </summary>
    public double? Explains { get; internal init; }

    /// <summary>Beside <see cref="Explains"/>, for a series: the share of the target's own past and cycles.</summary>
    public double? OwnPastExplains { get; internal init; }

    /// <summary>From a screen: the observed columns that explain the link away. Empty for a direct link.</summary>
    public IReadOnlyList<string> Via { get; internal init; } = ValueList<string>.None;

    /// <summary>
    /// From a screen: all the columns that the pair's hidden cause drives, if it drives more than these two.
    /// </summary>
    public IReadOnlyList<string> HiddenGroup { get; internal init; } = ValueList<string>.None;

    /// <summary>From a screen: the copies of X and of Y, for which the same finding holds.</summary>
    public IReadOnlyList<string> SimilarColumns { get; internal init; } = ValueList<string>.None;

    /// <summary>The columns that were held fixed.</summary>
    public IReadOnlyList<string> Given { get; internal init; } = ValueList<string>.None;

    /// <summary>The group of rows, where each group was analysed apart.</summary>
    public string? Group { get; internal init; }

    /// <summary>The models that the data does not rule out, best first.</summary>
    public IReadOnlyList<Relation> Plausible { get; internal init; } = ValueList<Relation>.None;

    /// <summary>How X was coded.</summary>
    public ColumnType XType { get; internal init; }

    /// <summary>How Y was coded.</summary>
    public ColumnType YType { get; internal init; }

    /// <summary>The families of codes that were compared.</summary>
    public InferenceMethod Method { get; internal init; }

    /// <summary>The rows used.</summary>
    public int RowCount { get; internal init; }

    /// <summary>The rows left out for a missing, unreadable or non-finite value.</summary>
    public int DroppedRowCount { get; internal init; }

    /// <summary>How often each model won over resamples, if they were asked for.</summary>
    public BootstrapShares? Bootstrap { get; internal init; }

    /// <summary>The verdict in one plain sentence.</summary>
    public string Summary { get; internal init; } = "";

    /// <summary><see cref="Trend"/> and <see cref="EffectSize"/> in one plain sentence; null without a trend.</summary>
    public string? EffectSummary { get; internal init; }

    /// <summary>For an undecided pair: the one step that is likeliest to settle it. Otherwise null.</summary>
    public string? NextStep { get; internal init; }

    /// <summary>Reasons for doubt.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = ValueList<string>.None;

    /// <summary>The length of the data under each candidate, shortest first.</summary>
    public IReadOnlyList<Codelength> Codelengths { get; internal init; } = ValueList<Codelength>.None;

    /// <summary>For one pair: why each column got its type.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = ValueList<string>.None;

    /// <summary>The lags in both directions, when each series drives the other.</summary>
    internal (int ToY, int ToX)? Feedback { get; init; }

    /// <summary>For a pair with <see cref="Via"/>: the direct links that join X to Y, in that order.</summary>
    internal IReadOnlyList<RouteStep> Route { get; init; } = ValueList<RouteStep>.None;

    /// <summary>Those of <see cref="Via"/> that the cause acts through; the rest only disturb the pair.</summary>
    internal IReadOnlyList<string> Mediators { get; init; } = ValueList<string>.None;

    /// <summary>What follows "assuming" in the summary.</summary>
    internal string? Assumption { get; init; }

    /// <summary>
    /// From a screen: the data alone would not give this arrow, but with what the user knows it does.
    /// </summary>
    internal bool NeedsConstraints { get; init; }

    /// <summary>The user gave this arrow as known.</summary>
    internal bool IsAssumed { get; init; }

    /// <summary>The test that finds a relation where the codes find none.</summary>
    internal PlainTest? Objection { get; init; }

    /// <summary>Why one of the two columns cannot show a relation, whatever the codes say.</summary>
    internal Obstacle? Obstacle { get; init; }

    /// <summary>It is undecided whatever its confidence.</summary>
    internal bool IsUndecidable { get; init; }

    /// <summary>From a screen: the pair is related, even if the direct link between them is in doubt.</summary>
    internal bool IsRelated { get; init; }

    /// <summary>
    /// For a link within a table or a series: what its verdict came from. Calibration is fitted on it.
    /// </summary>
    internal Evidence? Evidence { get; init; }

    /// <summary>What a report draws. Not public, so that it stays out of CSV and JSON.</summary>
    internal ChartData? Chart { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Summary;

    /// <summary>Shortest first; the simpler model first on a tie.</summary>
    internal static Codelength[] Rank(IEnumerable<Codelength> lengths) => [.. lengths.OrderBy(Rounded)];

    /// <summary>The result with these lengths, and everything that follows from them alone.</summary>
    internal InferenceResult Ranking(IEnumerable<Codelength> lengths)
    {
        Codelength[] ranked = Rank(lengths);
        Codelength best = ranked[0];
        Codelength runnerUp = ranked.ElementAtOrDefault(1) ?? best;
        Codelength independent = Array.Find(ranked, row => row.Model == Relation.Independent) ?? best;
        return this with
        {
            Codelengths = new ValueList<Codelength>(ranked),
            BestModel = best.Model!.Value,
            Delta = (Rounded(runnerUp) - Rounded(best)) / RowCount,
            Strength = (Rounded(independent) - Rounded(best)) / RowCount,
        };
    }

    /// <summary>The same finding with X and Y swapped, without its chart or resamples.</summary>
    internal InferenceResult Mirror() =>
        this with
        {
            X = Y,
            Y = X,
            XType = YType,
            YType = XType,
            Verdict = Verdict.Mirror(),
            BestModel = BestModel.Mirror(),
            Chances = Chances?.Mirror(),
            Plausible = new ValueList<Relation>(Plausible.Select(model => model.Mirror())),
            Codelengths = new ValueList<Codelength>(Codelengths.Select(row => row.Mirror())),
            Feedback = Feedback is var (toY, toX) ? (toX, toY) : null,
            Trend = Feedback is null ? Trend : null,
            Route = new ValueList<RouteStep>(Route.Reverse().Select(step => step.Mirror())),
            Bootstrap = null,
            Chart = null,
        };

    /// <summary>The same finding about copies of X and Y, without its chart.</summary>
    internal InferenceResult Renamed(string x, string y)
    {
        RouteStep Step(RouteStep step) => step with { X = step.X == X ? x : step.X, Y = step.Y == Y ? y : step.Y };

        return this with
        {
            X = x,
            Y = y,
            Route = new ValueList<RouteStep>(Route.Select(Step)),
            Chart = null,
        };
    }

    /// <summary>For a verdict that evidence from outside the pair has undermined.</summary>
    internal InferenceResult Undecide()
    {
        IEnumerable<Relation> plausible = Codelengths
            .Select(row => row.Model!.Value)
            .Where(model => model != Relation.Independent || Plausible.Contains(model));
        return WithConfidenceAtMost(CoinToss) with
        {
            IsUndecidable = true,
            Verdict = Relation.Undecided,
            Plausible = new ValueList<Relation>(plausible),
        };
    }

    /// <summary>For a result whose models were not weighed against each other.</summary>
    internal InferenceResult WithoutConfidence() => this with { Confidence = null, Chances = null };

    internal InferenceResult WithConfidenceAtMost(double limit) => Confidence > limit ? WithConfidence(limit) : this;

    /// <summary>
    /// The chances follow. What the best model loses goes to the other dependent ones, if there are any.
    /// </summary>
    internal InferenceResult WithConfidence(double confidence)
    {
        Relation[] others = [.. Codelengths.Select(row => row.Model!.Value).Where(model => model != BestModel)];
        Relation[] dependent = Array.FindAll(others, model => model != Relation.Independent);
        return this with
        {
            Confidence = confidence,
            Chances =
                others.Length == 0
                    ? Chances
                    : Chances?.With(BestModel, confidence, dependent.Length > 0 ? dependent : others),
        };
    }

    internal InferenceResult WithWarnings(IEnumerable<string> more) =>
        this with
        {
            Warnings = new ValueList<string>(Warnings.Concat(more).Distinct()),
        };

    /// <summary>Equal lengths that were summed in another order differ in their last digits.</summary>
    private static double Rounded(Codelength length) => Math.Round(length.Bits, 6);
}
