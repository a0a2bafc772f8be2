namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// Maximum likelihood, by Newton's method, for log P(level j given x) = log π(j) + f(x) · position(j) - normaliser,
/// with f in one basis. The data is a table of cells of the cause by levels of the effect. The coefficients are log π,
/// then those of each f.
/// </summary>
internal sealed class LogLinearModel
{
    /// <summary>
    /// A weak prior, which keeps the coefficients finite when the cause separates the effects. Not fitted to data.
    /// </summary>
    private const double Ridge = 1e-4;

    // When the fit stops: a limit on work, and two tolerances.
    private const int MostIterations = 30;
    private const double ShortestStep = 1e-4;
    private const double LeastGainNats = 0.01;

    /// <summary>
    /// The logit of a level has a term for its log π, and one for each function that the cell touches.
    /// </summary>
    private const int Terms = 1 + BandedSystem.Width;

    private readonly ContingencyTable _table;
    private readonly int[] _firstFunctions;
    private readonly double[,] _functions;
    private readonly double[]? _positions;
    private readonly int _levels;
    private readonly int _coefficientsPerFunction;
    private readonly int _size;

    // The gradient and the negated Hessian at the coefficients last evaluated.
    private readonly double[] _gradient;
    private readonly double[] _curvature;

    // For the cell in hand: the coefficient and the feature of each term, level by level, and what follows from them.
    private readonly int[] _indices;
    private readonly double[] _features;
    private readonly double[] _logits;
    private readonly double[] _meanFeatures;

    public LogLinearModel(ContingencyTable table, Basis basis, double[]? positions)
    {
        _table = table;
        _firstFunctions = basis.First;
        _functions = basis.Values();
        _positions = positions;
        _levels = table.ColumnCount;
        _coefficientsPerFunction = basis.Size + BandedSystem.Width - 1;
        _size = _levels + (FunctionCount * _coefficientsPerFunction);

        _gradient = new double[_size];
        _curvature = new double[_size * _size];
        _indices = new int[_levels * Terms];
        _features = new double[_levels * Terms];
        _logits = new double[_levels];
        _meanFeatures = new double[_size];
    }

    /// <summary>Ordered levels share one f. Each category but the first has its own.</summary>
    public int FunctionCount => _positions is null ? _levels - 1 : 1;

    /// <summary>The greatest log-likelihood, by Newton's method with step halving.</summary>
    public double Maximise()
    {
        double[] coefficients = new double[_size];
        double likelihood = Evaluate(coefficients);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            (double[] tried, double next) = NewtonStep(coefficients, likelihood);
            if (!(next > likelihood + LeastGainNats))
            {
                return next > likelihood ? next : likelihood;
            }

            coefficients = tried;
            likelihood = next;
        }

        return likelihood;
    }

    /// <summary>Halves the step until it does no harm or is too short to matter.</summary>
    private (double[] Coefficients, double Likelihood) NewtonStep(double[] from, double likelihood)
    {
        double[] step = SweptMatrix.Solve(_curvature, _gradient);
        for (double length = 1; ; length /= 2)
        {
            double[] tried = [.. from];
            Vectors.AddScaled(tried, step, length);
            double next = Evaluate(tried);
            if (next >= likelihood || length / 2 <= ShortestStep)
            {
                return (tried, next);
            }
        }
    }

    /// <summary>Returns the log-likelihood with the prior, and sets its gradient and curvature.</summary>
    private double Evaluate(double[] coefficients)
    {
        double likelihood = StartFromPrior(coefficients);
        for (int cell = 0; cell < _table.RowCount; cell++)
        {
            SetLogits(cell, coefficients);
            double normaliser = LogSumOfExponentials(_logits);
            ReadOnlySpan<int> levels = _table.Columns(cell);
            ReadOnlySpan<int> counts = _table.Counts(cell);
            double rows = 0;
            for (int i = 0; i < levels.Length; i++)
            {
                likelihood += counts[i] * (_logits[levels[i]] - normaliser);
                rows += counts[i];
                AddObservedFeatures(levels[i], counts[i]);
            }

            AddExpectedProducts(rows, normaliser);
            SubtractMeanFeatures(rows);
        }

        return likelihood;
    }

    private double StartFromPrior(double[] coefficients)
    {
        double logPrior = 0;
        Array.Clear(_curvature);
        for (int i = 0; i < _size; i++)
        {
            _gradient[i] = -Ridge * coefficients[i];
            _curvature[(i * _size) + i] = Ridge;
            logPrior -= Ridge / 2 * coefficients[i] * coefficients[i];
        }

        return logPrior;
    }

    private void SetLogits(int cell, double[] coefficients)
    {
        for (int level = 0; level < _levels; level++)
        {
            SetTerms(cell, level);
            double logit = 0;
            for (int term = level * Terms; term < (level + 1) * Terms; term++)
            {
                logit += coefficients[_indices[term]] * _features[term];
            }

            _logits[level] = logit;
        }
    }

    private void SetTerms(int cell, int level)
    {
        int interceptTerm = level * Terms;
        _indices[interceptTerm] = level;
        _features[interceptTerm] = 1;

        // The first category is the baseline, so its factor is 0.
        double factor = _positions?[level] ?? Math.Min(level, 1);
        int function = _positions is null ? Math.Max(0, level - 1) : 0;
        int firstIndex = _levels + (function * _coefficientsPerFunction) + _firstFunctions[cell];
        for (int i = 0; i < BandedSystem.Width; i++)
        {
            int term = interceptTerm + 1 + i;
            _indices[term] = firstIndex + i;
            _features[term] = factor * _functions[cell, i];
        }
    }

    private static double LogSumOfExponentials(double[] logits)
    {
        double top = logits.Max();
        return top + Math.Log(logits.Sum(logit => Math.Exp(logit - top)));
    }

    private void AddObservedFeatures(int level, int count)
    {
        for (int term = level * Terms; term < (level + 1) * Terms; term++)
        {
            _gradient[_indices[term]] += count * _features[term];
        }
    }

    /// <summary>Adds rows × E[φ φᵀ] to the curvature, for the features φ, and sets their mean E[φ].</summary>
    private void AddExpectedProducts(double rows, double normaliser)
    {
        Array.Clear(_meanFeatures);
        for (int level = 0; level < _levels; level++)
        {
            double chance = Math.Exp(_logits[level] - normaliser);
            ReadOnlySpan<int> indices = _indices.AsSpan(level * Terms, Terms);
            ReadOnlySpan<double> features = _features.AsSpan(level * Terms, Terms);
            for (int i = 0; i < Terms; i++)
            {
                _meanFeatures[indices[i]] += chance * features[i];
                Span<double> curvatureRow = _curvature.AsSpan(indices[i] * _size, _size);
                for (int j = 0; j < Terms; j++)
                {
                    curvatureRow[indices[j]] += rows * chance * features[i] * features[j];
                }
            }
        }
    }

    /// <summary>Takes rows × E[φ] from the gradient, and rows × E[φ] E[φ]ᵀ from the curvature.</summary>
    private void SubtractMeanFeatures(double rows)
    {
        double[] mean = _meanFeatures;
        for (int i = 0; i < mean.Length; i++)
        {
            _gradient[i] -= rows * mean[i];
            if (mean[i] == 0)
            {
                continue;
            }

            Span<double> curvatureRow = _curvature.AsSpan(i * _size, _size);
            for (int j = 0; j < mean.Length; j++)
            {
                curvatureRow[j] -= rows * mean[i] * mean[j];
            }
        }
    }
}
