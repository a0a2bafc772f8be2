using System.Text.RegularExpressions;
using Cloud.Core.Columns;

namespace Cloud.Core.Inference.Screening;

/// <summary>Sorts out the columns that a screen cannot or should not use.</summary>
internal static partial class UsableColumns
{
    /// <summary>The column without its missing values, or else why it is skipped.</summary>
    /// <param name="column">As read.</param>
    /// <param name="wasNamed">The user asked for it by name, so it is used even if it looks like a timestamp or a row number.</param>
    public static (Variable? Variable, string? Reason) Check(Column column, bool wasNamed)
    {
        try
        {
            var variable = Variable.Of(CompleteRows.Of([column])[0], ColumnType.Auto, "XType");
            string? reason =
                wasNamed ? null
                : column.Kind == ValueKind.Date || (Pooling.TimeColumn([column.Name]) == 0 && IsEpochOrCount(variable))
                    ? "timestamp"
                : IsIdentifier(variable) ? "identifier"
                : null;
            return (reason is null ? variable : null, reason);
        }
        catch (CloudException error)
        {
            return (
                null,
                error.Error switch
                {
                    CloudError.ConstantColumn => "constant",
                    CloudError.TooFewRows => "empty or nearly so",
                    CloudError.IdentifierColumn or CloudError.TooManyLevels => "identifier",
                    _ => "unclear format; try -Culture",
                }
            );
        }
    }

    /// <summary>A column called Time may as well be a response time, which is neither.</summary>
    private static bool IsEpochOrCount(Variable variable) => variable.Levels[0] > 3e8 || IsEvenlySpaced(variable);

    private static bool IsIdentifier(Variable variable) =>
        !variable.IsDiscrete
        && variable.Levels.All(double.IsInteger)
        && (
            (!variable.HasTies && (IsEvenlySpaced(variable) || IsEpochSeries(variable)))
            || IdName().IsMatch(variable.Name)
        );

    private static bool IsEpochSeries(Variable variable) =>
        variable.Levels[0] > 3e8 && variable.Name.Contains("time", StringComparison.OrdinalIgnoreCase);

    private static bool IsEvenlySpaced(Variable variable) =>
        variable
            .Levels.Skip(1)
            .Where(
                (level, i) =>
                    Math.Abs(
                        ((variable.Position(level) - variable.Position(variable.Levels[i])) / variable.Resolution) - 1
                    ) < 1e-3
            )
            .Count()
        >= 0.9 * (variable.LevelCount - 1);

    [GeneratedRegex(@"(?:(?:^|[^a-zA-Z])(?i:p?id)|[a-z]I[dD])\z", RegexOptions.CultureInvariant)]
    private static partial Regex IdName();
}
