using System.Globalization;
using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Reading;

namespace Cloud.PowerShell.Arguments;

/// <summary>Takes 90s or 5m for a TimeSpan, and a bare number for seconds. PowerShell would read that as ticks or days.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DurationAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? value = inputData is PSObject wrapped ? wrapped.BaseObject : inputData;
        string text = Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "";
        double? seconds =
            value is TimeSpan span ? span.TotalSeconds
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number
            : DurationText.Seconds(text);
        return value is null ? null
            : seconds > 0 && seconds < TimeSpan.MaxValue.TotalSeconds ? TimeSpan.FromSeconds(seconds.Value)
            : throw new ArgumentTransformationMetadataException(
                Wording.Line($"'{Wording.Clip(text)}' is no length of time, such as 90s or 5m.")
            );
    }
}
