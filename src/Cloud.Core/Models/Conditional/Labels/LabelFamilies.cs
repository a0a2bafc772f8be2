namespace Cloud.Core.Models.Conditional;

/// <summary>
/// Which codes of a column's labels are worth a fit. Among many categories, a table has far more cells than there are
/// rows, and a regression far more weights than they can pay for. Urns take their place.
/// </summary>
internal sealed class LabelFamilies(CodedTable table, int child, int labelCount, int rows)
{
    /// <summary>A regression learns no order for more categories than this, so its questions are arbitrary.</summary>
    private const int MostFewCategories = NestedDichotomies.MostOrderedCategories;

    // Limits on the weights of a regression and the cells of a table, to bound the work. Chosen on the tables of the
    // benchmark's part Shapes.
    private const int WeightsAlwaysAllowed = 48;
    private const int RowsPerWeight = 20;
    private const int MostCellsPerRow = 8;

    /// <summary>The child or a cause is text with many categories. A series has a past, which urns cannot use.</summary>
    public bool HasUrns(ParentSet parents) =>
        table.Clock is null
        && parents.Count > 0
        && (HasManyCategories(child) || Causes(parents).Any(HasManyCategories));

    public bool HasTable(ParentSet parents) =>
        table.Past(child) is null
        && Array.TrueForAll(parents.Inputs, input => table.IsDiscrete(input.Column))
        && Configurations.AreFew(table, parents, rows, labelCount)
        && (!HasUrns(parents) || Cells(parents) <= (double)MostCellsPerRow * rows);

    public bool HasRegression(ParentSet parents) =>
        !HasUrns(parents) || Weights(parents) <= Math.Max(WeightsAlwaysAllowed, rows / RowsPerWeight);

    private bool HasManyCategories(int column) =>
        table.Parent(column).Present is { IsText: true, LevelCount: > MostFewCategories };

    private IEnumerable<int> Causes(ParentSet parents) =>
        parents.Inputs.Where(input => !table.IsNuisance(input, child)).Select(input => input.Column);

    private double Cells(ParentSet parents) =>
        parents.Inputs.Aggregate((double)labelCount, (cells, input) => cells * table.Parent(input.Column).LevelCount);

    /// <summary>Each question starts with a weight for each category of a cause, or one for its line.</summary>
    private long Weights(ParentSet parents)
    {
        int Terms(ParentColumn cause) => cause.Present.IsText ? Math.Max(1, cause.StateSizes.Length) : 1;
        return (labelCount - 1L) * Causes(parents).Select(table.Parent).Sum(Terms);
    }
}
