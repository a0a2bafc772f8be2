namespace Cloud.Core.Effects;

/// <summary>The folds of cross-fitting: a row is predicted by a model that has seen only the other folds.</summary>
/// <param name="FoldOfRow">From 0 to <see cref="Count"/> - 1.</param>
internal sealed record Folds(int[] FoldOfRow)
{
    /// <summary>As Chernozhukov et al. (2018) advise.</summary>
    public const int Count = 5;

    /// <summary>Deals out the rows of each stratum in turn. They must be in an order that means nothing.</summary>
    public static Folds OfRows(double[] strata)
    {
        var ranking = Ranking.Of(strata);
        int[] order = Sorting.ByLabel(ranking.Ranks, ranking.Levels.Length);
        return new Folds(Array.ConvertAll(Sorting.PlacesIn(order), place => place % Count));
    }

    /// <summary>Keeps rows that depend on each other together, or one would give away the noise of the next.</summary>
    public static Folds OfUnits(int[] unitOfRow) => new(Array.ConvertAll(unitOfRow, unit => unit % Count));
}
