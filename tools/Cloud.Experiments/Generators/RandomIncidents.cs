using Cloud.Core;

namespace Cloud.Experiments;

/// <summary>Generated logs of 50 series, with one fault or with none.</summary>
internal static class RandomIncidents
{
    private const int Series = 50;
    private const int BaselineSteps = 400;
    private const int IncidentSteps = 60;
    private const int WarmUpSteps = 50;
    private const double BystanderJump = 50;

    /// <summary>
    /// A random graph of series with memory, lags and some convex links. The root's mechanism shifts by 3 to 6 of its
    /// deviations. The target is its loudest victim, which moves by more of its own. In every other log, a column
    /// that is linked to nothing jumps much further at the same time.
    /// </summary>
    public static Incident Fault(int seed, int columns = Series, int baselineSteps = BaselineSteps)
    {
        for (int draw = 0; ; draw++)
        {
            var random = new SeededRandom(seed, draw);
            Node[] nodes = [.. Enumerable.Range(0, columns).Select(node => Node.Draw(random, node))];
            int root = random.Integer(1, columns / 2);
            double[][] calm = Simulate(nodes, baselineSteps, seed, root, shift: 0);
            double shift = random.Uniform(3, 6) * Deviation(calm[root]);
            double[][] series = Simulate(nodes, baselineSteps, seed, root, shift);

            double Move(int node) =>
                Math.Abs(series[node][^IncidentSteps..].Average() - calm[node][^IncidentSteps..].Average())
                / Deviation(calm[node]);
            int victim = Enumerable.Range(0, columns).MaxBy(Move);
            if (victim != root)
            {
                for (int step = baselineSteps; step < series[0].Length && seed % 2 == 0; step++)
                {
                    series[0][step] += BystanderJump;
                }

                return Shuffled(series, random, victim, [$"s{root}"]);
            }
        }
    }

    /// <summary>Random walks, slow drifts, trends or daily waves, some with heavy tails.</summary>
    public static Incident NoFault(int seed)
    {
        var random = new SeededRandom(seed);
        double stepsPerDay = new[] { 24, 96, 288 }[random.Integer(0, 2)];
        double[] One(int _)
        {
            (double autocorrelation, double slope, double wave) = (seed % 4) switch
            {
                0 => (1.0, 0.0, 0.0),
                1 => (random.Uniform(0.9, 0.995), 0, 0),
                2 => (random.Uniform(0, 0.8), random.Normal(0, 0.05), 0),
                _ => (random.Uniform(0, 0.8), 0, random.Uniform(2, 20)),
            };
            double phase = random.Uniform(0, 2 * Math.PI);
            bool isSpiky = random.Uniform() < 0.2;
            double drift = 0;
            double At(int step)
            {
                drift =
                    (autocorrelation * drift) + (isSpiky ? Math.Exp(0.7 * random.Normal()) - 1.28 : random.Normal());
                return 100 + drift + (slope * step) + (wave * Math.Sin(phase + (2 * Math.PI * step / stepsPerDay)));
            }

            return [.. Enumerable.Range(0, BaselineSteps + IncidentSteps).Select(At)];
        }

        return Shuffled([.. Enumerable.Range(0, Series).Select(One)], random, target: 0, roots: []);
    }

    /// <summary>
    /// What a regression check sees on a healthy run: a few columns of noise around 0, latencies or rare errors.
    /// </summary>
    public static Incident SmallAndCalm(int seed)
    {
        var random = new SeededRandom(seed);
        int steps = random.Integer(IncidentSteps + 40, BaselineSteps);
        double[] One(int _)
        {
            int kind = random.Integer(0, 2);
            double Value(int step) =>
                kind switch
                {
                    0 => random.Normal(),
                    1 => 50 * Math.Exp(0.5 * random.Normal()),
                    _ => Math.Floor(-0.4 * Math.Log(1 - random.Uniform())),
                };
            return [.. Enumerable.Range(0, steps).Select(Value)];
        }

        Incident calm = Shuffled(
            [.. Enumerable.Range(0, random.Integer(1, 6)).Select(One)],
            random,
            target: 0,
            roots: []
        );
        return seed % 2 == 0 ? calm : calm with { Target = null };
    }

    private static double Deviation(double[] values) =>
        MathNet.Numerics.Statistics.Statistics.StandardDeviation(values);

    private static Incident Shuffled(double[][] series, SeededRandom random, int target, string[] roots)
    {
        Column[] columns = [.. series.Select((values, i) => Column.FromNumbers($"s{i}", values))];
        random.Shuffle<Column>(columns);
        var time = Column.FromNumbers("time", Enumerable.Range(0, series[0].Length).Select(step => (double)step));
        return new Incident(time, columns, time.Count - IncidentSteps, $"s{target}", roots);
    }

    /// <summary>The same seed gives the same noise, so that two runs differ by the fault alone.</summary>
    private static double[][] Simulate(Node[] nodes, int baselineSteps, int seed, int root, double shift)
    {
        var random = new SeededRandom(seed, -1);
        double[][] series = new double[nodes.Length][];
        double[] scales = new double[nodes.Length];
        foreach ((int i, Node node) in nodes.Index())
        {
            double[] values = series[i] = new double[WarmUpSteps + baselineSteps + IncidentSteps];
            for (int step = Node.LongestLag; step < values.Length; step++)
            {
                double input = node.Inputs.Sum(link =>
                    link.Effect(series[link.Parent][step - link.Lag] / scales[link.Parent])
                );
                double fault =
                    i == root && step >= WarmUpSteps + baselineSteps ? shift * (1 - node.Autocorrelation) : 0;
                values[step] =
                    (node.Autocorrelation * values[step - 1]) + input + fault + (node.Noise * random.Normal());
            }

            scales[i] = Deviation(values[..^IncidentSteps]);
        }

        return Array.ConvertAll(series, values => values[WarmUpSteps..]);
    }

    private sealed record Link(int Parent, int Lag, double Gain, double Bend)
    {
        public double Effect(double cause) => Gain * (cause + (Bend * Math.Pow(Math.Clamp(cause, 0, 10), 2)));
    }

    private sealed record Node(double Autocorrelation, double Noise, Link[] Inputs)
    {
        public const int LongestLag = 3;

        /// <summary>Node 0 has no link.</summary>
        public static Node Draw(SeededRandom random, int node)
        {
            Link DrawLink(int _) =>
                new(
                    Parent: random.Integer(Math.Max(1, node - 10), node - 1),
                    Lag: random.Uniform() < 0.5 ? 0 : random.Integer(1, LongestLag),
                    Gain: random.Uniform(0.5, 2) * (random.Uniform() < 0.2 ? -1 : 1),
                    Bend: random.Uniform() < 0.3 ? random.Uniform(0, 0.15) : 0
                );
            int inputs = node < 2 ? 0 : random.Integer(0, 2);
            return new Node(
                random.Uniform(0, 0.8),
                random.Uniform(0.3, 1),
                [.. Enumerable.Range(0, inputs).Select(DrawLink)]
            );
        }
    }
}
