namespace Cloud.Core.Samples;

/// <summary>The generators of Kobayashi, Miyaguchi and Matsushima, sections 6.1 and 6.2.</summary>
internal sealed class PaperGenerators(SeededRandom random, int count)
{
    private const int Levels = 10;

    public Sample Generate(Scenario scenario) =>
        scenario switch
        {
            Scenario.DiscreteIndependent => new(Categorical(Levels), Categorical(Levels), Relation.Independent),
            Scenario.DiscreteConfounded => HiddenNumber(c => Math.Floor(c / 10), c => c % 10),
            Scenario.DiscreteXCausesY => DiscreteArrow(Levels),
            Scenario.DiscreteYCausesX => DiscreteArrow(Levels).Mirror(),
            Scenario.MixedIndependent => new(Draw(() => random.Normal()), Categorical(Levels), Relation.Independent),
            Scenario.MixedConfounded => HiddenSine(random.Uniform(2, 4)),
            Scenario.MixedXCausesY => CorrelatedSteps(),
            Scenario.MixedYCausesX => Arrow(Categorical(random.Integer(2, 8)), y =>
                    Wrap((2 * y) + (3 * Math.Sin(y)) + random.Normal(), 20)
                )
                .Mirror(),
            Scenario.ContinuousIndependent => new(
                Draw(() => random.Normal()),
                Draw(() => random.Normal()),
                Relation.Independent
            ),
            Scenario.ContinuousConfounded => Ellipse(),
            Scenario.ContinuousXCausesY => Staircase(),
            Scenario.ContinuousYCausesX => Staircase().Mirror(),
            Scenario.NonCyclicDiscrete => DiscreteArrow(int.MaxValue),
            Scenario.NonCyclicMixed => Steps(Draw(() => random.Normal(0, 10)), 1, 24, y => y),
            Scenario.NonCyclicLinear => Wave(1),
            Scenario.NonCyclicCubic => Wave(3),
            _ => throw new ArgumentOutOfRangeException(nameof(scenario)),
        };

    private static Sample Arrow(double[] x, Func<double, double> effect) =>
        new(x, [.. x.Select(effect)], Relation.XCausesY);

    private static double Wrap(double value, double period) => value - (period * Math.Floor(value / period));

    private static Func<double, int> Intervals(double[] x, int parts)
    {
        double low = x.Min(),
            range = x.Max() - low;
        return value => range == 0 ? 0 : Math.Min(parts - 1, (int)((value - low) / range * parts));
    }

    private static double Correlation(double[] x, double[] y)
    {
        double xMean = x.Average(),
            yMean = y.Average();
        return x.Zip(y, (a, b) => (a - xMean) * (b - yMean)).Sum()
            / Math.Sqrt(x.Sum(a => (a - xMean) * (a - xMean)) * y.Sum(b => (b - yMean) * (b - yMean)));
    }

    private double[] Draw(Func<double> value) => [.. Enumerable.Range(0, count).Select(_ => value())];

    /// <summary>The paper does not say how it draws a categorical distribution. Weights from U(0, 1) reproduce its table 1.</summary>
    private double[] Categorical(int levels)
    {
        double total = 0;
        double[] cumulative = [.. Enumerable.Range(0, levels).Select(_ => total += random.Uniform())];
        return Draw(() => Array.BinarySearch(cumulative, random.Uniform() * total) is int at && at < 0 ? ~at : at);
    }

    private double[] ThreeClusters() =>
        Draw(() =>
            random.Uniform() switch
            {
                < 0.6 => random.Normal(-5, 2),
                < 0.8 => random.Normal(0, 1),
                _ => random.Normal(5, 2),
            }
        );

    private int[] NonConstantFunction(int size, int low, int high)
    {
        int[] values;
        do
        {
            values = [.. Enumerable.Range(0, size).Select(_ => random.Integer(low, high))];
        } while (values.All(value => value == values[0]));
        return values;
    }

    private Sample HiddenNumber(Func<double, double> x, Func<double, double> y)
    {
        double[] hidden = Categorical(100);
        return new([.. hidden.Select(x)], [.. hidden.Select(y)], Relation.Confounded);
    }

    private Sample HiddenSine(double amplitude) =>
        HiddenNumber(c => (amplitude * Math.Sin(c)) + random.Normal(0, 0.1), c => Math.Floor(c / 10));

    private Sample DiscreteArrow(int modulus)
    {
        double[] x = Categorical(Levels),
            noise = Categorical(Levels);
        int[] f = NonConstantFunction(Levels, 0, Levels - 1);
        return new(x, [.. x.Zip(noise, (cause, e) => (f[(int)cause] + e) % modulus)], Relation.XCausesY);
    }

    private Sample Steps(double[] x, int low, int high, Func<double, double> finish)
    {
        int[] f = NonConstantFunction(random.Integer(2, 4), low, high);
        Func<double, int> interval = Intervals(x, f.Length);
        return Arrow(x, value => finish(f[interval(value)] + random.Integer(-1, 1)));
    }

    /// <summary>Redrawn until the correlation is above 0.2, which fewer than three rows cannot show.</summary>
    private Sample CorrelatedSteps()
    {
        Sample sample;
        do
        {
            sample = Steps(ThreeClusters(), 0, 10, y => Wrap(y, 10));
        } while (count > 2 && !(Correlation(sample.X.Values, sample.Y.Values) > 0.2));
        return sample;
    }

    private Sample Ellipse()
    {
        double e = random.Uniform(0.5, 0.9),
            a = random.Integer(1, 3),
            turn = random.Uniform(Math.PI / 4, Math.PI / 3);
        double[] angles = Draw(() => random.Uniform(0, 2 * Math.PI));
        double[] Coordinate(Func<double, double> project) =>
            [
                .. angles.Select(angle =>
                    (a * (1 - (e * e)) / (1 + (e * Math.Cos(angle))) * project(angle + turn))
                    + random.Normal(0, 0.1 * a)
                ),
            ];
        return new(Coordinate(Math.Cos), Coordinate(Math.Sin), Relation.Confounded);
    }

    private Sample Staircase()
    {
        double[] x = ThreeClusters();
        Func<double, int> interval = Intervals(x, random.Integer(2, 4));
        double a = random.Uniform(4, 7),
            b = random.Uniform(1, 5);
        return Arrow(x, value => Wrap((a * interval(value)) + b + random.Normal(), 20));
    }

    private Sample Wave(int power)
    {
        double a = random.Sign() * random.Uniform(0.5, 2),
            b = random.Sign() * random.Uniform(0.5, 2);
        return Arrow(ThreeClusters(), x =>
            (a * Math.Pow(x, power)) + (b * Math.Sin(2 * Math.PI * x)) + random.Normal()
        );
    }
}
