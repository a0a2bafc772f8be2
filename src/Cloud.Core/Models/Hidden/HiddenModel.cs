namespace Cloud.Core.Models.Hidden;

/// <summary>
/// A nonlinear one-factor model, p(x₁, x₂, ...) = Σ p(z) Π p(xᵢ - fᵢ(z)), where the hidden cause z has a smooth density
/// on a grid. Fitted by EM, with <see cref="Momentum"/>.
/// </summary>
internal sealed class HiddenModel
{
    /// <summary>
    /// The terms of the cause's log density. Two only fix its place and scale, and are not paid for. Not fitted to
    /// data.
    /// </summary>
    private const int DensityTerms = 4;
    private const int FreeDensityTerms = 2;

    /// <summary>The most that one step changes the log density at a point.</summary>
    private const double LongestDensityStep = 2;
    private const double LeastLogChance = -30;

    /// <summary>Keeps a row that no point of the grid explains from having a density of 0.</summary>
    private const double LeastDensity = 1e-280;

    private readonly HiddenGrid _grid;
    private readonly BinnedRows _rows;
    private readonly float[][] _densities;
    private readonly float[][] _counts;
    private double[] _logChances;

    public HiddenModel(BinnedRows rows, HiddenGrid grid)
    {
        _grid = grid;
        _rows = rows;
        _logChances = Normalised(Array.ConvertAll(grid.Places, place => -Math.Pow(HiddenGrid.Reach * place, 2) / 2));
        Effects = Array.ConvertAll(rows.Columns, bins => new HiddenEffect(bins, grid));
        _densities = Array.ConvertAll(Effects, effect => effect.Table.Densities);
        _counts = Array.ConvertAll(Effects, effect => effect.Table.Counts);
    }

    public HiddenEffect[] Effects { get; }

    /// <summary>The length of the binned rows at the last step, without that of the parameters.</summary>
    public double DataBits { get; private set; } = double.PositiveInfinity;

    public int Parameters => DensityTerms - FreeDensityTerms + Effects.Sum(effect => effect.Parameters);

    public int Rows => _rows.Count;

    /// <summary>Starts from a guess at the cause, as a standard normal value for each row.</summary>
    public void StartFrom(double[] guess, int terms)
    {
        // A guess is made from the columns, so it would leave one of them no noise, and EM would never give it any. Not
        // fitted to data.
        const double LeastStartingNoise = 0.1;
        int[] points = _grid.PointsOf(guess);
        foreach (HiddenEffect effect in Effects)
        {
            effect.Tabulate();
            effect.Table.Count(effect.Bins.OfRow, points);
            effect.Maximise(terms, termBits: 0);
            double least = LeastStartingNoise * effect.Bins.Variance;
            effect.Noise = [effect.Noise[0] with { Variance = Math.Max(least, effect.NoiseVariance) }];
        }
    }

    /// <summary>Starts from a fit on another grid.</summary>
    public void StartFrom(HiddenModel coarse)
    {
        _logChances = Normalised(_grid.Resample(coarse._logChances));
        for (int column = 0; column < Effects.Length; column++)
        {
            Effects[column].Curve = _grid.Resample(coarse.Effects[column].Curve);
            Effects[column].Noise = coarse.Effects[column].Noise;
        }
    }

    /// <summary>
    /// Takes EM steps until one saves fewer than so many bits. Slow progress is no reason to give up on a fit that is
    /// behind: EM often crosses a plateau and then wins.
    /// </summary>
    public void Improve(int mostSteps, int mostTerms, double termBits, double leastGain)
    {
        var momentum = new Momentum();
        for (int step = 1; ; step++)
        {
            double before = DataBits;
            Expect();
            foreach (HiddenEffect effect in Effects)
            {
                effect.Maximise(mostTerms, termBits);
            }

            FitDensity();
            double saved = before - DataBits;
            if (step == mostSteps || (step > 2 && Math.Abs(saved) < leastGain))
            {
                return;
            }

            MoveTo(momentum.Ahead(Position(), saved));
        }
    }

    /// <summary>The expectation step: shares each row out among the points of the grid.</summary>
    public void Expect()
    {
        foreach (HiddenEffect effect in Effects)
        {
            effect.Tabulate();
        }

        DataBits = -Cost.BitsPerNat * _rows.ShareOut(Elementary.Exp(_logChances), _densities, _counts);
    }

    /// <summary>The length of some columns' exact values.</summary>
    public double ExactBits(double[][] columns)
    {
        double[] densities = Vectors.Filled(columns[0].Length, LeastDensity);
        double[] joint = Vectors.Blank(densities.Length);
        double[] own = Vectors.Blank(densities.Length);
        for (int point = 0; point < _grid.Size; point++)
        {
            Effects[0].DensitiesAt(point, columns[0], joint);
            for (int column = 1; column < columns.Length; column++)
            {
                Effects[column].DensitiesAt(point, columns[column], own);
                Vectors.Multiply(joint, own, joint);
            }

            Vectors.AddScaled(densities, joint, Math.Exp(_logChances[point]));
        }

        Elementary.LogInPlace(densities);
        return -Cost.BitsPerNat * Vectors.Sum(densities);
    }

    /// <summary>All parameters in one vector, on scales where any value is allowed.</summary>
    private double[] Position()
    {
        double[] position = new double[_grid.Size + Effects.Sum(effect => effect.PositionLength)];
        _logChances.CopyTo(position, 0);
        int start = _grid.Size;
        foreach (HiddenEffect effect in Effects)
        {
            effect.WritePosition(position.AsSpan(start));
            start += effect.PositionLength;
        }

        return position;
    }

    private void MoveTo(double[] position)
    {
        _logChances = Normalised(position[.._grid.Size]);
        int start = _grid.Size;
        foreach (HiddenEffect effect in Effects)
        {
            effect.MoveTo(position.AsSpan(start));
            start += effect.PositionLength;
        }
    }

    /// <summary>Shifts them, in place, so that the chances add up to 1.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static double[] Normalised(double[] logChances)
    {
        double top = double.NegativeInfinity;
        foreach (double logChance in logChances)
        {
            top = logChance > top ? logChance : top;
        }

        for (int point = 0; point < logChances.Length; point++)
        {
            logChances[point] = Math.Max(LeastLogChance, logChances[point] - top);
        }

        double logSum = Math.Log(Vectors.Sum(Elementary.Exp(logChances)));
        for (int point = 0; point < logChances.Length; point++)
        {
            logChances[point] -= logSum;
        }

        return logChances;
    }

    /// <summary>One Newton step of a Poisson regression of the rows at each point.</summary>
    [MethodImpl(Compile.HotLoop)]
    private void FitDensity()
    {
        double[] rowsAtPoints = Effects[0].RowsAtPoints;
        double[] expected = Elementary.Exp(_logChances);
        double[] targets = new double[_grid.Size];
        for (int point = 0; point < targets.Length; point++)
        {
            expected[point] *= Rows;
            targets[point] =
                _logChances[point] + Math.Min(LongestDensityStep, (rowsAtPoints[point] / expected[point]) - 1);

            // A little weight everywhere keeps the curve from swinging up where there are no rows.
            expected[point] += 0.1;
        }

        _logChances = Normalised(_grid.Fit(targets, expected, DensityTerms, termBits: 0).Curve);
    }
}
