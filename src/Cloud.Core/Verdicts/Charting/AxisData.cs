using System.Text.Json.Serialization;

namespace Cloud.Core.Verdicts;

/// <summary>One axis of a chart: a range of numbers, or a row of categories.</summary>
internal sealed record AxisData(string Title, double Low, double High, string[] Labels)
{
    private const int NumericCells = 30;

    /// <summary>The numbers are seconds since 1970.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsDate { get; init; }

    [JsonIgnore]
    public bool IsCategorical => Labels.Length > 0;

    [JsonIgnore]
    public int Cells => IsCategorical ? Labels.Length : NumericCells;

    /// <summary>A value far off the axis is brought in to one axis length from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Share(double value) => Math.Clamp((value - Low) / (High - Low), -1, 2);

    public double Value(double share) => Low + (share * (High - Low));
}
