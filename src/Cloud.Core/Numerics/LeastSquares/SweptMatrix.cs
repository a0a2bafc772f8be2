namespace Cloud.Core.Numerics;

/// <summary>
/// Least squares by the sweep operator (Goodnight, 1979), which takes a term into the fit or out of it in one step.
/// The matrix holds the inner products of the terms, and last of the response.
/// </summary>
internal sealed class SweptMatrix
{
    /// <summary>A term of which the others leave less than this share adds nothing but rounding error.</summary>
    public const double LeastNewShare = 1e-8;

    private readonly double[] _cells;
    private readonly double[] _squares;
    private readonly bool[] _isIn;
    private readonly int _size;

    public SweptMatrix(double[] cells, int size)
        : this(cells, new double[size], new bool[size])
    {
        for (int i = 0; i < size; i++)
        {
            _squares[i] = cells[(i * size) + i];
        }
    }

    private SweptMatrix(double[] cells, double[] squares, bool[] isIn)
    {
        _cells = cells;
        _squares = squares;
        _isIn = isIn;
        _size = isIn.Length;
    }

    public int TermCount => _size - 1;

    public int IncludedCount { get; private set; }

    /// <summary>The weighted sum of squared residuals.</summary>
    public double Unexplained => _cells[^1];

    public double Coefficient(int term) => _isIn[term] ? _cells[(term * _size) + _size - 1] : 0;

    /// <summary>For a term that is in the fit: the variance of its coefficient, over that of the noise.</summary>
    public double RelativeVariance(int term) => -_cells[(term * _size) + term];

    /// <summary>The same for the covariance of two terms that are in the fit.</summary>
    public double RelativeCovariance(int term, int other) => -_cells[(term * _size) + other];

    /// <summary>For a term that is not in the fit: what the terms in it leave of its sum of squares.</summary>
    public double UnexplainedOf(int term) => _cells[(term * _size) + term];

    public bool Includes(int term) => _isIn[term];

    /// <summary>Solves symmetric equations. An unknown that they leave open is 0.</summary>
    public static double[] Solve(double[] matrix, double[] right)
    {
        int size = right.Length + 1;
        double[] cells = new double[size * size];
        for (int i = 0; i < right.Length; i++)
        {
            Array.Copy(matrix, i * right.Length, cells, i * size, right.Length);
            cells[(i * size) + size - 1] = right[i];
        }

        var system = new SweptMatrix(cells, size);
        int[] unknowns = [.. Enumerable.Range(0, right.Length)];
        Array.ForEach(unknowns, unknown => system.Include(unknown));
        return Array.ConvertAll(unknowns, system.Coefficient);
    }

    /// <summary>Takes a term in, unless it repeats those that are in. Says whether it is in.</summary>
    public bool Include(int term)
    {
        if (!_isIn[term] && _cells[(term * _size) + term] > LeastNewShare * _squares[term])
        {
            Sweep(term);
        }

        return _isIn[term];
    }

    public void Exclude(int term)
    {
        if (_isIn[term])
        {
            Sweep(term);
        }
    }

    /// <summary>A copy for trying out some terms, while the rest stay as they are.</summary>
    [MethodImpl(Compile.HotLoop)]
    public SweptMatrix Part(int[] terms)
    {
        int[] sources = [.. terms, _size - 1];
        int size = sources.Length;
        var part = new SweptMatrix(new double[size * size], new double[size], new bool[size]);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                part._cells[(i * size) + j] = _cells[(sources[i] * _size) + sources[j]];
            }

            part._squares[i] = _squares[sources[i]];
            part._isIn[i] = _isIn[sources[i]];
            part.IncludedCount += part._isIn[i] ? 1 : 0;
        }

        return part;
    }

    [MethodImpl(Compile.HotLoop)]
    private void Sweep(int term)
    {
        Span<double> pivotRow = _cells.AsSpan(term * _size, _size);
        double pivot = pivotRow[term];
        double sign = _isIn[term] ? -1 : 1;
        for (int i = 0; i < _size; i++)
        {
            // The row of a term that shares nothing with this one stays as it is.
            if (i != term && _cells[(i * _size) + term] != 0)
            {
                Span<double> row = _cells.AsSpan(i * _size, _size);
                double factor = row[term] / pivot;
                Vectors.AddScaledInline(row, pivotRow, -factor);
                row[term] = sign * factor;
            }
        }

        for (int j = 0; j < _size; j++)
        {
            pivotRow[j] *= sign / pivot;
        }

        pivotRow[term] = -1 / pivot;
        _isIn[term] = !_isIn[term];
        IncludedCount += _isIn[term] ? 1 : -1;
    }
}
