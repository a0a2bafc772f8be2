namespace Cloud.Core.RootCauses;

/// <summary>
/// The graph that gives the baseline and the incident together the shortest code. A change that follows from a
/// signal's parents costs nothing, so the graph with the fewest changes of their own wins, even among arrows that the
/// baseline alone leaves open.
/// </summary>
internal sealed class BlameGraph
{
    /// <summary>Sets of signals are the bits of one number.</summary>
    public const int MostSignals = 64;

    private const int MostSweeps = 20;
    private const double LeastGain = 1e-6;

    private readonly BlameParentSearch[] _options;

    private BlameGraph(BlameParentSearch[] options) => _options = options;

    /// <param name="changes">In an order that their values decide.</param>
    /// <param name="scheduler">Runs the fits.</param>
    public static BlameGraph Search(Change[] changes, Scheduler scheduler)
    {
        Signal[] signals = Array.ConvertAll(changes, change => change.Signal);
        Departure[] alone = Array.ConvertAll(changes, change => change.Departure);
        var fits = new LinearFits(signals);
        var graph = new BlameGraph(
            scheduler.Map(signals.Length, i => new BlameParentSearch(i, signals, alone[i], fits))
        );

        // What did not change comes first. A root then changes early, or most.
        IOrderedEnumerable<int> calmFirst = Enumerable.Range(0, signals.Length).OrderBy(i => changes[i].HasMoved);
        List<int>[] starts =
        [
            [.. calmFirst.ThenByDescending(i => alone[i].Size)],
            [.. calmFirst.ThenBy(i => alone[i].Onset).ThenBy(i => alone[i].Size)],
        ];
        BlameParentSearch.BlameScore[] shortest = scheduler
            .Quiet.Map(starts.Length, i => graph.Under(graph.Improved(starts[i], scheduler.Cancellation)))
            .MinBy(scores => Math.Round(scores.Sum(score => score.Bits), 6))!;

        Explanation Explain(int signal) =>
            shortest[signal].LaggedParents is [_, ..] parents
                ? Explanation.Of(
                    signals[signal],
                    [.. parents.Select(parent => parent.Signal)],
                    fits.Prediction(shortest[signal].Fit)
                )
                : new Explanation(Parents: [], signals[signal], alone[signal]);
        graph.Explanations = scheduler.Quiet.Map(signals.Length, Explain);
        return graph;
    }

    public Explanation[] Explanations { get; private set; } = [];

    /// <summary>Whether two signals moved together in the baseline, for whatever reason.</summary>
    public bool AreRelated(int a, int b) => _options[a].GainsFrom(b) || _options[b].GainsFrom(a);

    private BlameParentSearch.BlameScore[] Under(List<int> order)
    {
        var families = new BlameParentSearch.BlameScore[order.Count];
        ulong earlier = 0;
        foreach (int signal in order)
        {
            families[signal] = _options[signal].Among(earlier);
            earlier |= 1UL << signal;
        }

        return families;
    }

    /// <summary>Moves each signal to its best place until none gains (Teyssier and Koller, 2005).</summary>
    private List<int> Improved(List<int> order, CancellationToken cancellation)
    {
        bool moved = true;
        for (int sweep = 0; moved && sweep < MostSweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            moved = false;
            foreach (int signal in order.ToArray())
            {
                int place = order.IndexOf(signal);
                order.RemoveAt(place);
                double[] lengths = LengthsByPlace(signal, order);
                int best = Array.IndexOf(lengths, lengths.Min());
                bool gains = lengths[best] < lengths[place] - LeastGain;
                order.Insert(gains ? best : place, signal);
                moved |= gains;
            }
        }

        return order;
    }

    /// <summary>The graph's length with a signal at each place among the others, up to a constant.</summary>
    private double[] LengthsByPlace(int signal, List<int> others)
    {
        double[] lengths = new double[others.Count + 1];
        ulong earlier = 0;
        double lostByEarlier = 0;
        for (int place = 0; place < lengths.Length; place++)
        {
            lengths[place] = lostByEarlier + _options[signal].Among(earlier).Bits;
            if (place < others.Count)
            {
                BlameParentSearch other = _options[others[place]];
                lostByEarlier += other.Among(earlier).Bits - other.Among(earlier | (1UL << signal)).Bits;
                earlier |= 1UL << others[place];
            }
        }

        return lengths;
    }
}
