using System.Globalization;
using Cloud.Core;
using Cloud.Core.Estimates;

namespace Cloud.Experiments;

/// <summary>How near Measure-CloudEffect comes to known effects, and how often its intervals hold them.</summary>
internal static class EffectAccuracy
{
    private const int TrialsPerKind = 500;

    public static void Generated(DocPage page)
    {
        IEnumerable<object[]> rows = RandomEffects.Kinds.Select(
            (kind, stream) =>
            {
                (Miss Own, Miss Plain)[] trials = Trials.Run(TrialsPerKind, seed =>
                {
                    KnownEffect known = kind.Value(new SeededRandom(seed, stream));
                    EffectResult result = known.Measure();
                    EffectResult plain = (
                        known with
                        {
                            Options = known.Options with { Given = null, Cluster = null, Time = null, Weight = null },
                        }
                    ).Measure();
                    return (Miss.Of(result, known.Truth(result)), Miss.Of(plain, known.Truth(plain)));
                });
                double error = Math.Sqrt(trials.Average(trial => trial.Own.Error * trial.Own.Error));
                return new object[]
                {
                    kind.Key,
                    DocPage.Percent(trials.Share(trial => trial.Own.IsCovered)),
                    $"{trials.Average(trial => trial.Own.HalfWidth) / error:0.0}",
                    DocPage.Percent(trials.Share(trial => trial.Plain.IsCovered)),
                };
            }
        );
        page.Write(
            "generated effects",
            DocPage.Table(
                ["Kind", "Intervals that hold the truth, %", "Half-width over the error", "Without options, %"],
                rows
            )
        );
    }

    public static void Real(DocPage page, PublicData data)
    {
        string[][] cases = data.Labels("effects/cases.csv");
        (string Set, Miss Own, Miss Plain)[] misses = Trials.Run(cases.Length, i =>
        {
            Table table = data.Read($"effects/{cases[i][0]}");
            (Column x, Column y) = (table["x"], table["y"]);
            double[] known = Array.ConvertAll(cases[i][2..], text => double.Parse(text, CultureInfo.InvariantCulture));
            Miss MissWith(Column[] given) =>
                Miss.Of(
                    new KnownEffect(x, y, new() { Given = given }, _ => known[0]).Measure(),
                    known[0],
                    unit: known[1]
                );
            return (cases[i][1], MissWith([.. table.Columns.Except([x, y])]), MissWith([]));
        });

        object[] Row(string name, Miss[] own) =>
            [
                name,
                own.Length,
                $"{own.Average(miss => miss.Error):0.000#}",
                own.Count(miss => miss.IsCovered),
                $"{own.Average(miss => miss.HalfWidth):0.000}",
            ];
        object[][] rows =
        [
            .. misses.GroupBy(miss => miss.Set).Select(set => Row($"`{set.Key}`", [.. set.Select(miss => miss.Own)])),
            Row("All", [.. misses.Select(miss => miss.Own)]),
            Row("Baseline: the difference of the means", [.. misses.Select(miss => miss.Plain)]),
        ];
        page.Write(
            "effects",
            DocPage.Table(["Set", "Tables", "Mean error", "Intervals that hold the truth", "Mean half-width"], rows)
        );
        Textbooks(page, data);
    }

    private static void Textbooks(DocPage page, PublicData data)
    {
        IEnumerable<object[]> rows = TextbookEffect.All.Select(study =>
        {
            (double change, double low, double high) = study.Measure(data);
            return new object[]
            {
                $"`{study.File}`",
                string.Join(", ", study.Given.Select(name => $"`{name}`")),
                $"{Quantities.Number(change)} ({Quantities.Number(low)} to {Quantities.Number(high)})",
                $"{Quantities.Number(study.Low, digits: 4)} to {Quantities.Number(study.High, digits: 4)}",
                $"{(high - low) / (study.High - study.Low):0.00}",
            };
        });
        page.Write(
            "textbook effects",
            DocPage.Table(["Table", "Held fixed", "Cloud", "Least squares", "Ratio of the widths"], rows)
        );
    }

    /// <summary>How far an estimate is from the truth, and whether its interval reaches there.</summary>
    private sealed record Miss(double Error, bool IsCovered, double HalfWidth)
    {
        public static Miss Of(EffectResult result, double truth, double unit = 1) =>
            new(
                Math.Abs(result.Change!.Value - truth) / unit,
                result.Low <= truth && truth <= result.High,
                (result.High - result.Low)!.Value / 2 / unit
            );
    }
}
