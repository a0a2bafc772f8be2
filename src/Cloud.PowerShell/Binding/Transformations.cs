using System.Globalization;
using System.Management.Automation;
using System.Text;
using Cloud.Core;
using Cloud.Core.Reading;

namespace Cloud.PowerShell.Binding;

/// <summary>Takes a script block as it is, and anything else as one column's name.</summary>
internal sealed class ColumnArgumentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        RowAccess.Unwrap(inputData) switch
        {
            ScriptBlock script => script,
            null or "" or Array => throw new ArgumentTransformationMetadataException(
                "Give one column name, or a script block. Arrays of values go to -XValue and -YValue."
            ),
            var name => Convert.ToString(name, CultureInfo.InvariantCulture)!,
        };
}

internal static class ColumnArgument
{
    /// <summary>A calculated column is named by its script.</summary>
    public static string? Name(object? argument) =>
        argument is ScriptBlock script ? $"{{{script.ToString().Trim()}}}" : argument?.ToString();
}

/// <summary>Refuses a misspelt culture, which the framework would accept and treat as invariant.</summary>
internal sealed class CultureNameAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        object? value = RowAccess.Unwrap(inputData);
        try
        {
            return value is string name ? CultureInfo.GetCultureInfo(name, predefinedOnly: true) : value;
        }
        catch (CultureNotFoundException)
        {
            throw new ArgumentTransformationMetadataException(
                Wording.Line(
                    $"'{value}' is not a culture. Use a name such as en-US or de-DE; Get-Culture -ListAvailable lists them."
                )
            );
        }
    }
}

/// <summary>Takes an encoding by name or code page, as Import-Csv does.</summary>
internal sealed class EncodingNameAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        RowAccess.Unwrap(inputData) switch
        {
            null => null,
            Encoding encoding => encoding,
            var name => EncodingDetector.Named(name.ToString()!)
                ?? throw new ArgumentTransformationMetadataException(
                    Wording.Line(
                        $"'{name}' is not an encoding. Use a name such as utf8, unicode or windows-1251, or a code page number."
                    )
                ),
        };
}
