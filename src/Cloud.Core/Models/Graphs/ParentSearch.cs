using System.Collections.Concurrent;
using Cloud.Core.Models.Conditional;

namespace Cloud.Core.Models.Graphs;

/// <summary>
/// Grow-shrink search (Margaritis and Thrun, 1999) for one column's parents, among those that an order allows. Every
/// answer depends on the question alone and is cached, so threads can share a search without changing a result.
/// </summary>
internal sealed class ParentSearch
{
    /// <summary>Sets of candidates are the bits of one number.</summary>
    public const int MostCandidates = CandidateRounds * CandidatesPerRound;

    /// <summary>
    /// The share of the information in a link that it pays for possible misfit. Chosen on the generated and the public
    /// tables.
    /// </summary>
    public const double MisfitShare = 0.01;

    /// <summary>
    /// What an arrow pays beyond naming its column: most pairs of a table have none. Chosen on the generated and the
    /// public tables.
    /// </summary>
    public const double ArrowBits = 3;

    // Limits on the work of the search. Chosen on the generated and the public tables.
    private const int CandidateRounds = 3;
    private const int CandidatesPerRound = 16;
    private const int MostParents = 6;
    private const int MostFailedTries = 2;

    /// <summary>
    /// In bits. A parent whose score test gains less is not worth a fit. Chosen on the generated and the public tables.
    /// </summary>
    private const double LeastScoreGain = 8;

    /// <summary>
    /// A parent whose loss is estimated at more than this, beyond twice its price, is not worth a fit without it.
    /// Chosen on the generated and the public tables.
    /// </summary>
    private const double DoubtfulLoss = 10;

    private readonly ColumnCode _code;
    private readonly CancellationToken _cancellation;
    private readonly ConcurrentDictionary<ParentSet, Entry> _entries = new();

    /// <param name="code">The child.</param>
    /// <param name="fixedParents">The parents that it always has.</param>
    /// <param name="pool">The columns that may be its parents.</param>
    /// <param name="cancellation">Checked before each fit.</param>
    public ParentSearch(ColumnCode code, ParentSet fixedParents, IEnumerable<int> pool, CancellationToken cancellation)
    {
        _code = code;
        _cancellation = cancellation;
        Fixed = fixedParents;
        LaggedColumn[] inputs = [.. InputsFrom(pool).Where(input => !Fixed.Contains(input))];
        Candidates = inputs.Length <= MostCandidates ? inputs : Prefilter(inputs);
    }

    /// <summary>The parents that it always has.</summary>
    public ParentSet Fixed { get; }

    public LaggedColumn[] Candidates { get; }

    /// <summary>What it costs to name one more link.</summary>
    public double LinkBits => Math.Log2(Table.NodeCount) + ArrowBits;

    public int Child => _code.Column;

    public int MaxLag => Table.MaxLag;

    private CodedTable Table => _code.Table;

    public LocalScore Of(ParentSet parents) => Visit(parents, double.NegativeInfinity).Score!;

    /// <summary>The shortest family that growing and shrinking a set of parents finds.</summary>
    /// <param name="start">The parents to start from.</param>
    /// <param name="allowed">A bit for each of the candidates.</param>
    /// <param name="required">The parents that it must keep, which include <see cref="Fixed"/>.</param>
    public LocalScore Best(ParentSet start, ulong allowed, ParentSet required)
    {
        LocalScore current = Visit(start, double.PositiveInfinity).Score!;
        while (true)
        {
            LocalScore? next = Grown(current, allowed);
            if (next?.Parents.Count > required.Count + MostParents)
            {
                next = Swapped(current, next, required);
            }

            next ??= Shrunk(current, required);
            if (next is null)
            {
                return current;
            }

            current = next;
        }
    }

    /// <summary>A family with one more parent: the lag of a column that gains most.</summary>
    public LocalScore With(LocalScore score, int column, int leastLag)
    {
        LaggedColumn[] inputs =
        [
            .. Enumerable.Range(leastLag, Table.MaxLag + 1 - leastLag).Select(lag => new LaggedColumn(column, lag)),
        ];
        double[] gains = inputs.Length == 1 ? [0] : Scratch.Lending(() => _code.Fit(score.Parents).ScoreGains(inputs));
        return Of(score.Parents.With(inputs[Array.IndexOf(gains, gains.Max())]));
    }

    /// <summary>What a link with one column costs, beyond its function.</summary>
    public double LinkPrice(int column) => LinkBits + (Table.Clock is null ? MisfitBits(column) : 0);

    /// <summary>The bits that name a family's arrows and their lags.</summary>
    private double Price(ParentSet parents)
    {
        double lagBits = Table.Clock is null ? 0 : Math.Log2(Table.MaxLag + 1) + 1;
        IEnumerable<int> linked = parents.Columns.Where(column => !Table.IsNuisance(new LaggedColumn(column), Child));
        return (lagBits * (parents.Count - Fixed.Count)) + linked.Sum(LinkPrice);
    }

    /// <summary>
    /// No family fits real data exactly, and a column that is much like the child can patch the misfit without being
    /// its cause. So a link also pays a share of what the two columns have in common.
    /// </summary>
    private double MisfitBits(int parent)
    {
        const double LeastUnshared = 1e-3;
        double unshared = Math.Max(LeastUnshared, 1 - Table.SharedVariance(parent, Child));
        return -MisfitShare * Table.Rows.Count / 2 * Math.Log2(unshared);
    }

    private IEnumerable<LaggedColumn> InputsFrom(IEnumerable<int> pool)
    {
        foreach (int column in pool.Concat(Table.Given).Append(_code.Column).Distinct())
        {
            for (int lag = column == _code.Column ? 1 : 0; lag <= Table.MaxLag; lag++)
            {
                yield return new LaggedColumn(column, lag);
            }
        }
    }

    /// <summary>
    /// The inputs whose score test gains most alone, then beside the best one, and so on (after Friedman et al., 1999).
    /// The later rounds find a weak parent that a strong one hides.
    /// </summary>
    private LaggedColumn[] Prefilter(LaggedColumn[] inputs)
    {
        List<LaggedColumn> kept = [];
        List<Entry> fitted = [];
        ParentSet parents = Fixed;
        for (int round = 0; round < CandidateRounds; round++)
        {
            _cancellation.ThrowIfCancellationRequested();
            Entry entry = _entries[parents] = new Entry();
            Scratch.Lending(() => Fill(entry, parents, double.PositiveInfinity, inputs));
            fitted.Add(entry);
            if (entry.RankedCandidates is not [int best, ..])
            {
                break;
            }

            kept.AddRange([
                .. entry.RankedCandidates.Select(place => inputs[place]).Except(kept).Take(CandidatesPerRound),
            ]);
            parents = parents.With(inputs[best]);
        }

        // The search starts with these same families, so their rankings are kept, as places among the candidates.
        LaggedColumn[] candidates = [.. kept.Order()];
        foreach (Entry entry in fitted)
        {
            IEnumerable<int> places = (entry.RankedCandidates ?? []).Select(place =>
                Array.IndexOf(candidates, inputs[place])
            );
            entry.RankedCandidates = [.. places.Where(place => place >= 0)];
        }

        return candidates;
    }

    /// <summary>The places of the inputs that are worth a fit, the largest score gain first.</summary>
    private static int[] Ranking(LaggedColumn[] inputs, double[] gains, ParentSet parents) =>
        [
            .. Enumerable
                .Range(0, inputs.Length)
                .Where(i => gains[i] > LeastScoreGain && !parents.Contains(inputs[i]))
                .OrderByDescending(i => Math.Round(gains[i], 6)),
        ];

    private LocalScore? Grown(LocalScore current, ulong allowed)
    {
        int tries = 0;
        foreach (int candidate in Visit(current.Parents, double.PositiveInfinity).RankedCandidates!)
        {
            if ((allowed & (1UL << candidate)) == 0)
            {
                continue;
            }

            LocalScore grown = Visit(current.Parents.With(Candidates[candidate]), current.Bits).Score!;
            if (grown.Bits < current.Bits)
            {
                return grown;
            }

            if (++tries == MostFailedTries)
            {
                break;
            }
        }

        return null;
    }

    private LocalScore? Shrunk(LocalScore current, ParentSet required)
    {
        foreach ((LaggedColumn parent, double loss) in Weakest(current, required))
        {
            if (loss > DoubtfulLoss + (2 * LinkBits))
            {
                break;
            }

            LocalScore shrunk = Visit(current.Parents.Without(parent), current.Bits).Score!;
            if (shrunk.Bits < current.Bits)
            {
                return shrunk;
            }
        }

        return null;
    }

    /// <summary>A full family can take another parent only in place of its weakest.</summary>
    private LocalScore? Swapped(LocalScore current, LocalScore grown, ParentSet required)
    {
        LocalScore swapped = Visit(grown.Parents.Without(Weakest(grown, required).First().Parent), current.Bits).Score!;
        return swapped.Bits < current.Bits ? swapped : null;
    }

    private IEnumerable<(LaggedColumn Parent, double Loss)> Weakest(LocalScore score, ParentSet required) =>
        Visit(score.Parents, double.PositiveInfinity).Weakest!.Where(entry => !required.Contains(entry.Parent));

    /// <summary>
    /// Fits a family unless it is known. One that is shorter than <paramref name="toBeat"/> will be grown next, so the
    /// same fit ranks its candidates.
    /// </summary>
    private Entry Visit(ParentSet parents, double toBeat)
    {
        Entry entry = _entries.GetOrAdd(parents, static _ => new Entry());
        lock (entry)
        {
            if (entry.Score is null || (entry.RankedCandidates is null && entry.Score.Bits < toBeat))
            {
                _cancellation.ThrowIfCancellationRequested();
                Scratch.Lending(() => Fill(entry, parents, toBeat, Candidates));
            }
        }

        return entry;
    }

    private Entry Fill(Entry entry, ParentSet parents, double toBeat, LaggedColumn[] candidates)
    {
        ColumnFit fit = _code.Fit(parents);
        entry.Score = new LocalScore(parents, fit.Family, fit.Cost + new Cost(0, 0, Price(parents)))
        {
            IsHomoscedastic = fit.IsHomoscedastic,
        };
        if (entry.Score.Bits < toBeat)
        {
            entry.RankedCandidates = Ranking(candidates, fit.ScoreGains(candidates), parents);
            entry.Weakest =
            [
                .. parents
                    .Inputs.Select((parent, i) => (parent, Loss: fit.Loss(i)))
                    .OrderBy(loss => Math.Round(loss.Loss, 6)),
            ];
        }

        return entry;
    }

    private sealed class Entry
    {
        public LocalScore? Score { get; set; }

        public int[]? RankedCandidates { get; set; }

        public (LaggedColumn Parent, double Loss)[]? Weakest { get; set; }
    }
}
