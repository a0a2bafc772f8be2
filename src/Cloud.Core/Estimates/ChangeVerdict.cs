using System.Text.Json.Serialization;

namespace Cloud.Core;

/// <summary>What a measured difference shows.</summary>
[JsonConverter(typeof(JsonStringEnumConverter))]
[Newtonsoft.Json.JsonConverter(typeof(Newtonsoft.Json.Converters.StringEnumConverter))]
public enum ChangeVerdict
{
    /// <summary>The data shows neither a change that counts, nor that there is none.</summary>
    Unclear,

    /// <summary>The interval lies within the minimum change.</summary>
    Same,

    /// <summary>It rose beyond doubt, allowing for the number of comparisons, and by at least the minimum.</summary>
    Higher,

    /// <summary>It fell beyond doubt, allowing for the number of comparisons, and by at least the minimum.</summary>
    Lower,

    /// <summary>It could not be measured on one side.</summary>
    Missing,
}
