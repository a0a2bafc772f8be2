using Cloud.Core.Effects;
using Cloud.Core.Estimates;
using Cloud.Core.Models.Conditional;

namespace Cloud.Core.Verdicts;

/// <summary>
/// Finds the columns that cannot vary beside what is held fixed, and would so seem independent of everything.
/// </summary>
internal sealed class ResidualVariation
{
    /// <summary>A trend that takes this share of a column's variance hides most of its effect. Set by hand.</summary>
    private const double MostShareOfTrend = 0.5;

    private readonly ArrangedTable _table;
    private readonly Lazy<Obstacle?>[] _obstacles;

    public ResidualVariation(ArrangedTable table)
    {
        _table = table;
        _obstacles = [.. Enumerable.Range(0, Coded.NodeCount).Select(node => new Lazy<Obstacle?>(() => Find(node)))];
    }

    private CodedTable Coded => _table.Table;

    /// <summary>Null for a column that is left some variation.</summary>
    public Obstacle? Of(int node) => _obstacles[node].Value;

    /// <summary>The result, or Undecided with the reason if one of the pair cannot vary.</summary>
    public InferenceResult Check(InferenceResult result, (int X, int Y) nodes)
    {
        bool findsNoLink = result.BestModel == Relation.Independent;
        Obstacle? obstacle = new[] { Of(nodes.X), Of(nodes.Y) }.FirstOrDefault(one =>
            one is not null && (one.VoidsLinks || findsNoLink)
        );
        return obstacle is null
            ? result
            : result.Undecide().WithWarnings([obstacle.Warning]) with
            {
                Obstacle = obstacle,
                LargestEffect = null,
                LargestEffectSummary = null,
            };
    }

    private Obstacle? Find(int node)
    {
        Column column = _table.Whole[node];
        int[] discrete = [.. Coded.Given.Where(given => Coded.IsAbsorbed(given) || Coded.IsDiscrete(given))];
        Column[] groupings = Array.ConvertAll(discrete, given => _table.Whole[given]);
        return CopyAmongCovariates(column)
            ?? discrete.Select(given => Trait(column, given)).FirstOrDefault(found => found is not null)
            ?? OnlyInHistory(column, groupings)
            ?? SetByGroups(column, groupings)
            ?? SharedTrend(node);
    }

    private Obstacle? CopyAmongCovariates(Column column)
    {
        bool IsCopy(Column covariate) => new ScaledColumn(covariate).IsCopyOf(new ScaledColumn(column));
        return Array.Find(_table.Whole[Coded.NodeCount..], IsCopy) is { } copy
            ? new Obstacle(
                $"'{copy.Name}' is a copy of '{column.Name}', which cannot vary while it is held fixed",
                $"Leave '{copy.Name}' out of -Given."
            )
            {
                VoidsLinks = true,
            }
            : null;
    }

    /// <summary>A trait of whole groups, such as a person's sex.</summary>
    private Obstacle? Trait(Column column, int given)
    {
        Column groups = _table.Whole[given];
        if (RowGroups.VariesWithin(column, groups))
        {
            return null;
        }

        string nextStep = Coded.IsAbsorbed(given)
            ? $"To compare the groups, use one row for each '{groups.Name}', and do not hold it fixed."
            : $"Leave '{groups.Name}' out of -Given, or add rows in which '{column.Name}' differs within it.";
        return new Obstacle($"'{column.Name}' never changes within one '{groups.Name}'", nextStep)
        {
            VoidsLinks = Coded.IsAbsorbed(given),
        };
    }

    private Obstacle? OnlyInHistory(Column column, Column[] groupings)
    {
        bool IsSettledWithin(Column groups) =>
            !RowGroups.VariesWithin(column.Take(_table.Rows), groups.Take(_table.Rows));
        if (Coded.Clock is null || Array.Find(groupings, IsSettledWithin) is not { } settled)
        {
            return null;
        }

        return new Obstacle(
            $"'{column.Name}' changes within one '{settled.Name}' only in steps that serve as history",
            Coded.MaxLag > 1
                ? "Give a smaller -MaxLag, or a log that starts earlier."
                : "Give a log that starts earlier, or leave out -Time."
        );
    }

    /// <summary>A sum of the groups' effects, as age is of the person and the year.</summary>
    private Obstacle? SetByGroups(Column column, Column[] groupings)
    {
        int[] rows = groupings.Length < 2 ? [] : groupings.Append(column).Aggregate(_table.Rows, WithValue);
        if (rows.Length == 0)
        {
            return null;
        }

        var effects = new FixedEffects(
            Array.ConvertAll(groupings, groups => IndependentUnits.Clusters(groups.Values.At(rows))),
            Vectors.Filled(rows.Length, 1)
        );
        string names = Wording.List(groupings.Select(groups => groups.Name).Order(StringComparer.Ordinal));
        return effects.Fit(Standardisation.Applied(column.Values.At(rows))).Effects is null
            ? new Obstacle(
                $"'{column.Name}' follows from {names} together",
                Coded.Clock is null ? "Leave one of them out of -Given." : "Leave out -Time, or one of them."
            )
            : null;
    }

    /// <summary>
    /// What all the subjects of a panel do at once, such as a rollout, is fitted as a trend, which every series may use.
    /// </summary>
    private Obstacle? SharedTrend(int node)
    {
        if (Coded.Clock is not { IsPanel: true } clock || Coded.SeasonalityOf(node) is not { } trend)
        {
            return null;
        }

        Column column = _table.Whole[node];
        int[] rows = column.RowsWithValue(_table.Rows);
        Column coded = column.Take(rows);
        bool isShared = !RowGroups.VariesWithin(coded, new Column("", clock.Positions.At(rows)));
        double correlation = Correlation.Pearson(Coded.Parent(node).Linear.At(rows), trend.Wave.At(rows));
        return isShared && correlation * correlation > MostShareOfTrend
            ? new Obstacle(
                $"'{column.Name}' changes in all the series at once, like any trend that they share",
                "Add series that change at another time or never. Or leave out -Time to compare before and after, "
                    + "which also counts whatever else changed then."
            )
            : null;
    }

    private static int[] WithValue(int[] rows, Column column) => column.RowsWithValue(rows);
}
