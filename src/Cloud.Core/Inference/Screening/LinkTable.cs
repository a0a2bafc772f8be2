using System.Collections.Concurrent;
using Cloud.Core.Codes;
using Cloud.Core.Columns;
using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Inference.Screening;

/// <summary>The verdict on each pair of a screen, worked out when it is first asked for.</summary>
internal sealed class LinkTable
{
    private readonly Study _study;
    private readonly InferenceOptions _options;
    private readonly Scheduler _work;
    private readonly ConcurrentDictionary<(int, int), Lazy<Link?>> _links = new();
    private readonly ConcurrentDictionary<(int, int, string), double> _dependences = new();
    private readonly ConcurrentDictionary<int, Lazy<(Cost, int)>> _margins = new();

    /// <param name="study">Its columns must be in order of name, with any target last.</param>
    /// <param name="options">For every pair.</param>
    /// <param name="pairs">How many pairs are searched.</param>
    /// <param name="scheduler">One thread's worth.</param>
    public LinkTable(Study study, InferenceOptions options, int pairs, Scheduler scheduler) =>
        (_study, _options, _work, SearchBits) = (study, options, scheduler, Math.Log2(pairs));

    /// <summary>What a finding pays for being one pair among many. Without it, wide tables would fill with chance findings.</summary>
    public double SearchBits { get; }

    /// <summary>Null for a pair that has too few rows, or does not vary in them.</summary>
    public Link? this[int a, int b] =>
        _links
            .GetOrAdd((Math.Min(a, b), Math.Max(a, b)), key => new Lazy<Link?>(() =>
                Prepare(key.Item1, key.Item2, []) is { } subject ? Analyse(key.Item1, key.Item2, subject) : null
            ))
            .Value;

    /// <summary>The bits of dependence between two columns with others held fixed; NaN if they share too few rows.</summary>
    public double Dependence(int a, int b, int[] given) =>
        _dependences.GetOrAdd((Math.Min(a, b), Math.Max(a, b), string.Join(',', given.Order())), key =>
            Prepare(key.Item1, key.Item2, given)?.Dependence ?? double.NaN
        );

    private PreparedPair? Prepare(int x, int y, IEnumerable<int> given)
    {
        try
        {
            return _study.Prepare(x, y, given, _work.Cancellation);
        }
        catch (CloudException)
        {
            return null;
        }
    }

    private Cost Search(Relation model) => new(0, 0, model == Relation.Independent ? 0 : SearchBits);

    private Link Analyse(int x, int y, PreparedPair subject)
    {
        Pair pair = subject.Pair;
        if (_options.ChosenMethod == InferenceMethod.Classic)
        {
            return new Link(
                x,
                y,
                ClassicInference.Decide(
                    pair,
                    pair.Lengths(_options, _work).Select(row => row.Plus(Search(row.Model!.Value)))
                )
            );
        }

        if (subject.Dependence < -1)
        {
            return new Link(x, y, AdaptiveInference.Infer(pair, Unfitted(x, y, subject).Paying(Search), _options));
        }

        // The fitted curves are not kept: a wide table has thousands of them.
        Evidence evidence = subject.Weigh(_work).Paying(Search);
        InferenceResult result = AdaptiveInference.Infer(pair, evidence, _options);
        evidence = evidence with { Arrows = [] };
        return new Link(x, y, result, (arrow, bits) =>
            AdaptiveInference.Decide(
                result,
                evidence.Paying(model => new Cost(model == arrow ? -bits : 0, 0)) with
                {
                    Settled = arrow,
                    HidesDirection = false,
                }
            )
        );
    }

    /// <summary>Where the joint code finds nothing, the arrows are not fitted. That is what makes a screen fast.</summary>
    private Evidence Unfitted(int x, int y, PreparedPair subject)
    {
        Cost margins = Margin(x, subject.Code.Rows) + Margin(y, subject.Code.Rows);
        Cost arrow = margins + subject.Joint.Change + new Cost(0, 0, 1);
        Codelength[] lengths =
        [
            AdaptiveCoder.Row(Relation.Independent, "Margins", margins),
            AdaptiveCoder.Row(Relation.XCausesY, "Not fitted", arrow),
            AdaptiveCoder.Row(Relation.YCausesX, "Not fitted", arrow),
            AdaptiveCoder.Row(Relation.Confounded, subject.Joint.Family, margins + subject.Joint.Change),
        ];
        return new Evidence(lengths, subject.Code.Rows);
    }

    /// <summary>A column is coded once, and each pair takes its share by rows.</summary>
    private Cost Margin(int column, int rows)
    {
        static (Cost, int) Code(Variable whole) => (AdaptiveCoder.Column(whole).Cost, whole.RowCount);
        (Cost cost, int all) = _margins.GetOrAdd(column, _ => new(() => Code(_study.Alone(column)))).Value;
        return cost with { Data = cost.Data * rows / all };
    }
}
