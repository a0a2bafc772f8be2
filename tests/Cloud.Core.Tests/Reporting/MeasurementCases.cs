using Cloud.Core.Effects;
using Cloud.Core.Tables;

namespace Cloud.Core.Tests.Reporting;

/// <summary>Measurements with made-up numbers, for reports to draw.</summary>
internal static class MeasurementCases
{
    public const string Script = "<script>alert(1)</script>";

    public static readonly string[] HardNames =
    [
        Script,
        "\"q\" 'a' --> &lt; \\N\\ | a_{b}\n\u001b]<img src=x onerror=f()>\ud800",
        new string('W', 300),
        new string('m', 70),
        string.Concat(Enumerable.Repeat("応答時間", 30)),
        """http_request_duration_seconds_bucket{job="shop",handler="/api/v2/checkout/confirm",le="0.25"}""",
    ];

    public static EffectResult Deploy { get; } =
        Moved(
            new EffectResult
            {
                X = "deploy",
                From = 0.0,
                To = 1.0,
                Column = "elapsed",
                Statistic = "Mean",
                Unit = "ms",
                Given = ["rps", "label"],
                Robustness = 0.234,
                RowCount = 12_000,
                DroppedRowCount = 7,
                Summary =
                    "elapsed rises by 54 (41 to 67), or 19%, as deploy goes from 0 to 1, with rps and label held fixed.",
                Warnings = ["Adjusting reverses the sign."],
            },
            before: 285,
            change: 54,
            halfWidth: 13
        );

    public static EffectResult Failures { get; } =
        Moved(
            Deploy with
            {
                Column = "status",
                Statistic = "Share",
                Category = "500",
                Unit = null,
            },
            0.02,
            0.031,
            0.012
        );

    public static EffectResult Missing { get; } =
        Deploy with
        {
            After = null,
            Change = null,
            Low = null,
            High = null,
            RelativeChange = null,
            Robustness = null,
            Verdict = ChangeVerdict.Missing,
        };

    public static EffectResult Dose { get; } = Curved(Deploy with { X = "load" }, 10, 90, ValueKind.Number);

    public static Dictionary<string, Measurement[]> ByName { get; } =
        new()
        {
            ["lone"] = [Deploy],
            ["dose"] = [Dose],
            ["share"] = [Curved(Failures, 0.001, 0.009, ValueKind.Duration)],
            ["dates"] =
            [
                Curved(Deploy, 1.7e9, 1.7e9 + 4e5, ValueKind.Date),
                Curved(Deploy, 1.7e9, 1.7e9 + 4e7, ValueKind.Date),
            ],
            ["missing"] = [Missing with { Before = null }],
            ["quiet"] =
            [
                Moved(Deploy, 285, 2, 13),
                Curved(Moved(Deploy, 285, 0, 0) with { Verdict = ChangeVerdict.Same }, 1, 2, ValueKind.Number),
            ],
            ["mixed"] =
            [
                Deploy,
                Moved(Deploy with { Column = "bytes", Unit = "B", Statistic = "P95" }, 4e9, -1e9, 2e8),
                Moved(Deploy with { Column = "retries", Unit = null }, 0, 0.4, 0.1),
                Failures,
                Missing with
                {
                    Column = "queue",
                },
                Deploy with
                {
                    Column = "idle",
                    Low = double.NegativeInfinity,
                    High = double.PositiveInfinity,
                    Verdict = ChangeVerdict.Unclear,
                },
            ],
            ["huge"] = [Curved(Moved(Deploy, 1.2345e14, -3.21e12, 1e12), 1e12, 1e12 + 50, ValueKind.Number)],
            ["tiny"] = [Curved(Moved(Deploy, 0.00031, -0.000125, 0.00002), -0.00045, -0.0001, ValueKind.Number)],
            ["hostile"] = [.. HardNames.Select(Named)],
            ["one hostile"] = [Named(HardNames[2])],
            ["hundreds"] =
            [
                .. Enumerable
                    .Range(0, 300)
                    .Select(host => Moved(Deploy with { Group = $"web{host}" }, 285, (host % 37) - 12, 9)),
            ],
        };

    public static EffectResult Moved(EffectResult effect, double before, double change, double halfWidth) =>
        effect with
        {
            Before = before,
            After = before + change,
            Change = change,
            Low = change - halfWidth,
            High = change + halfWidth,
            RelativeChange = before == 0 ? null : change / Math.Abs(before),
            Verdict =
                Math.Abs(change) <= halfWidth ? ChangeVerdict.Unclear
                : change > 0 ? ChangeVerdict.Higher
                : ChangeVerdict.Lower,
        };

    /// <summary>A parabola through the two values, which reaches a quarter of their distance beyond each.</summary>
    private static EffectResult Curved(EffectResult effect, double from, double to, ValueKind kind)
    {
        double[] steps = [.. Enumerable.Range(-5, 31).Select(step => step / 20.0)];
        double[] level = [.. steps.Select(step => effect.Before!.Value + (effect.Change!.Value * step * step))];
        double halfWidth = (effect.High - effect.Low)!.Value / 2;
        object Typed(double x) =>
            kind switch
            {
                ValueKind.Date => DateTime.UnixEpoch.AddSeconds(x),
                ValueKind.Duration => TimeSpan.FromSeconds(x),
                _ => x,
            };

        return effect with
        {
            From = Typed(from),
            To = Typed(to),
            Curve = new EffectCurve(
                [.. steps.Select(step => from + (step * (to - from)))],
                level,
                [.. level.Select(value => value - halfWidth)],
                [.. level.Select(value => value + halfWidth)],
                from,
                to,
                kind
            ),
        };
    }

    private static EffectResult Named(string name) =>
        Dose with
        {
            X = name,
            Column = name + "2",
            Group = name,
            To = name,
            Given = [name],
            Summary = $"{name} rises.",
            Warnings = [name],
        };
}
