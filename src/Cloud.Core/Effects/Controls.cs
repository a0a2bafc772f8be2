namespace Cloud.Core.Effects;

/// <summary>All that an outcome's regression has beside X: terms, weights, and what has been learnt from the rows.</summary>
/// <param name="Columns">Those of the <see cref="Adjustment"/>, then any learnt ones.</param>
/// <param name="Terms">Of the given and the learnt columns.</param>
/// <param name="Weights">Of each row in the fit.</param>
internal sealed record Controls(double[][] Columns, Term[] Terms, double[] Weights)
{
    /// <summary>For two levels: each row's predicted outcome at the first and at the second. The fit corrects them.</summary>
    public double[][] Predictions { get; init; } = [];

    /// <summary>
    /// How far the slope may still be off for what the learners have missed, in deviations of the outcome. It counts as a
    /// standard error that more rows do not shrink.
    /// </summary>
    public double UnlearntSlope { get; init; }

    /// <summary>Terms in X by which the effect may differ from row to row.</summary>
    public Term[] Modifiers { get; init; } = [];

    /// <summary>The terms of the given columns, and nothing learnt.</summary>
    public static Controls Of(Adjustment adjustment) => Of(adjustment, adjustment.Weights);

    /// <summary>The same, with other weights.</summary>
    public static Controls Of(Adjustment adjustment, double[] weights) =>
        new(adjustment.Columns, adjustment.Controls(weights), weights) { Modifiers = adjustment.Modifiers() };

    /// <summary>With one more column as a line, if there is one.</summary>
    public Controls With(double[]? learnt) =>
        learnt is null
            ? this
            : this with
            {
                Columns = [.. Columns, learnt],
                Terms = [.. Terms, Term.Line(Columns.Length)],
            };

    /// <summary>With an effect that may differ along one more column.</summary>
    public Controls WithModifier(double[] learnt) =>
        this with
        {
            Columns = [.. Columns, learnt],
            Modifiers = [.. Modifiers, Term.Line(Adjustment.Cause).Times(Term.Line(Columns.Length))],
        };
}
