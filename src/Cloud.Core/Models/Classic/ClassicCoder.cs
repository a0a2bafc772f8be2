using Cloud.Core.Codes;
using Cloud.Core.Columns;

namespace Cloud.Core.Models.Classic;

/// <summary>
/// The four codelengths of Kobayashi, Miyaguchi and Matsushima, "Detection of Unobserved Common Causes
/// based on NML Code in Discrete, Mixed, and Continuous Variables", propositions 1 and 2.
/// </summary>
internal sealed class ClassicCoder
{
    private readonly CountCode _code;
    private readonly BinnedAxis _x;
    private readonly BinnedAxis _y;
    private readonly ContingencyTable _table;
    private readonly Scheduler _work;

    public ClassicCoder(
        Variable x,
        Variable y,
        IReadOnlyList<int>? xBins,
        IReadOnlyList<int>? yBins,
        Scheduler scheduler
    )
    {
        _work = scheduler;
        _code = new CountCode(x.RowCount);
        BinnedAxis[] axes = scheduler.Quiet.Map(2, i =>
            i == 0 ? new BinnedAxis(x, xBins, _code) : new BinnedAxis(y, yBins, _code)
        );
        (_x, _y) = (axes[0], axes[1]);
        _table = ContingencyTable.Count(_x.Cells, _x.CellCount, _y.Cells, _y.CellCount);
    }

    /// <summary>The stochastic complexity of one column at each of its binnings.</summary>
    public static Codelength[] Column(Variable variable, IReadOnlyList<int>? bins)
    {
        var code = new CountCode(variable.RowCount);
        return Array.ConvertAll(new BinnedAxis(variable, bins, code).Binnings, binning => new Codelength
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
        var strips = new List<(Binning Cause, Func<List<Codelength>> Rows)>();
        if (models.Any(model => model != Relation.YCausesX))
        {
            var shortest = new Shortest(prune);
            strips.AddRange(
                _x.Binnings.Select(x => (x, (Func<List<Codelength>>)(() => Strip(_table, x, _y, models, shortest))))
            );
        }

        if (models.Contains(Relation.YCausesX))
        {
            var shortest = new Shortest(prune);
            ContingencyTable transposed = _table.Transpose();
            strips.AddRange(
                _y.Binnings.Select(y =>
                    (
                        y,
                        (Func<List<Codelength>>)(
                            () =>
                                Strip(transposed, y, _x, [Relation.XCausesY], shortest).ConvertAll(row => row.Mirror())
                        )
                    )
                )
            );
        }

        // Middling grids go first: they are cheap and near the best, which prunes both the coarse and the fine ones.
        double middle = Math.Log(_code.Rows) / 2.5;
        var ordered = strips.OrderBy(strip => Math.Abs(Math.Log(strip.Cause.Size) - middle)).ToArray();
        return _work.Map(ordered.Length, i => ordered[i].Rows()).SelectMany(rows => rows);
    }

    /// <summary>One binning of the table's rows against every binning of its columns.</summary>
    private List<Codelength> Strip(
        ContingencyTable fine,
        Binning x,
        BinnedAxis columns,
        IReadOnlyList<Relation> models,
        Shortest shortest
    )
    {
        var rows = new List<Codelength>();
        var search = new FunctionSearch(_code, columns.Binnings[^1].Size, _work.Cancellation);
        ContingencyTable merged = fine.MergeRows(x.Map, x.Size);
        ContingencyTable? table = null;
        foreach (Binning y in columns.Binnings.OrderBy(y => Math.Abs(Math.Log((double)y.Size / x.Size))))
        {
            table = merged.MergeColumns(y.Map, y.Size, table);
            double joint = _code.DataBits(table.Cells);
            var independent = new Codelength
            {
                Model = Relation.Independent,
                Family = "Margins",
                DataBits = x.DataBits + y.DataBits,
                ComplexityBits = _code.Complexity(x.Size) + _code.Complexity(y.Size),
                BinningBits = x.BinningBits + y.BinningBits,
                XBins = x.Bins,
                YBins = y.Bins,
            };
            if (models.Contains(Relation.Independent))
            {
                rows.Add(independent);
            }

            if (models.Contains(Relation.Confounded))
            {
                rows.Add(
                    independent with
                    {
                        Model = Relation.Confounded,
                        Family = "Joint",
                        DataBits = joint,
                        ComplexityBits = _code.Complexity((long)x.Size * y.Size),
                    }
                );
            }

            // l(X) + l(residual) ≥ l(X, Y) for every f, so this row is a lower bound until the search has run.
            Codelength arrow = independent with
            {
                Model = Relation.XCausesY,
                Family = "Cyclic",
                DataBits = joint,
                FunctionBits = FunctionSearch.FunctionBits(x.Size, y.Size),
            };
            if (models.Contains(Relation.XCausesY) && shortest.MayBeBeatenBy(arrow.Bits - _code.Tolerance))
            {
                rows.Add(arrow with { DataBits = x.DataBits + search.ResidualBits(table) });
                shortest.Offer(rows[^1].Bits);
            }
        }

        return rows;
    }
}
