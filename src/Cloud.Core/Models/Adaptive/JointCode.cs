namespace Cloud.Core.Models.Adaptive;

/// <summary>What a code without a direction says of the pair, if it is the shortest.</summary>
internal enum JointKind
{
    /// <summary>Only that the two are dependent. An arrow outside the families would look the same.</summary>
    Unstructured,

    /// <summary>No more than that: their normal scores have one correlation, as on a Gaussian line.</summary>
    Correlation,

    /// <summary>A hidden cause with a few states, within which they are independent.</summary>
    Clusters,

    /// <summary>Each is a curve in a hidden cause.</summary>
    HiddenCause,

    /// <summary>They are two readings of one thing.</summary>
    Siblings,
}

/// <summary>A code for two columns that assumes no direction.</summary>
/// <param name="Family">Its name in a codelength row.</param>
/// <param name="Change">Its length less that of the two columns apart. Below zero, they are dependent.</param>
/// <param name="FirstBins">The bins of the first column, for a grid.</param>
/// <param name="SecondBins">The bins of the second.</param>
internal sealed record JointCode(string Family, Cost Change, int? FirstBins = null, int? SecondBins = null)
{
    // The bits that name each kind of joint code. Chosen on the generated and the public pairs.
    private const double GridNameBits = 1;
    private const double NoneNameBits = 2;
    private const double CorrelationNameBits = 3;
    private const double CurvedCorrelationNameBits = 4;

    /// <summary>Keeps the gain of a perfect correlation finite.</summary>
    private const double MostSquaredCorrelation = 1 - 1e-9;

    /// <summary>
    /// A grid with fewer rows for each cell counts as nearly empty. Chosen on the generated and the public pairs.
    /// </summary>
    private const long LeastRowsPerGridCell = 2;

    public JointKind Kind { get; init; }

    public double Saving => -Change.Bits;

    public static JointCode Of(Variable first, Variable second, MultinomialCode code) =>
        Of(new RankProfile(first, code), new RankProfile(second, code), code);

    /// <summary>
    /// The shorter of an NML code of the ranks on a grid, for any shape, and a single correlation of rank scores, for
    /// weak dependence.
    /// </summary>
    public static JointCode Of(RankProfile first, RankProfile second, MultinomialCode code)
    {
        var fine = ContingencyTable.Count(first.Cells, first.CellCount, second.Cells, second.CellCount);
        double information = code.DataBits(first.Counts) + code.DataBits(second.Counts) - code.DataBits(fine.Cells);

        // Where nothing else applies, the joint code is Independent at a higher price.
        var none = new JointCode("None", new Cost(0, Cost.Parameters(2, code.Rows) + NoneNameBits));
        List<JointCode> codes =
        [
            .. Correlations(first, second, fine, information, code.Rows),
            .. Grids(first, second, fine, code),
            none,
        ];
        return codes.Least(joint => joint.Change.Bits);
    }

    private static List<JointCode> Grids(
        RankProfile first,
        RankProfile second,
        ContingencyTable fine,
        MultinomialCode code
    )
    {
        var totals = CumulativeTable.Of(fine);
        List<JointCode> grids = [];
        foreach (RankGrid rows in first.Grids)
        {
            ContingencyTable? merged = totals is null ? fine.MergeRows(rows.Map, rows.Size) : null;
            foreach (RankGrid columns in second.Grids)
            {
                double dataBits = merged is null
                    ? totals!.DataBits(rows.Ends, columns.Ends, code)
                    : code.DataBits(merged.MergeColumns(columns.Map, columns.Size).Cells);
                grids.Add(Grid(rows, columns, dataBits, code));
            }
        }

        return grids;
    }

    private static JointCode Grid(RankGrid rows, RankGrid columns, double dataBits, MultinomialCode code)
    {
        long cellCount = (long)rows.Size * columns.Size;
        double complexity = code.Complexity(cellCount) + rows.ChoiceBits + columns.ChoiceBits + GridNameBits;
        var joint = new Cost(dataBits, complexity);

        // A nearly empty table would win on independent columns, merely by not paying to learn their marginals.
        bool isNearlyEmpty = LeastRowsPerGridCell * cellCount > code.Rows;
        Cost marginals = isNearlyEmpty
            ? new Cost(rows.DataBits + columns.DataBits, 0)
            : rows.MarginalCost + columns.MarginalCost;
        return new JointCode("Grid", joint - marginals, rows.Size, columns.Size);
    }

    /// <summary>
    /// Normal scores give the Gaussian copula. The other scores see a U shape or a changing spread, by the second-order
    /// gain n r² / 2.
    /// </summary>
    private static IEnumerable<JointCode> Correlations(
        RankProfile first,
        RankProfile second,
        ContingencyTable fine,
        double information,
        int rows
    )
    {
        for (int j = 0; j < first.Scores.Length; j++)
        {
            for (int k = 0; k < second.Scores.Length; k++)
            {
                double correlation = SumOfProducts(fine, first.Scores[j], second.Scores[k]) / rows;
                bool areNormalScores = j == 0 && k == 0;
                yield return Correlation(correlation, areNormalScores, information, rows);
            }
        }
    }

    private static JointCode Correlation(double correlation, bool areNormalScores, double information, int rows)
    {
        double square = Math.Min(MostSquaredCorrelation, Math.Pow(correlation, 2));
        double gainPerTwoRows = areNormalScores ? -Math.Log2(1 - square) : Cost.BitsPerNat * square;

        // No code of these cells can gain more than their mutual information.
        double gain = Math.Min(rows / 2.0 * gainPerTwoRows, information);
        string family = areNormalScores ? "Correlation" : "Curved correlation";
        double nameBits = areNormalScores ? CorrelationNameBits : CurvedCorrelationNameBits;
        return new JointCode(family, new Cost(-gain, Cost.Parameters(1, rows) + nameBits))
        {
            Kind = areNormalScores ? JointKind.Correlation : JointKind.Unstructured,
        };
    }

    [MethodImpl(Compile.HotLoop)]
    private static double SumOfProducts(ContingencyTable table, double[] rowScores, double[] columnScores)
    {
        double sum = 0;
        for (int row = 0; row < table.RowCount; row++)
        {
            ReadOnlySpan<int> columns = table.Columns(row);
            ReadOnlySpan<int> counts = table.Counts(row);
            for (int i = 0; i < columns.Length; i++)
            {
                sum += rowScores[row] * columnScores[columns[i]] * counts[i];
            }
        }

        return sum;
    }
}
