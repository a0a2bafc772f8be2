using Cloud.Core.Estimates;
using Cloud.Core.Experiments;

namespace Cloud.Core.Tests.Experiments;

public class ExperimentTests
{
    [Fact]
    public void The_code_of_the_signs_is_that_of_betting_on_each_in_turn()
    {
        bool[] signs = [true, true, false, true, true, true, false, true];
        double wealth = 1;
        int ups = 0;
        for (int seen = 0; seen < signs.Length; seen++)
        {
            double chanceOfUp = (ups + 0.5) / (seen + 1);
            wealth *= 2 * (signs[seen] ? chanceOfUp : 1 - chanceOfUp);
            ups += signs[seen] ? 1 : 0;
            Assert.Equal(Math.Log2(wealth), SignCode.BitsSaved(ups, seen + 1), 1e-9);
        }
    }

    [Theory]
    [InlineData(1, 7)]
    [InlineData(4, 9)]
    [InlineData(20, 12)]
    public void More_results_need_more_rounds(int results, int rounds) =>
        Assert.Equal(rounds, SignCode.LeastRounds(Interval.Alpha / results));

    [Theory]
    [InlineData(7)]
    [InlineData(12)]
    [InlineData(30)]
    [InlineData(300)]
    public void The_exact_chance_that_the_interval_ever_misses_is_under_five_percent(int lastRound)
    {
        var test = new SignTest(lastRound);

        // The chance of each count of positive signs, among the runs whose intervals have all held 0.
        double[] holding = [1];
        for (int rounds = 1; rounds <= lastRound; rounds++)
        {
            double[] last = holding;
            holding = new double[rounds + 1];
            for (int ups = 0; ups <= rounds; ups++)
            {
                double[] sorted = [.. Enumerable.Repeat(-1.0, rounds - ups), .. Enumerable.Repeat(1.0, ups)];
                bool holds = !test.MedianInterval(sorted, Interval.Alpha).ExcludesZero;
                Assert.True(rounds == lastRound || holds == SignCode.BitsSaved(ups, rounds) < Math.Log2(20));
                holding[ups] = holds ? (last.ElementAtOrDefault(ups) + last.ElementAtOrDefault(ups - 1)) / 2 : 0;
            }
        }

        Assert.InRange(1 - holding.Sum(), 0.015, 0.05);
    }

    [Theory]
    [InlineData(30, true)]
    [InlineData(31, false)]
    public void Twenty_two_signs_of_thirty_settle_it_only_in_the_last_round(int lastRound, bool isSettled)
    {
        double[] sorted = [.. Enumerable.Repeat(-1.0, 8), .. Enumerable.Repeat(1.0, 22)];
        Assert.Equal(isSettled, new SignTest(lastRound).MedianInterval(sorted, Interval.Alpha).ExcludesZero);
    }

    [Fact]
    public void Each_round_has_every_combination_once_and_no_place_favours_one()
    {
        var plan = new ExperimentPlan([new("a", [1.0, 2.0]), new("b", ["x", "y", "z"])], seed: 0);
        int[][] orders = [.. Enumerable.Range(1, 6000).Select(plan.OrderOf)];

        Assert.All(orders, order => Assert.Equal(Enumerable.Range(0, 6), order.Order()));
        Assert.All(orders.GroupBy(order => order[0]), same => Assert.InRange(same.Count(), 900, 1100));
        Assert.Equal(6, Enumerable.Range(0, 6).Select(plan.Describe).Distinct().Count());
    }

    [Fact]
    public void A_value_that_stalls_some_trials_is_not_the_same()
    {
        ExperimentResult result = After(30, round => round % 10 == 0 ? 500 : 0.1 * Math.Sin(round));
        Assert.Equal(ChangeVerdict.Unclear, result.Verdict);
        Assert.Contains("On average, y rises by", Assert.Single(result.Warnings));
    }

    [Fact]
    public void One_stall_does_not_keep_a_value_from_being_the_same() =>
        Assert.Equal(ChangeVerdict.Same, After(30, round => round == 3 ? 500 : 0.1 * Math.Sin(round)).Verdict);

    [Fact]
    public void Failures_in_a_third_of_the_trials_are_not_the_same_and_draw_advice()
    {
        ExperimentResult result = After(30, round => round % 3 == 0 ? 1 : 0, before: 0);
        Assert.Equal(ChangeVerdict.Unclear, result.Verdict);
        Assert.Contains(result.Warnings, warning => warning.Contains("In 20 of 30 rounds"));
    }

    private static ExperimentResult After(int rounds, Func<int, double> difference, double before = 100)
    {
        var experiment = new Experiment(new ExperimentPlan([new("x", ["a", "b"])], seed: 0), ["y"], 0.05, rounds);
        for (int round = 1; round <= rounds; round++)
        {
            experiment.AddRound([
                [before],
                [before + difference(round)],
            ]);
        }

        return Assert.Single(experiment.Results);
    }
}
