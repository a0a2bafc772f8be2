using Cloud.Core.Effects;
using Cloud.Core.Estimates;

namespace Cloud.Core.Models.Conditional;

/// <summary>
/// The within transformation at some rows. A regression on the child's group means, and on terms that have lost theirs,
/// has the slopes of one with a free level for each group. No choice of terms can then leave a group's level in.
/// </summary>
internal sealed class WithinGroups
{
    /// <summary>A limit on work: only so many of a discrete child's levels get their share in each group as a term.</summary>
    private const int MostShares = 8;

    /// <summary>The line, the square and the cube, which follow the logit of a share closely enough.</summary>
    private const int SharePowers = 3;

    private readonly FixedEffects _effects;
    private readonly RowSet _rows;

    /// <param name="groupings">The columns that name the groups. Rows without a value form one more.</param>
    /// <param name="rows">Those that the means are taken over.</param>
    public WithinGroups(IEnumerable<ParentColumn> groupings, RowSet rows)
    {
        IndependentUnits GroupsOf(ParentColumn column) =>
            IndependentUnits.Clusters(Array.ConvertAll(rows.Take(column.Levels), level => (double)level));

        _rows = rows;
        IndependentUnits[] groups = [.. groupings.Select(GroupsOf)];
        _effects = new FixedEffects(groups, Vectors.Filled(rows.Count, 1));
        EffectCount = groups.Sum(levels => levels.Count - 1);
    }

    /// <summary>The degrees of freedom that the groups take.</summary>
    public int EffectCount { get; }

    /// <summary>Values less their groups' effects. They are all 0 if the values vary only between groups.</summary>
    public double[] Deviations(double[] values)
    {
        double[] deviations = Vectors.Copy(values);
        bool variesWithin = values.Length > 0 && _effects.Fit(deviations).Effects is not null;
        return variesWithin ? deviations : Vectors.Filled(values.Length, 0);
    }

    public NestedTerms Deviations(NestedTerms terms) => terms.Transformed(Deviations);

    /// <summary>What the groups alone predict of some values.</summary>
    public double[] Means(double[] values) => Vectors.Difference(values, Deviations(values));

    /// <summary>The terms that give a child its own level in each group.</summary>
    public IEnumerable<NestedTerms> Levels(ParentColumn child, bool onScores)
    {
        double[] own = _rows.Take(onScores ? child.Scores : child.Linear);
        if (!child.Present.IsText)
        {
            yield return Powers(Means(own), child.Present.IsDiscrete ? SharePowers : 1);
        }

        // A flag that is a number has its share in its mean.
        bool needsShares = child.Present.IsText || (child.Present.IsDiscrete && child.Present.LevelCount > 2);
        int[] levels = _rows.Take(child.Levels);
        foreach (int level in needsShares ? Commonest(levels) : [])
        {
            double[] indicator = Array.ConvertAll(levels, other => other == level ? 1.0 : 0);
            yield return Powers(Means(indicator), SharePowers);
        }
    }

    private static IEnumerable<int> Commonest(int[] levels) =>
        levels
            .GroupBy(level => level)
            .OrderByDescending(rows => rows.Count())
            .ThenBy(rows => rows.Key)
            .Select(rows => rows.Key)
            .Take(MostShares);

    private static NestedTerms Powers(double[] means, int count)
    {
        double[] Power(int place) => place == 0 ? means : Vectors.Product(means, Power(place - 1));
        return new NestedTerms(count, Power) { Start = 1, IsNuisance = true };
    }
}
