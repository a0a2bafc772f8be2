using Cloud.Core.Models.Conditional;
using Cloud.Core.Numerics;

namespace Cloud.Core.Tests.Numerics;

/// <summary>Each tuned routine against its plain definition, at lengths that leave every kind of remainder.</summary>
public class KernelTests
{
    public static TheoryData<int> Lengths => [1, 3, 4, 7, 130, 256, 257, 1003];

    [Theory]
    [MemberData(nameof(Lengths))]
    public void Sums_and_products_are_the_plain_ones(int length)
    {
        var draw = new Draws(length);
        double[] a = draw.Normal();
        double[] b = draw.Normal();
        Assert.Equal(a.Sum(), Vectors.Sum(a), 1e-10);
        Assert.Equal(a.Zip(b, (u, v) => u * v).Sum(), Vectors.Dot(a, b), 1e-10);
        Assert.Equal(a.Zip(b, (u, v) => u * v), Vectors.Product(a, b));
        Assert.Equal(a.Zip(b, (u, v) => u - v), Vectors.Difference(a, b));
        Assert.Equal(a.Zip(b, (u, v) => u / v), Vectors.Map(a, b, default(Quotient)));
        Assert.Equal(a.Zip(b, (u, v) => (u - v) * (u - v)).Sum(), Vectors.Sum(a, b, default(SquaredDifference)), 1e-10);
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void Tails_and_counted_ranks_are_those_of_a_sort(int length)
    {
        double[] measured = new Draws(length).Normal();
        double[] counted = Array.ConvertAll(measured, value => Math.Round(3 * Math.Abs(value)));
        foreach (
            double[] values in (double[][])
                [
                    measured,
                    counted,
                    [.. measured.OrderDescending()],
                    [.. measured.Concat(measured).Order().Take(length)],
                ]
        )
        {
            double[] sorted = [.. values.Order()];
            int places = length / 50;
            Assert.Equal((sorted[places], sorted[^(places + 1)]), Quantile.Tails(values, places));

            var ranking = Ranking.Of(values);
            double[] repeats = ranking.CountRows(repeats: null);
            Assert.Equal(Quantile.Tails(values, places), Quantile.Tails(ranking.Levels, repeats, places));
            Assert.Equal(sorted.Distinct(), ranking.Levels);
            Assert.Equal(values, ranking.Levels.At(ranking.Ranks));
            Assert.Equal(sorted, Enumerable.Range(0, length).Select(ranking.ValueAt));
        }
    }

    [Fact]
    public void Exp_and_log_have_eleven_digits_over_their_whole_range()
    {
        double[] exponents = [.. Enumerable.Range(-6900, 13801).Select(i => i / 10.0)];
        double[] powers = Array.ConvertAll(exponents, Math.Exp);
        Assert.All(Elementary.Exp(exponents).Zip(powers), pair => Assert.Equal(1, pair.First / pair.Second, 1e-11));
        Assert.All(Elementary.Log(powers).Zip(exponents), pair => Assert.Equal(pair.Second, pair.First, 1e-11));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(64)]
    public void The_power_spectrum_is_that_of_the_plain_transform(int length)
    {
        double[] signal = new Draws(length).Normal();
        double Part(Func<double, double> wave, int bin) =>
            signal.Select((value, step) => value * wave(2 * Math.PI * bin * step / length)).Sum();
        IEnumerable<double> plain = Enumerable
            .Range(0, length / 2)
            .Select(bin => Math.Pow(Part(Math.Cos, bin), 2) + Math.Pow(Part(Math.Sin, bin), 2));
        Assert.Equal(plain, FourierTransform.Power(signal), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void Waves_are_the_cosine_and_the_sine()
    {
        const double Period = 7.3;
        double[] times = [.. Enumerable.Range(-500, 1001).Select(time => (double)time)];
        double[][] waves = Waves.Terms(times, Period);
        bool AreClose(double a, double b) => Math.Abs(a - b) < 1e-10;
        Assert.Equal(times.Select(time => Math.Cos(2 * Math.PI * time / Period)), waves[0], AreClose);
        Assert.Equal(times.Select(time => Math.Sin(2 * Math.PI * time / Period)), waves[1], AreClose);
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void The_gram_matrix_holds_the_weighted_inner_products(int length)
    {
        var draw = new Draws(length);
        double[] weights = Array.ConvertAll(draw.Normal(), Math.Abs);
        foreach (int size in (int[])[8, 1, 3, 4])
        {
            double[][] columns = [.. Enumerable.Range(0, size).Select(_ => draw.Normal())];
            double[] matrix = Gram.Of(columns, weights);
            for (int cell = 0; cell < matrix.Length; cell++)
            {
                double plain = weights
                    .Select((weight, row) => weight * columns[cell / size][row] * columns[cell % size][row])
                    .Sum();
                Assert.Equal(plain, matrix[cell], 1e-9);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void Skipping_zeros_leaves_the_gram_matrix_as_it_is(int length)
    {
        var draw = new Draws(length);
        double[] weights = Array.ConvertAll(draw.Normal(), Math.Abs);
        double[] Filled(double share) => draw.Of(() => draw.Random.Uniform() < share ? draw.Random.Normal() : 0);
        double[][] columns = [.. Enumerable.Range(0, 50).Select(i => Filled(i % 5 == 1 ? 1 : i / 300.0))];

        Assert.Equal(Gram.Of(columns, weights), SparseGram.Of(columns, weights), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void The_radix_sort_sorts(int length)
    {
        double[] values = new Draws(length).Normal();
        foreach (
            Func<double, double> shape in (Func<double, double>[])
                [x => x, x => 1 + (x * 1e-12), Math.Round, x => Math.Pow(x, 101)]
        )
        {
            double[] shaped = [.. values.Select(shape)];
            Assert.Equal(shaped.Order(), RadixSort.Sorted(shaped));
            Assert.Equal(Enumerable.Range(0, length).OrderBy(row => shaped[row]), Sorting.ByValue(shaped));
        }
    }

    [Fact]
    public void Sweeping_fits_and_unfits_and_passes_over_a_repeated_term()
    {
        var draw = new Draws(50);
        double[] a = draw.Normal();
        double[] b = draw.Normal();
        double[] response = [.. a.Zip(b, (u, v) => (2 * u) - v)];
        var matrix = new SweptMatrix(Gram.Of([a, b, a, response], Vectors.Filled(50, 1)), 4);
        Assert.Equal([true, true, false], Enumerable.Range(0, 3).Select(matrix.Include));
        Assert.Equal(2, matrix.Coefficient(0), 1e-9);
        Assert.Equal(-1, matrix.Coefficient(1), 1e-9);
        matrix.Exclude(0);
        matrix.Exclude(1);
        Assert.Equal(Vectors.Dot(response, response), matrix.Unexplained, 1e-9);
    }

    [Fact]
    public void Scratch_arrays_come_back_unless_they_are_kept()
    {
        (double[] lent, double[] kept) = Scratch.Lending(() =>
            (Scratch.Take<double>(1000), Scratch.Keeping(() => Scratch.Take<double>(1000)))
        );
        double[][] again = Scratch.Lending(() => new[] { Scratch.Take<double>(1000), Scratch.Take<double>(1000) });
        Assert.Same(lent, again[0]);
        Assert.NotSame(lent, again[1]);
        Assert.NotSame(kept, again[1]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(12)]
    [InlineData(200)]
    public void A_few_fractions_are_ranked_as_a_sort_would(int count)
    {
        double[] values = [.. Enumerable.Range(0, 1000).Select(row => ((row * 7 % count) - 1) * 0.37), -0.0];
        var ranking = Ranking.Of(values);
        Assert.Equal(values.Distinct().Order(), ranking.Levels);
        Assert.Equal(values, ranking.Levels.At(ranking.Ranks));
        Assert.Equal(ranking.Levels.Select(level => values.Count(value => value == level)), ranking.Counts);
    }

    [Fact]
    public void An_inner_lending_gives_back_only_its_own_arrays()
    {
        static double[] Take() => Scratch.Take<double>(1000);
        double[][] arrays = Scratch.Lending(() => new[] { Take(), Scratch.Lending(Take), Take() });
        Assert.NotSame(arrays[0], arrays[1]);
        Assert.Same(arrays[1], arrays[2]);
    }
}
