using Cloud.Core;

namespace Cloud.Experiments;

/// <summary>A table of a textbook, and the interval that least squares gives for its effect.</summary>
/// <param name="File">In the folder of studies, without its extension.</param>
/// <param name="X">The cause. For a measurement, the interval is per unit.</param>
/// <param name="Y">The outcome.</param>
/// <param name="Low">The lower end of the textbook's interval.</param>
/// <param name="High">Its upper end.</param>
internal sealed record TextbookEffect(string File, string X, string Y, double Low, double High)
{
    private const string Counts = "Freq";

    public static TextbookEffect[] All { get; } =
    [
        new("nsw", "treat", "re78", 480, 3109),
        new("fev", "Smoke", "FEV", 0.52, 0.90),
        new("nhefs", "qsmk", "wt82_71", 2.2, 4.0) { Given = ["age"] },
        new("cookie", "version", "retention_7", -0.0133, -0.0031) { From = "gate_30" },
        new("resumes", "ethnicity", "call", 0.017, 0.047) { From = "afam" },
        new("titanic", "Sex", "Survived", 0.48, 0.56) { From = "Male" },
        new("berkeley", "Gender", "Admit", 0.113, 0.170) { From = "Female" },
        new("berkeley", "Gender", "Admit", -0.047, 0.011) { From = "Female", Given = ["Dept"] },
        new("penguins", "bill_length_mm", "bill_depth_mm", -0.120, -0.050) { IsPerUnit = true },
        new("penguins", "bill_length_mm", "bill_depth_mm", 0.165, 0.235) { IsPerUnit = true, Given = ["species"] },
        new("sat", "expend", "sat", 1.6, 14.2) { IsPerUnit = true, Given = ["frac"] },
        new("wage", "union", "lwage", 0.036, 0.134) { Given = ["person", "year"], Cluster = "person" },
        new("crime", "lprbarr", "lcrmrte", -0.239, 0.083)
        {
            IsPerUnit = true,
            Given = ["county", "year"],
            Cluster = "county",
        },
        new("beertax", "beertax", "frate", -1.40, 0.12)
        {
            IsPerUnit = true,
            Given = ["state", "year"],
            Cluster = "state",
        },
    ];

    public string[] Given { get; private init; } = [];

    private string? From { get; init; }

    private string? Cluster { get; init; }

    private bool IsPerUnit { get; init; }

    /// <summary>Cloud's estimate and interval, on the textbook's scale.</summary>
    public (double Change, double Low, double High) Measure(PublicData data)
    {
        Table table = data.Read($"studies/{File}.csv");
        var options = new EffectOptions
        {
            From = From,
            Given = [.. Given.Select(name => table[name])],
            Cluster = Cluster is null ? null : table[Cluster],
            Frequency = table.Columns.FirstOrDefault(column => column.Name == Counts),
        };
        EffectResult result = EffectAnalysis.Run(table[X], table[Y], options).Results.Single();
        double units = IsPerUnit ? (double)result.To! - (double)result.From! : 1;
        return (result.Change!.Value / units, result.Low!.Value / units, result.High!.Value / units);
    }
}
