using Cloud.Core.Estimates;
using Cloud.Core.Metrics;

namespace Cloud.Core.RootCauses;

/// <summary>Says what a column did, such as "rose from 3 to 12 ms".</summary>
internal static class MovementPhrase
{
    public static string Of(Movement movement) =>
        movement.Compared?.Group is { } part && part != movement.Facet.Series.Group
            ? $"of {part} {WhatItDid(movement)}"
            : WhatItDid(movement);

    private static string WhatItDid(Movement movement) =>
        movement.Facet.Kind switch
        {
            FacetKind.Presence => movement.IsRise ? "began to report values" : "stopped reporting values",
            FacetKind.Spread => OfSpread(movement),
            FacetKind.Reset => "was reset",
            FacetKind.Category => OfState(movement, movement.Facet.Category),
            FacetKind.High => $"{OfLevel(movement)} in its {Percentile(movement)}th percentile",
            _ => OfLevel(movement),
        };

    private static string Percentile(Movement movement) =>
        movement.Compared?.Statistic[1..] ?? Wording.Line($"{100 * Series.HighQuantile}");

    private static string OfLevel(Movement movement)
    {
        Column column = movement.Column;
        if (column.Kind == ValueKind.Boolean)
        {
            return OfState(movement, bool.TrueString);
        }

        (double before, double after) = movement.Described();
        if (after > column.Ceiling)
        {
            return $"rose from {Quantities.Amount(column, before)} past its top bucket";
        }

        string rate = column.IsRate ? $" per {StepLength.Name(movement.Facet.Series.Grid.StepSeconds)}" : "";
        string bursts = movement.Bursts() is { } found ? $" in {Wording.Count(found.Count, "burst")}" : "";
        string range =
            movement.Compared?.IsForecast == true && movement.WasNeverSeen(before)
                ? $"from a forecast of {Quantities.Amount(column, before)} to {Quantities.Amount(column, after)}"
                : Quantities.Range(column, before, after);
        return $"{(after > before ? "rose" : "fell")} {range}{rate}{bursts}";
    }

    private static string OfState(Movement movement, string category) =>
        movement.IsShare
            ? Wording.Line($"went from {movement.Shares.Before:0%} to {movement.Shares.After:0%} {category}")
            : $"went {Quantities.Range(movement.Column, movement.Levels.Before, movement.Levels.After)}";

    private static string OfSpread(Movement movement)
    {
        (double before, double after) = movement.Described();
        string times = before > 0 ? $"{Quantities.Number(after / before, digits: 2)} times as " : "";
        return $"became {times}unsteady (its spread rose {Quantities.Range(movement.Column, before, after)})";
    }
}
