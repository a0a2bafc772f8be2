namespace Cloud.Core.Models.Classic;

/// <summary>
/// The four codelengths of Kobayashi, Miyaguchi and Matsushima, "Detection of Unobserved Common Causes
/// based on NML Code in Discrete, Mixed, and Continuous Variables", propositions 1 and 2.
/// </summary>
internal sealed class ClassicCoder
{
    /// <summary>The best number of bins for n rows is usually near the root of n of this degree.</summary>
    private const double LikelyBinsRoot = 2.5;

    private readonly MultinomialCode _code;
    private readonly BinnedAxis _x;
    private readonly BinnedAxis _y;
    private readonly ContingencyTable _table;
    private readonly Scheduler _scheduler;

    public ClassicCoder(
        Variable x,
        Variable y,
        IReadOnlyList<int>? xBins,
        IReadOnlyList<int>? yBins,
        Scheduler scheduler
    )
    {
        _scheduler = scheduler;
        _code = new MultinomialCode(x.RowCount);
        BinnedAxis[] axes = scheduler.Quiet.Map(2, i => new BinnedAxis(
            i == 0 ? x : y,
            i == 0 ? xBins : yBins,
            _code,
            scheduler.Cancellation
        ));
        _x = axes[0];
        _y = axes[1];
        _table = ContingencyTable.Count(_x.Cells, _x.CellCount, _y.Cells, _y.CellCount);
    }

    /// <summary>The stochastic complexity of one column at each of its binnings.</summary>
    public static Codelength[] Column(Variable variable, IReadOnlyList<int>? bins, CancellationToken cancellation)
    {
        var code = new MultinomialCode(variable.RowCount);
        var axis = new BinnedAxis(variable, bins, code, cancellation);
        return Array.ConvertAll(axis.Binnings, binning => new Codelength
        {
            Family = variable.IsDiscrete ? "Multinomial" : "Histogram",
            DataBits = binning.DataBits,
            ComplexityBits = code.Complexity(binning.Size),
            BinningBits = binning.BinningBits,
            XBins = binning.Bins,
        });
    }

    /// <summary>Each model at its own best bin counts.</summary>
    public Codelength[] Shortest(IReadOnlyList<Relation> models)
    {
        ILookup<Relation?, Codelength> grid = Search(models, prune: true).ToLookup(row => row.Model);
        return [.. models.Select(model => grid[model].MinBy(row => row.Bits)!)];
    }

    /// <summary>Each model at every grid point.</summary>
    public Codelength[] Grid(IReadOnlyList<Relation> models) =>
        [.. Search(models, prune: false).OrderBy(row => row.XBins).ThenBy(row => row.YBins).ThenBy(row => row.Model)];

    private IEnumerable<Codelength> Search(IReadOnlyList<Relation> models, bool prune)
    {
        List<Strip> strips = [];
        if (models.Any(model => model != Relation.YCausesX))
        {
            var shortest = new ShortestSoFar(prune);
            strips.AddRange(_x.Binnings.Select(x => new Strip(_table, x, _y, models, shortest, IsMirrored: false)));
        }

        if (models.Contains(Relation.YCausesX))
        {
            var shortest = new ShortestSoFar(prune);
            ContingencyTable transposed = _table.Transpose();
            Relation[] arrow = [Relation.XCausesY];
            strips.AddRange(_y.Binnings.Select(y => new Strip(transposed, y, _x, arrow, shortest, IsMirrored: true)));
        }

        // Middling grids go first: they are cheap and near the best, which prunes both the coarse and the fine ones.
        double logLikelyBins = Math.Log(_code.Rows) / LikelyBinsRoot;
        Strip[] ordered = [.. strips.OrderBy(strip => Math.Abs(Math.Log(strip.Cause.Size) - logLikelyBins))];
        return _scheduler.Map(ordered.Length, i => Code(ordered[i])).SelectMany(lengths => lengths);
    }

    /// <summary>The length of each model at each grid point of the strip, but for the arrows that are pruned.</summary>
    private List<Codelength> Code(Strip strip)
    {
        Binning x = strip.Cause;
        Binning[] effects = strip.Effect.Binnings;
        IEnumerable<Binning> squarestFirst = effects.OrderBy(y => Math.Abs(Math.Log((double)y.Size / x.Size)));
        var search = new FunctionSearch(_code, effects[^1].Size, _scheduler.Cancellation);
        ContingencyTable merged = strip.FineTable.MergeRows(x.Map, x.Size);
        ContingencyTable? table = null;
        List<Codelength> lengths = [];
        foreach (Binning y in squarestFirst)
        {
            _scheduler.Cancellation.ThrowIfCancellationRequested();
            table = merged.MergeColumns(y.Map, y.Size, table);
            double jointBits = _code.DataBits(table.Cells);
            Codelength independent = Independent(x, y);
            if (strip.Models.Contains(Relation.Independent))
            {
                lengths.Add(independent);
            }

            if (strip.Models.Contains(Relation.Confounded))
            {
                lengths.Add(Confounded(independent, x, y, jointBits));
            }

            Codelength bound = ArrowLowerBound(independent, x, y, jointBits);
            if (
                strip.Models.Contains(Relation.XCausesY)
                && strip.ShortestArrow.MayBeBeatenBy(bound.Bits - _code.Tolerance)
            )
            {
                Codelength arrow = bound with { DataBits = x.DataBits + search.ResidualBits(table) };
                lengths.Add(arrow);
                strip.ShortestArrow.Offer(arrow.Bits);
            }
        }

        return strip.IsMirrored ? lengths.ConvertAll(length => length.Mirror()) : lengths;
    }

    private Codelength Independent(Binning x, Binning y) =>
        new()
        {
            Model = Relation.Independent,
            Family = "Margins",
            DataBits = x.DataBits + y.DataBits,
            ComplexityBits = _code.Complexity(x.Size) + _code.Complexity(y.Size),
            BinningBits = x.BinningBits + y.BinningBits,
            XBins = x.Bins,
            YBins = y.Bins,
        };

    private Codelength Confounded(Codelength independent, Binning x, Binning y, double jointBits) =>
        independent with
        {
            Model = Relation.Confounded,
            Family = "Joint",
            DataBits = jointBits,
            ComplexityBits = _code.Complexity((long)x.Size * y.Size),
        };

    /// <summary>l(X) + l(residual) ≥ l(X, Y) for every f, so no search can give a shorter arrow than this.</summary>
    private static Codelength ArrowLowerBound(Codelength independent, Binning x, Binning y, double jointBits) =>
        independent with
        {
            Model = Relation.XCausesY,
            Family = "Cyclic",
            DataBits = jointBits,
            FunctionBits = FunctionSearch.FunctionBits(x.Size, y.Size),
        };

    /// <summary>The work of one thread: one binning of the cause against every binning of the effect.</summary>
    /// <param name="FineTable">The counts of the fine cells, with the cause in the rows.</param>
    /// <param name="Cause">The binning of the rows.</param>
    /// <param name="Effect">The axis of the columns.</param>
    /// <param name="Models">The models to code, with the cause as X.</param>
    /// <param name="ShortestArrow">Shared by all the strips of one direction.</param>
    /// <param name="IsMirrored">The cause is really Y.</param>
    private sealed record Strip(
        ContingencyTable FineTable,
        Binning Cause,
        BinnedAxis Effect,
        IReadOnlyList<Relation> Models,
        ShortestSoFar ShortestArrow,
        bool IsMirrored
    );
}
