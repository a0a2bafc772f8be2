using Cloud.Core.Codes;
using Cloud.Core.Codes.Densities;
using Cloud.Core.Codes.Kernels;
using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Adaptive.Families;
using Cloud.Core.Models.Classic;
using Cloud.Core.Models.Hidden;
using MathNet.Numerics.Distributions;

namespace Cloud.Core.Tests.Kernels;

/// <summary>The tuned steps of the fits against their plain definitions.</summary>
public class FitKernelTests
{
    private const int Rows = 403;

    [Fact]
    public void Student_noise_has_the_length_weights_and_scores_of_its_density()
    {
        const double Freedom = 3;
        var draw = new Draws(Rows);
        double[] residuals = draw.Normal();
        double[] logScale = draw.Uniform();
        double[] squares = Vectors.Product(residuals, residuals);
        double Nats(int row, double shift, double rise) =>
            -StudentT.PDFLn(shift, Math.Exp(logScale[row] + rise), Freedom, residuals[row]);

        var noise = new StudentNoise(Freedom);
        double[] weights = new double[Rows];
        double[] targets = new double[Rows];
        noise.Weigh(squares, logScale, weights);
        noise.Score(squares, logScale, targets);

        double plain = Enumerable.Range(0, Rows).Sum(row => Nats(row, 0, 0) + StudentT.PDFLn(0, 1, Freedom, 0));
        Assert.Equal(Cost.BitsPerNat * plain, noise.Bits(squares, logScale), 1e-3);
        for (int row = 0; row < Rows; row++)
        {
            // With three degrees of freedom, the information about log s is 1.
            const double Step = 1e-6;
            Assert.Equal((Nats(row, -Step, 0) - Nats(row, Step, 0)) / (2 * Step), weights[row] * residuals[row], 1e-4);
            Assert.Equal((Nats(row, 0, -Step) - Nats(row, 0, Step)) / (2 * Step), targets[row] - logScale[row], 1e-4);
        }
    }

    [Fact]
    public void Clusters_far_apart_have_the_likelihood_of_a_gaussian_each()
    {
        const int Each = 101;
        var draw = new Draws(Each);
        double[] Around(double centre) => Array.ConvertAll(draw.Normal(), value => centre + value);
        (double[] X, double[] Y)[] clusters = [(Around(-50), Around(-50)), (Around(50), Around(50))];
        double Likelihood(double[] values)
        {
            double mean = values.Average();
            double deviation = Math.Sqrt(values.Average(value => Math.Pow(value - mean, 2)));
            return values.Sum(value => Normal.PDFLn(mean, deviation, value));
        }

        var mixture = new ClusterMixture([.. clusters[0].X, .. clusters[1].X], [.. clusters[0].Y, .. clusters[1].Y]);
        double plain = clusters.Sum(cluster => Likelihood(cluster.X) + Likelihood(cluster.Y) + (Each * Math.Log(0.5)));
        Assert.Equal(plain, mixture.Maximise(2), 1e-4);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void Sharing_out_cells_is_sharing_out_each_row(int columnCount)
    {
        const int Points = 12;
        var draw = new Draws(Rows);
        var rows = new BinnedRows([.. Enumerable.Range(0, columnCount).Select(_ => draw.Normal())], mostBins: 6);
        double[] Positive(int length) => [.. Enumerable.Range(0, length).Select(_ => draw.Random.Uniform())];
        double[] chances = Positive(Points);
        double[][] densities = Array.ConvertAll(rows.Columns, bins => Positive(bins.Count * Points));
        double[][] Empty() => Array.ConvertAll(densities, table => new double[table.Length]);

        double[][] plainCounts = Empty();
        double plain = 0;
        for (int row = 0; row < Rows; row++)
        {
            int Cell(int column, int point) => (rows.Columns[column].OfRow[row] * Points) + point;
            double[] joint = [.. chances];
            ForEach(columnCount, Points, (column, point) => joint[point] *= densities[column][Cell(column, point)]);
            double sum = joint.Sum();
            ForEach(columnCount, Points, (column, point) =>
                plainCounts[column][Cell(column, point)] += joint[point] / sum
            );
            plain += Math.Log(sum);
        }

        double[][] counts = Empty();
        Assert.Equal(plain, rows.ShareOut(chances, densities, counts), 1e-7);
        Assert.Equal(plainCounts.SelectMany(c => c), counts.SelectMany(c => c), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Theory]
    [InlineData(5, 60)]
    [InlineData(33, 400)]
    [InlineData(100, 300_000)]
    public void No_shift_is_ruled_out_at_its_own_gain(int size, int rows)
    {
        const int Causes = 7;
        var random = new SeededRandom(1);
        int[] Labels(int count) => [.. Enumerable.Range(0, rows).Select(_ => random.Integer(0, count - 1))];
        var table = ContingencyTable.Count(Labels(Causes), Causes, Labels(size), size);
        int[] histogram = [.. Enumerable.Range(0, size).Select(_ => random.Integer(0, 2 * rows / size))];
        var code = new CountCode(rows);
        var bounds = new ShiftBounds(code, size);
        bounds.Start(table, histogram, leastHeight: 0);

        ForEach(Causes, size, (row, shift) =>
        {
            int[] heights = [.. table.Columns(row).ToArray().Select(y => histogram[(y - shift + size) % size])];
            double gain = heights.Zip(table.Counts(row).ToArray(), (h, c) => code.Weight(h + c) - code.Weight(h)).Sum();
            int current = (shift + 1) % size;
            bounds.FindRivals(row, current, gain);
            Assert.Contains(shift, bounds.Rivals.ToArray());
            Assert.DoesNotContain(current, bounds.Rivals.ToArray());

            bounds.FindRivals(row, current, 100 * (gain + 1));
            Assert.True(bounds.Rivals.IsEmpty);
        });
    }

    [Fact]
    public void A_noise_that_only_the_slow_densities_code_well_can_win_from_behind()
    {
        var draw = new Draws(Rows);
        double[] bell = draw.Normal();
        double[] peaks = draw.Of(() => draw.Random.Normal(draw.Random.Sign(), 0.2));
        double saved = DensityCode.Rough(peaks).Cost.Bits - DensityCode.Of(peaks).Bits;
        CurveFit Totalling(string name, double[] noise, double bits) =>
            new(name, new Cost(bits - DensityCode.Of(noise).Bits, 0), new Curve(noise, noise, noise, value => value));

        Fit winner = NoiseContest.Winner([Totalling("bell", bell, saved - 10), Totalling("peaks", peaks, 0)]);
        Assert.True(saved > 20);
        Assert.Equal("peaks", winner.Family);
        Assert.Equal(0, winner.Cost.Bits, 1e-9);
    }

    private static void ForEach(int firstCount, int secondCount, Action<int, int> step)
    {
        for (int cell = 0; cell < firstCount * secondCount; cell++)
        {
            step(cell / secondCount, cell % secondCount);
        }
    }
}
