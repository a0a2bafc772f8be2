using Cloud.Core;
using Cloud.Core.Verdicts;
using static Cloud.Experiments.DocPage;

namespace Cloud.Experiments;

/// <summary>The tables of docs/evaluation/confidence.md. Every row is judged by a fit that left it out.</summary>
internal static class ValidationTables
{
    private const int HiddenPairs = 400;
    private const int HiddenRows = 2000;

    /// <param name="real">Each judged without its batch.</param>
    public static string RealPairs(Judgement[] real)
    {
        Example[] examples = Array.ConvertAll(real, judged => judged.Example);
        object[] Row(string name, Func<Judgement, bool> holds) => new Tally(real.Where(holds)).Row(name);
        static int Discrete(Judgement judged) => judged.Example.Evidence.DiscreteCount;
        static bool IsArrow(Judgement judged) => judged.Example.BestModel.IsArrow();
        Judgement[] independent = Array.FindAll(real, judged => judged.Verdict == Relation.Independent);
        int rightlyIndependent = independent.Count(judged => judged.Example.Truth == Relation.Independent);
        return Of(
                "Real pairs",
                [
                    Row("**All**", _ => true),
                    .. real.GroupBy(judged => judged.Example.Batch!).Select(batch => new Tally(batch).Row(batch.Key)),
                    Row("Both measured, an arrow", judged => Discrete(judged) == 0 && IsArrow(judged)),
                    Row("Both measured, `Confounded`", judged => Discrete(judged) == 0 && !IsArrow(judged)),
                    Row("One discrete", judged => Discrete(judged) == 1),
                    Row("Both discrete", judged => Discrete(judged) == 2),
                    Row("A confidence under 0.8", judged => judged.Confidence < 0.8),
                    Row("From 0.8 to 0.9", judged => judged.Confidence is >= 0.8 and < 0.9),
                    Row("From 0.9", judged => judged.Confidence >= 0.9),
                    Baseline(
                        examples.Where(example => example.Truth != Relation.Independent),
                        "Baseline, on the dependent pairs: the column with fewer values is the cause"
                    ),
                ]
            )
            + $"\n\n`Independent` is stated for {independent.Length} of these pairs, and is right for {rightlyIndependent}.";
    }

    public static string RealLinks(Judgement[] leftOut)
    {
        Judgement[] real = Array.FindAll(leftOut, judged => judged.Example.IsReal);
        object[] Row(string name, int discrete) =>
            new Tally(real.Where(judged => judged.Example.Evidence.DiscreteCount == discrete)).Row(name);
        return Of(
            "Direct links between tiers",
            [
                new Tally(real).Row("**All**"),
                Row("Both columns measured", 0),
                Row("One discrete", 1),
                Row("Both discrete", 2),
                Baseline(real.Select(judged => judged.Example), "Baseline: the column with fewer values is the cause"),
            ]
        );
    }

    public static string BySource(IEnumerable<Judgement> leftOut) =>
        Of(
            "Left out",
            leftOut.GroupBy(judged => judged.Example.Set).Select(source => new Tally(source).Row(source.Key))
        );

    /// <summary>With the wrong arrows split, and a textbook lagged regression beside each set.</summary>
    public static string Series(Judgement[] leftOut)
    {
        const double LeastBits = 10;
        static Relation ByLaggedRegression(Evidence evidence)
        {
            (double toY, double toX) = (evidence.Precedence.ToY.PastBits, evidence.Precedence.ToX.PastBits);
            bool isOneWay =
                Math.Max(toY, toX) >= Math.Max(LeastBits, Math.Min(toY, toX) / SeriesMeasures.HarmlessReverseShare);
            Relation arrow = toY > toX ? Relation.XCausesY : Relation.YCausesX;
            return isOneWay ? arrow : Relation.Undecided;
        }

        static string Score(IEnumerable<(Relation Verdict, Relation Truth)> cases)
        {
            (Relation Verdict, Relation Truth)[] arrows = [.. cases.Where(one => one.Verdict.IsArrow())];
            int right = arrows.Count(one => one.Verdict == one.Truth);
            int reversed = arrows.Count(one => one.Verdict == one.Truth.Mirror());
            return $"{right} / {reversed} / {arrows.Length - right - reversed}";
        }

        object[] Row(IGrouping<string, Judgement> set) =>
            [
                set.Key,
                set.Count(),
                Score(set.Select(judged => (judged.Verdict, judged.Example.Truth))),
                Percent(new Tally(set).MeanConfidence),
                Score(set.Select(judged => (ByLaggedRegression(judged.Example.Evidence), judged.Example.Truth))),
            ];

        return Table(
            [
                "Left out",
                "Cases",
                "Arrows right / reversed / without a link",
                "Mean confidence, %",
                "Baseline: lagged regression",
            ],
            leftOut.GroupBy(judged => judged.Example.Set).OrderBy(set => !set.Key.Contains(':')).Select(Row)
        );
    }

    /// <summary>New pairs with a hidden cause, by a fit that has seen none with that kind of curve or noise.</summary>
    public static string HiddenCausesByKind(Validation validation)
    {
        Example[] fresh =
        [
            .. Trial
                .Of([.. Enumerable.Range(0, HiddenPairs).Select(seed => HiddenCauses.Pair(seed, HiddenRows))])
                .Select(trial => trial.Example("new")),
        ];
        object[] Row(string kind)
        {
            Calibration fit = validation.Without(example => example.Kinds.Contains(kind));
            Relation[] verdicts =
            [
                .. fresh.Where(example => example.Kinds.Contains(kind)).Select(example => example.Judged(fit).Verdict),
            ];
            return
            [
                kind,
                verdicts.Length,
                Percent(verdicts.Share(verdict => verdict.IsArrow())),
                Percent(verdicts.Share(verdict => verdict == Relation.Confounded)),
            ];
        }

        return Table(
            ["Left out", "Pairs", "Given an arrow, %", "Found, %"],
            fresh.SelectMany(example => example.Kinds).Distinct().Order().Select(Row)
        );
    }

    private static string Of(string title, IEnumerable<object[]> rows) => Table([title, .. Tally.Header], rows);

    private static object[] Baseline(IEnumerable<Example> examples, string name)
    {
        static Relation Guess(Evidence evidence) =>
            evidence.Shapes is var (x, y, _) && x.LogLevels != y.LogLevels
                ? (x.LogLevels < y.LogLevels ? Relation.XCausesY : Relation.YCausesX)
                : Relation.Undecided;
        return new Tally(examples.Select(example => new Judgement(example, Guess(example.Evidence), double.NaN))).Row(
            name
        );
    }
}
