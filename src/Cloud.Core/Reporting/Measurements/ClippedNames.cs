namespace Cloud.Core.Reporting.Measurements;

/// <summary>Clips the names of a result one by one, so that a long one leaves room for the others.</summary>
internal static class ClippedNames
{
    /// <summary>In characters.</summary>
    private const int LongestName = 100;

    public static Measurement Clipped(this Measurement result)
    {
        Measurement clipped = result with
        {
            Group = result.Group is { } group ? Clip(group) : null,
            Column = Clip(result.Column),
            Category = result.Category is { } category ? Clip(category) : null,
        };
        return clipped is ContrastResult effect
            ? effect with
            {
                X = Clip(effect.X),
                From = effect.From is string from ? Clip(from) : effect.From,
                To = effect.To is string to ? Clip(to) : effect.To,
            }
            : clipped;
    }

    private static string Clip(string name) => Wording.Ending(name, LongestName);
}
