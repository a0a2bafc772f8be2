using Cloud.Core.Verdicts;

namespace Cloud.Experiments;

/// <summary>Fits the confidence on real and generated data together, and writes its weights and its page.</summary>
internal static class CalibrationFit
{
    /// <summary>The generated pairs used here have seeds below this; the accuracy page uses later ones.</summary>
    public const int GeneratedPairs = 4000;

    // What one pair counts for, beside a generated one. Chosen with all the sets in view: real pairs matter most,
    // and the public simulations keep the clear cases clear.
    private const double RealWeight = 30;
    private const double TuebingenWeight = 15;
    private const double SimulatedWeight = 8;

    private const string ShuffledSet = "real pairs, shuffled";

    public static void Run(string root, PublicData data, string[] parts)
    {
        if (!data.IsPresent("calibration"))
        {
            return;
        }

        var page = new DocPage(root, "confidence.md");
        Calibration Fit(Setting setting, string part, Func<DocPage, PublicData, Calibration> fit) =>
            parts.Length == 0 || parts.Contains(part, StringComparer.OrdinalIgnoreCase)
                ? fit(page, data)
                : Calibration.Fitted(setting);
        Calibration[] fits =
        [
            Fit(Setting.Pair, "Pairs", FitPairs),
            Fit(Setting.Table, "Tables", FitTables),
            Fit(Setting.Series, "Series", FitSeries),
        ];
        WeightFiles.Write(root, fits);
        page.Write(
            "thresholds",
            DocPage.Table(
                ["Lone pairs", "Links in a table, or with `-Given`", "With `-Time`"],
                [fits.Select(fit => (object)$"{fit.Threshold:0.00}")]
            )
        );
    }

    private static Calibration FitPairs(DocPage page, PublicData data)
    {
        static IEnumerable<Example> Of(IEnumerable<KnownPair> pairs, string? source, double weight = 1) =>
            Trial.Of([.. pairs], weight).Select(trial => trial.Example(source ?? trial.Known.Name));
        KnownPair[] real = data.RealPairs();
        var validation = new Validation([
            .. Of(real, source: null, RealWeight).Select(example => example with { IsReal = true }),
            .. Of(TrainingSets.Shuffled(real), ShuffledSet).Select(example => example with { Batch = null }),
            .. Of(data.Pairs("Tuebingen"), "Tübingen", TuebingenWeight),
            .. Of(data.LightTunnel(), "light tunnel"),
            .. PublicData.SimulatedSets.SelectMany(set => Of(data.Pairs(set), set, SimulatedWeight)),
            .. Of(Enumerable.Range(0, GeneratedPairs).Select(Mechanisms.Pair), "mixed mechanisms"),
            .. TrainingSets.RoughPairs().Select(trial => trial.Example(trial.Known.Name)),
        ]);
        page.Write("real pairs", ValidationTables.RealPairs(validation.ByBatch()));
        page.Write("pairs", ValidationTables.BySource(validation.BySource(example => example.Batch is null)));
        page.Write("hidden kinds", ValidationTables.HiddenCausesByKind(validation));
        page.Write("pair weights", WeightTable(validation.OnAll));
        return validation.OnAll;
    }

    private static Calibration FitTables(DocPage page, PublicData data)
    {
        var validation = new Validation(TrainingSets.Tables(data));
        Judgement[] leftOut = validation.BySource();
        page.Write("real tables", ValidationTables.RealLinks(leftOut));
        page.Write("tables", ValidationTables.BySource(leftOut.Where(judged => !judged.Example.IsReal)));
        return validation.OnAll;
    }

    private static Calibration FitSeries(DocPage page, PublicData data)
    {
        var validation = new Validation(TrainingSets.Series(data));
        page.Write("series", ValidationTables.Series(validation.BySource()));
        return validation.OnAll;
    }

    private static string WeightTable(Calibration fit) =>
        DocPage.Table(
            ["For", "Feature", "Weight"],
            fit.Features.Zip(fit.Weights, (feature, weight) =>
                new object[] { feature.Model, feature.Description, $"{weight:0.00}" }
            )
        );
}
