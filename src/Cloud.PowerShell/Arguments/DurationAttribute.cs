using System.Globalization;
using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Reading;
using Cloud.PowerShell.Rows;

namespace Cloud.PowerShell.Arguments;

/// <summary>Takes 90s or 5m for a TimeSpan, and a bare number for seconds. PowerShell would read that as ticks or days.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DurationAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (RowAccess.Unwrap(inputData) is not { } value)
        {
            return null;
        }

        string text = Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "";
        double? seconds = value is TimeSpan span ? span.TotalSeconds : SecondsIn(text);
        if (seconds > 0 && seconds < TimeSpan.MaxValue.TotalSeconds)
        {
            return TimeSpan.FromSeconds(seconds.Value);
        }

        string problem = Wording.Line($"'{Wording.Clip(text)}' is no length of time, such as 90s or 5m.");
        throw new ArgumentTransformationMetadataException(problem);
    }

    private static double? SecondsIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : DurationText.Seconds(text);
}
