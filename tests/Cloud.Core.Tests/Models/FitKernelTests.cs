using Cloud.Core.Coding;
using Cloud.Core.Models.Classic;
using Cloud.Core.Numerics;
using Cloud.Core.Tests.Numerics;
using MathNet.Numerics.Distributions;

namespace Cloud.Core.Tests.Models;

/// <summary>The tuned steps of the fits against their plain definitions.</summary>
public class FitKernelTests
{
    private const int Rows = 403;

    [Fact]
    public void Student_noise_has_the_length_weights_and_scores_of_its_density()
    {
        const double DegreesOfFreedom = 3;
        var draw = new Draws(Rows);
        double[] residuals = draw.Normal();
        double[] logScale = draw.Uniform();
        double[] squares = Vectors.Product(residuals, residuals);
        double Nats(int row, double shift, double rise) =>
            -StudentT.PDFLn(shift, Math.Exp(logScale[row] + rise), DegreesOfFreedom, residuals[row]);

        var noise = new StudentNoise(DegreesOfFreedom);
        double[] weights = new double[Rows];
        double[] targets = new double[Rows];
        noise.Weigh(squares, logScale, weights);
        noise.Score(squares, logScale, targets);

        double plain = Enumerable
            .Range(0, Rows)
            .Sum(row => Nats(row, 0, 0) + StudentT.PDFLn(0, 1, DegreesOfFreedom, 0));
        Assert.Equal(Cost.BitsPerNat * plain, noise.Bits(squares, logScale), 1e-3);
        for (int row = 0; row < Rows; row++)
        {
            // With three degrees of freedom, the information about log s is 1.
            const double Step = 1e-6;
            Assert.Equal((Nats(row, -Step, 0) - Nats(row, Step, 0)) / (2 * Step), weights[row] * residuals[row], 1e-4);
            Assert.Equal((Nats(row, 0, -Step) - Nats(row, 0, Step)) / (2 * Step), targets[row] - logScale[row], 1e-4);
        }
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
        var code = new MultinomialCode(rows);
        var bounds = new ShiftBounds(code, size);
        bounds.Start(table, histogram, leastHeight: 0);

        Loops.ForEach(Causes, size, (row, shift) =>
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
}
