namespace Cloud.Benchmarks;

/// <summary>One measured figure against its target.</summary>
internal sealed record Ratio(
    string Name,
    double Value,
    double Target,
    string From,
    bool AtLeast = false,
    string Unit = "×"
)
{
    public bool Holds => AtLeast ? Value >= Target : Value <= Target;

    public object[] Cells =>
        [
            Name,
            $"{Value.ToString(Value < 20 ? "0.00" : "N0", null)}{Unit}{(Holds ? "" : " **missed**")}",
            $"{(AtLeast ? "≥" : "≤")} {Target:#,0.#}{Unit}",
            From,
        ];

    public static Ratio OfTimes(string name, double seconds, double baseline, double target, bool atLeast = false) =>
        new(name, seconds / baseline, target, $"{Time(seconds)} / {Time(baseline)}", atLeast);

    public static Ratio OfMemory(string name, double bytes, double megabytes, string from = "peak working set") =>
        new(name, bytes / 1e6, megabytes, from, Unit: " MB");

    public static string Time(double seconds) => seconds < 0.1 ? $"{seconds * 1000:0.0} ms" : $"{seconds:0.00} s";
}
