namespace Cloud.Core.Verdicts;

/// <summary>A column cannot vary while its copy is held fixed, so it would seem independent of everything.</summary>
internal static class HeldCopy
{
    /// <summary>The result, or Undecided with a warning if -Given has a copy of one of the pair.</summary>
    public static InferenceResult Check(InferenceResult result, ArrangedTable table, (int X, int Y) nodes)
    {
        foreach (Column held in table.Whole[table.Table.NodeCount..])
        {
            var scaled = new ScaledColumn(held);
            Column[] pair = [table.Whole[nodes.X], table.Whole[nodes.Y]];
            if (Array.Find(pair, column => scaled.IsCopyOf(new ScaledColumn(column))) is { } copied)
            {
                string warning =
                    Wording.Line($"'{held.Name}' is a copy of '{copied.Name}', which cannot vary while it is held ")
                    + "fixed. Leave it out of -Given.";
                return result.Undecide().WithWarnings([warning]);
            }
        }

        return CheckGroups(result, table, nodes);
    }

    /// <summary>Nor can a trait of whole groups, such as a person's sex, vary within them.</summary>
    private static InferenceResult CheckGroups(InferenceResult result, ArrangedTable table, (int X, int Y) nodes)
    {
        Column[] pair = [table.Whole[nodes.X], table.Whole[nodes.Y]];
        foreach (Column groups in table.Table.Absorbed.Select(column => table.Whole[column]))
        {
            if (Array.Find(pair, column => !RowGroups.VariesWithin(column, groups)) is { } trait)
            {
                string warning =
                    Wording.Line($"'{trait.Name}' never changes within one '{groups.Name}', which is held fixed. ")
                    + "To compare the groups, use one row for each.";
                return result.Undecide().WithWarnings([warning]);
            }
        }

        return result;
    }
}
