using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Conditional;
using Cloud.Core.Models.Graphs;
using Cloud.Core.Models.Hidden;

namespace Cloud.Core.Verdicts;

/// <summary>
/// What their parents leave of two columns, in the rows that have both, and the dependence left in that.
/// </summary>
internal sealed class LinkNoises
{
    private const string AdjustedNote = ", adjusted";

    private readonly Lazy<Pair> _recorded;
    private readonly MultinomialCode _code;
    private readonly bool _isFirstEarlier;

    /// <param name="table">The columns.</param>
    /// <param name="first">One column, and the parents to take out of it.</param>
    /// <param name="second">The other.</param>
    public LinkNoises(CodedTable table, (int Column, LocalScore Family) first, (int Column, LocalScore Family) second)
    {
        Column a = table.Code(first.Column).Fit(first.Family.Parents).Noise();
        Column b = table.Code(second.Column).Fit(second.Family.Parents).Noise();
        int[] rows = Array.FindAll(table.Rows.Rows, row => !double.IsNaN(a.Values[row] + b.Values[row]));
        Variable AsVariable(Column noise, (int Column, LocalScore Family) source) =>
            Variable.Unchecked(
                noise.Take(rows),
                source.Family.Parents.Count == 0 ? table.Types[source.Column] : ColumnType.Continuous
            );

        Variable Recorded(int column) => Variable.Unchecked(table.Columns[column].Take(rows), table.Types[column]);

        _recorded = new(() => new Pair(Recorded(first.Column), Recorded(second.Column), 0));
        First = AsVariable(a, first);
        Second = AsVariable(b, second);
        _code = new MultinomialCode(rows.Length);
        _isFirstEarlier = first.Column < second.Column;
    }

    public Variable First { get; }

    public Variable Second { get; }

    /// <summary>
    /// How far the wilder of the two is from a Gaussian: the log of its deviation over that which its quartiles imply.
    /// </summary>
    public double TailWeight => BothVary ? Math.Max(TailWeightOf(First), TailWeightOf(Second)) : 0;

    private bool BothVary => First.LevelCount > 1 && Second.LevelCount > 1;

    /// <summary>In the table's order, so that it cannot matter which of them is called first.</summary>
    private Variable[] Canonical => _isFirstEarlier ? [First, Second] : [Second, First];

    public JointCode Joint() =>
        BothVary ? JointCode.Of(Canonical[0], Canonical[1], _code) : new JointCode("None", default);

    /// <summary>
    /// Null if one does not vary. A column of two values is drawn as its two groups, and so not adjusted.
    /// </summary>
    public ChartData? Chart()
    {
        static (Variable Column, string Note) Drawn(Variable recorded, Variable noise) =>
            recorded.LevelCount == 2 ? (recorded, "") : (noise, AdjustedNote);

        (Variable x, string xNote) = Drawn(_recorded.Value.X, First);
        (Variable y, string yNote) = Drawn(_recorded.Value.Y, Second);
        return BothVary ? ChartDataBuilder.Of(new Pair(x, y, 0), xNote: xNote, yNote: yNote) : null;
    }

    /// <summary>Null where that model does not apply.</summary>
    public HiddenCode? Hidden(double rivalSaving, CancellationToken cancellation)
    {
        if (!BothVary || First.IsDiscrete || Second.IsDiscrete || rivalSaving < HiddenCode.LeastDependenceBits)
        {
            return null;
        }

        return HiddenCode.Of(
            [.. Canonical.Select((noise, i) => new Marginal(noise, _code, i))],
            rivalSaving,
            cancellation
        );
    }

    private static double TailWeightOf(Variable noise)
    {
        const double GaussianQuartileRange = 1.349;
        if (noise.IsDiscrete)
        {
            return 0;
        }

        double[] standard = Marginal.Standardise(noise).Standard;
        double meanSquare = standard.Average(value => value * value);
        return Math.Max(0, Math.Log(GaussianQuartileRange * Math.Sqrt(meanSquare)));
    }
}
