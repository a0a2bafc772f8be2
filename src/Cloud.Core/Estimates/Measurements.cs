namespace Cloud.Core.Estimates;

internal static class Measurements
{
    public static T WithWarnings<T>(this T result, IEnumerable<string> more)
        where T : Measurement =>
        result with
        {
            Warnings = new ValueList<string>(result.Warnings.Concat(more).Distinct()),
        };
}
