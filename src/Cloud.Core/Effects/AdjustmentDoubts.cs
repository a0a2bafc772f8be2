using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>The reasons to doubt that the given columns are held fixed as the user meant.</summary>
internal static class AdjustmentDoubts
{
    /// <summary>A column with fewer values has an effect for each already.</summary>
    private const int LeastLevels = 13;

    private const int LeastRowsPerLevel = 3;

    /// <summary>Levels matter if taking them as clusters widens the interval this much. Chance does so once in 100.</summary>
    private const double MatteringFactor = 1.5;

    /// <summary>The rows at the second level weigh 1 in all. This much weight against it is worth a warning.</summary>
    private const double MostNegativeWeight = 0.1;

    public static string? ReversedSign(EffectSample sample, Difference adjusted, Difference unadjusted)
    {
        // The sign of a change within about one standard error of 0 means nothing.
        (double low, double high) = adjusted.Interval;
        bool hasSign = Math.Abs(adjusted.Change) > (high - low) / 4;
        bool differs = unadjusted.Change < low || unadjusted.Change > high;
        if (Math.Sign(adjusted.Change) * Math.Sign(unadjusted.Change) >= 0 || !hasSign || !differs)
        {
            return null;
        }

        return Wording.Line($"Holding {sample.GivenNames} fixed reverses the sign of the change in '{sample.Y.Name}'. ")
            + Wording.Line(
                $"That is right for columns that come before '{sample.X.Name}', and wrong for one that it moves."
            );
    }

    /// <summary>For numbers or dates whose values each have a level of their own, which no curve follows.</summary>
    public static IEnumerable<string> HiddenCodes(EffectSample sample, LinearEstimate change)
    {
        double error = change.Uncertainty.StandardError / change.ResidualUnit;

        // An effect that varies smoothly along a column also differs between its values, so only the residuals count.
        Influence unexplained = change.Influence with { ThroughCovariates = null };
        foreach (Column column in sample.Given.Where(column => column.Kind != ValueKind.Text))
        {
            Garbage.CollectIfPiledUp(column.Count);
            var levels = IndependentUnits.Clusters(column.Values);
            bool mayBeCodes = levels.Count >= LeastLevels && levels.Count * LeastRowsPerLevel <= column.Count;
            if (mayBeCodes && error > 0 && unexplained.Uncertainty(levels).StandardError > MatteringFactor * error)
            {
                yield return Wording.Line(
                    $"'{column.Name}' is held fixed as a curve, but its {levels.Count:N0} values differ in ways that no curve follows. "
                ) + Wording.Line($"If they are codes, such as stores or days, pass -Categorical '{column.Name}'.");
            }
        }
    }

    /// <summary>
    /// With effects for both units and times, rows that switched early serve as controls for those that switch late
    /// (de Chaisemartin and D'Haultfœuille, 2020).
    /// </summary>
    public static string? StaggeredSwitch(Adjustment adjustment, LinearEstimate change)
    {
        if (adjustment.Contrast.IsOnCurve || adjustment.Absorbed.Length == 0)
        {
            return null;
        }

        double negative = -Vectors
            .Product(change.Influence.Weights, adjustment.X.Values)
            .Where(weight => weight < 0)
            .Sum();
        return negative > MostNegativeWeight
            ? Wording.Line(
                $"Rows in which '{adjustment.Sample.X.Name}' changed early serve as controls for those in which it changed late. "
            )
                + "If its effect grows or fades with time, this estimate can be far off. Compare one wave with those that have not changed yet."
            : null;
    }

    /// <summary>For what the roles of the columns alone make doubtful.</summary>
    public static IEnumerable<string> OfRoles(EffectColumns columns)
    {
        foreach (
            Column column in columns.Given.Where(column =>
                column.Kind == ValueKind.Date || column.Values == columns.Time?.Values
            )
        )
        {
            yield return Wording.Line(
                $"'{column.Name}' is held fixed as a trend, which leaves daily and weekly cycles in. "
            ) + "To hold those fixed, give the hour and the weekday as columns of their own.";
        }
    }
}
