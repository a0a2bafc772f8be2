using static Cloud.Core.Numerics.Elementary;

namespace Cloud.Core.Models.Conditional;

/// <summary>The terms of one parent, at some rows. One fit makes them and then lets them go.</summary>
internal sealed class ParentTerms
{
    // The most terms of a curve, of a scale and of a parent's contrasts, and how many are tried at first. Chosen on the
    // generated and the public tables.
    private const int LongestCurve = 20;
    private const int CurveTermsTried = 5;
    private const int LongestScaleCurve = 6;
    private const int ScaleTermsTried = 2;
    private const int MostContrasts = 4;
    private const int MostCategoryContrasts = 8;

    /// <summary>
    /// In quartile ranges. Beyond this, powers of a value would be fitted to a few rows. Chosen on the generated and
    /// the public tables.
    /// </summary>
    private const double FarOut = 50;

    /// <summary>
    /// The place of the cube in a curve. The line and the square come first, and harmonics fill the rest.
    /// </summary>
    private const int CubePlace = 4;

    private readonly ParentColumn _column;
    private readonly RowSet _rows;
    private readonly int _lag;
    private readonly List<double[]> _harmonics = [];
    private readonly NestedTerms _valueCurve;
    private readonly NestedTerms _scoreCurve;
    private readonly NestedTerms _indicators;
    private double[]? _states;

    public ParentTerms(ParentColumn column, RowSet rows, int lag)
    {
        _column = column;
        _rows = rows;
        _lag = lag;
        int length = Math.Min(LongestCurve, column.CurveLength);
        _valueCurve = new NestedTerms(length, place => CurveTerm(place, onScores: false));
        _scoreCurve = new NestedTerms(length, place => CurveTerm(place, onScores: true));
        _indicators = new NestedTerms(column.StateSizes.Length, Indicator);
    }

    /// <summary>For the location of a child: a curve, and a free value for each state.</summary>
    public IEnumerable<NestedTerms> Location(bool onScores, bool isNuisance)
    {
        NestedTerms curve = Curve(onScores);
        yield return new NestedTerms(curve.Length, place => curve[place])
        {
            Start = 1,
            Tried = CurveTermsTried,
            IsNuisance = isNuisance,
        };
        yield return new NestedTerms(_indicators.Length, state => _indicators[state])
        {
            Start = _column.Present.IsText ? _indicators.Length : 0,
            IsNuisance = isNuisance,
        };
    }

    /// <summary>
    /// For the logarithm of a child's noise. Scores are bounded, so a far-out value cannot send it to extremes.
    /// </summary>
    public IEnumerable<NestedTerms> Scale(int rowsPerTerm, double nameBits)
    {
        yield return new NestedTerms(Math.Min(LongestScaleCurve, _scoreCurve.Length), place => _scoreCurve[place])
        {
            Tried = ScaleTermsTried,
            NameBits = nameBits,
        };

        int[] large = [.. Enumerable.Range(0, _indicators.Length).Where(i => _column.StateSizes[i] >= rowsPerTerm)];
        yield return new NestedTerms(large.Length, i => _indicators[large[i]]) { NameBits = nameBits };
    }

    /// <summary>
    /// The few terms that go into products with another parent. For categories, all of them are tried.
    /// </summary>
    public NestedTerms Contrasts(bool onScores)
    {
        if (_column.Present.IsText)
        {
            return new NestedTerms(Math.Min(MostCategoryContrasts, _indicators.Length), state => _indicators[state]);
        }

        NestedTerms curve = Curve(onScores);
        return new NestedTerms(Math.Min(MostContrasts, curve.Length), place => curve[place]) { Tried = 1 };
    }

    /// <summary>The line, then ever finer curves.</summary>
    public IEnumerable<double[]> CurveTerms =>
        Enumerable.Range(0, _valueCurve.Length).Select(place => _valueCurve[place]);

    /// <summary>An indicator for each category, point mass or absence.</summary>
    public IEnumerable<double[]> StateTerms =>
        Enumerable.Range(0, _indicators.Length).Select(state => _indicators[state]);

    /// <summary>The change since the step before. It says what is new in a series that drifts.</summary>
    public double[] Change(bool onScores)
    {
        double[] before = _rows.Take(onScores ? _column.Scores : _column.Values, _lag + 1);
        return Vectors.Difference(Curve(onScores)[0], before);
    }

    private NestedTerms Curve(bool onScores) => onScores ? _scoreCurve : _valueCurve;

    private double[] CurveTerm(int place, bool onScores) =>
        place switch
        {
            0 => _rows.Take(onScores ? _column.Scores : _column.Values, _lag),
            1 => Vectors.Map(Curve(onScores)[0], default(Square)),
            CubePlace => Vectors.Map(Curve(onScores)[0], default(Cube)),
            < CubePlace => Harmonic(place - 1),
            _ => Harmonic(place - 2),
        };

    /// <summary>cos(k π s), by the recurrence cos(k a) = 2 cos(a) cos((k - 1) a) - cos((k - 2) a).</summary>
    private double[] Harmonic(int k)
    {
        if (_harmonics.Count == 0)
        {
            _harmonics.Add(Vectors.Filled(_rows.Count, 1));
            _harmonics.Add(_rows.Take(_column.Cosine, _lag));
        }

        while (_harmonics.Count <= k)
        {
            double[] next = Vectors.Product(_harmonics[1], _harmonics[^1]);
            Vectors.Map(next, _harmonics[^2], next, default(TwiceLess));
            _harmonics.Add(next);
        }

        return _harmonics[k];
    }

    private double[] Indicator(int state)
    {
        _states ??= _rows.Take(_column.States, _lag);
        return Vectors.Map(_states, new IsEqualTo(state + 1));
    }

    private readonly struct Square : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> a, Vector256<double> b)
        {
            Vector256<double> near = Clamp(a, -FarOut, FarOut);
            return near * near;
        }
    }

    private readonly struct Cube : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> a, Vector256<double> b)
        {
            Vector256<double> near = Clamp(a, -FarOut, FarOut);
            return near * near * near;
        }
    }

    private readonly struct TwiceLess : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> a, Vector256<double> b) => a + a - b;
    }

    private readonly struct IsEqualTo(double value) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> a, Vector256<double> b) =>
            Vector256.Equals(a, All(value)) & All(1);
    }
}
