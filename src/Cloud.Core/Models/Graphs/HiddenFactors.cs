using Cloud.Core.Models.Conditional;

namespace Cloud.Core.Models.Graphs;

/// <summary>
/// Codes some columns as mixtures of several hidden causes, with their principal components standing for those causes.
/// </summary>
/// <remarks>
/// The k columns x are mapped one to one onto k component scores z. By the change-of-variables formula,
/// p(x) = p(z) · |det ∂z/∂x|, so the length in bits is
/// <code>
/// L(x) = L(map) - log₂ |det ∂z/∂x| + L(z₁) + L(z₂ given z₁) + … + L(zₖ given z₁)
/// </code>
/// Components are uncorrelated, but need not be independent: noise often grows with a level. So each later one may
/// depend on the first, which has the most variance. Any of them may also depend on observed causes.
/// </remarks>
internal static class HiddenFactors
{
    public const string Family = "Hidden causes";

    /// <summary>
    /// The choices of c in ln(x + c), for x in [0, 1]. The largest is nearly linear, and suits causes that add up. The
    /// smallest suits causes that multiply. Chosen on the generated and the public tables.
    /// </summary>
    private static readonly double[] Shifts = [100, 0.2, 0.02];

    /// <summary>
    /// An angle of the rotation ties two columns together as an arrow does, so it pays about half of the bits that name
    /// an arrow. Chosen on the generated and the public tables.
    /// </summary>
    private const double AngleBits = 4;

    /// <summary>
    /// L(x). Null unless every member is purely measured, has all its values, and is no linear function of the others.
    /// </summary>
    /// <param name="table">Rows that are no time series.</param>
    /// <param name="members">The columns to code.</param>
    /// <param name="causes">Observed columns that may drive them too. None may be an effect of a member.</param>
    /// <param name="cancellation">Checked before each fit.</param>
    public static Cost? Of(CodedTable table, int[] members, int[] causes, CancellationToken cancellation)
    {
        int rows = table.Rows.Count;
        ColumnCode[] codes = Array.ConvertAll(members, table.Code);
        if (codes.Any(code => code.Labels is not null || code.Values?.Rows.Count != rows))
        {
            return null;
        }

        double[][] columns = Array.ConvertAll(codes, code => code.Values!.Positions());
        PrincipalComponents components = WithBestShift(columns);
        if (!double.IsFinite(components.GaussianBits))
        {
            return null;
        }

        Cost mapCost = MapCost(components, members.Length, rows);
        Cost scoresCost = ScoresCost(components.Scores(), table, causes, cancellation);
        return mapCost + scoresCost;
    }

    /// <summary>The shift of the greatest Gaussian likelihood, as in a Box-Cox transformation.</summary>
    private static PrincipalComponents WithBestShift(double[][] columns) =>
        Shifts
            .Select(shift => new PrincipalComponents(columns, shift))
            .MinBy(tried => Math.Round(tried.GaussianBits, 6))!;

    /// <summary>L(map) - log₂ |det ∂z/∂x|. The map is a shift, and a rotation with k (k - 1) / 2 angles.</summary>
    private static Cost MapCost(PrincipalComponents components, int columnCount, int rows)
    {
        int angles = columnCount * (columnCount - 1) / 2;
        return new Cost(
            Data: components.LogJacobianBits,
            Complexity: Cost.Parameters(angles, rows),
            Function: Math.Log2(Shifts.Length) + (angles * AngleBits)
        );
    }

    /// <summary>L(z₁) + L(z₂ given z₁) + …, each with the parents that make it shortest.</summary>
    private static Cost ScoresCost(double[][] scores, CodedTable table, int[] causes, CancellationToken cancellation)
    {
        const int FirstComponent = 0;
        CodedTable scoreTable = ScoreTable(scores, table, causes);
        int[] observedCauses = [.. Enumerable.Range(scores.Length, causes.Length)];

        Cost cost = default;
        for (int component = 0; component < scores.Length; component++)
        {
            int[] candidates = component == FirstComponent ? observedCauses : [.. observedCauses, FirstComponent];
            var search = new ParentSearch(
                scoreTable.Code(component),
                scoreTable.FixedParents(component),
                candidates,
                cancellation
            );
            Cost scaledCost = search.Best(search.Fixed, ulong.MaxValue, search.Fixed).Cost;

            // The table codes a column scaled to [0, 1]. That scaling has a log Jacobian too: n log₂ range.
            double range = scores[component].Max() - scores[component].Min();
            cost += scaledCost + new Cost(table.Rows.Count * Math.Log2(range), 0);
        }

        return cost;
    }

    /// <summary>A table of the scores, then the observed causes, then the covariates of the original table.</summary>
    private static CodedTable ScoreTable(double[][] scores, CodedTable table, int[] causes)
    {
        IEnumerable<int> covariates = Enumerable.Range(table.NodeCount, table.Columns.Length - table.NodeCount);
        int[] observed = [.. causes, .. covariates];
        Column[] columns =
        [
            .. scores.Select(values => new Column("", values)),
            .. observed.Select(column => table.Columns[column]),
        ];
        ColumnType[] types =
        [
            .. scores.Select(_ => ColumnType.Continuous),
            .. observed.Select(column => table.Types[column]),
        ];
        return new CodedTable(columns, types, scores.Length + causes.Length, table.Rows.Rows, clock: null);
    }
}
