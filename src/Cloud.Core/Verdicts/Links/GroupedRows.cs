namespace Cloud.Core.Verdicts;

/// <summary>Chooses rows for a table whose groups have fixed effects, where a row tells only beside others of its group.</summary>
internal static class GroupedRows
{
    /// <summary>With so many sampled rows in a typical group, a sample of rows loses little. Set by hand.</summary>
    private const int PlentyPerGroup = 50;

    /// <summary>The rows that are not alone in their group, in the same order.</summary>
    public static int[] WithoutSingletons(int[] rows, Column groups)
    {
        ILookup<double, int> members = rows.ToLookup(row => groups.Values[row]);
        return Array.FindAll(rows, row => members[groups.Values[row]].Skip(1).Any());
    }

    /// <summary>About so many of the rows, in the same order. Small groups are taken whole or not at all.</summary>
    public static int[] Sample(int[] rows, Column groups, int most)
    {
        // The groups are numbered canonically.
        double[] levels = [.. groups.Values.At(rows).Distinct().Order()];
        if (rows.Length <= most || levels.Length * PlentyPerGroup <= most)
        {
            return RowSampling.Sequential(rows, most);
        }

        int groupCount = (int)((long)most * levels.Length / rows.Length);
        int leastGroups = most / PlentyPerGroup;
        HashSet<double> chosen = [.. levels.At(RowSampling.Places(levels.Length, Math.Max(leastGroups, groupCount)))];
        int[] members = Array.FindAll(rows, row => chosen.Contains(groups.Values[row]));
        return RowSampling.Sequential(members, most);
    }
}
