using System.Runtime.InteropServices;

namespace Cloud.Core.Numerics;

/// <summary>
/// Arithmetic on whole arrays. Sums always use four lanes and never fuse a multiplication with an addition, in
/// hardware or not, so that every machine gives the same last digit.
/// </summary>
internal static class Vectors
{
    public const int Width = 4;

    [ThreadStatic]
    private static double[]? _terms;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector256<double>> Lanes(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(Vector256<double> lanes)
    {
        Vector128<double> halves = lanes.GetLower() + lanes.GetUpper();
        return halves.ToScalar() + halves.GetElement(1);
    }

    /// <summary>An array that the caller fills.</summary>
    public static double[] Blank(int length) => Scratch.Take<double>(length);

    public static double[] Filled(int length, double value)
    {
        double[] values = Blank(length);
        Fill(values, value);
        return values;
    }

    /// <summary>Span's own is many times slower for the hundreds of calls in which .NET profiles it.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static void Fill(Span<double> values, double value)
    {
        Span<Vector256<double>> blocks = Lanes(values);
        foreach (ref Vector256<double> block in blocks)
        {
            block = Vector256.Create(value);
        }

        for (int i = Width * blocks.Length; i < values.Length; i++)
        {
            values[i] = value;
        }
    }

    [MethodImpl(Compile.HotLoop)]
    public static double Sum(Span<double> values)
    {
        Span<Vector256<double>> blocks = Lanes(values);
        Vector256<double> lanes = default;
        foreach (Vector256<double> block in blocks)
        {
            lanes += block;
        }

        double sum = Total(lanes);
        for (int i = Width * blocks.Length; i < values.Length; i++)
        {
            sum += values[i];
        }

        return sum;
    }

    public static double Mean(Span<double> values) => Sum(values) / values.Length;

    [MethodImpl(Compile.HotLoop)]
    public static double Dot(Span<double> a, Span<double> b)
    {
        Span<Vector256<double>> left = Lanes(a);
        Span<Vector256<double>> right = Lanes(b)[..left.Length];
        Vector256<double> even = default;
        Vector256<double> odd = default;
        int block = 0;
        for (; block + 1 < left.Length; block += 2)
        {
            even += left[block] * right[block];
            odd += left[block + 1] * right[block + 1];
        }

        double sum = Total(even + odd);
        for (int i = Width * block; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>target += factor × source.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static void AddScaled(Span<double> target, Span<double> source, double factor) =>
        AddScaledInline(target, source, factor);

    /// <summary>The same within another hot loop, for rows so short that a call would take as long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaledInline(Span<double> target, Span<double> source, double factor)
    {
        Span<Vector256<double>> sums = Lanes(target);
        Span<Vector256<double>> terms = Lanes(source)[..sums.Length];
        var factors = Vector256.Create(factor);
        for (int block = 0; block < sums.Length; block++)
        {
            sums[block] += terms[block] * factors;
        }

        for (int i = Width * sums.Length; i < target.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }

    [MethodImpl(Compile.HotLoop)]
    public static void Multiply(Span<double> a, Span<double> b, Span<double> product)
    {
        Span<Vector256<double>> products = Lanes(product);
        Span<Vector256<double>> left = Lanes(a)[..products.Length];
        Span<Vector256<double>> right = Lanes(b)[..products.Length];
        for (int block = 0; block < products.Length; block++)
        {
            products[block] = left[block] * right[block];
        }

        for (int i = Width * products.Length; i < product.Length; i++)
        {
            product[i] = a[i] * b[i];
        }
    }

    public static double[] Product(double[] a, double[] b)
    {
        double[] product = Blank(a.Length);
        Multiply(a, b, product);
        return product;
    }

    public static double[] Difference(double[] a, double[] b)
    {
        double[] difference = Copy(a);
        AddScaled(difference, b, -1);
        return difference;
    }

    /// <summary>Each value less the one before it.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static double[] Steps(double[] values)
    {
        double[] steps = new double[Math.Max(0, values.Length - 1)];
        for (int i = 0; i < steps.Length; i++)
        {
            steps[i] = values[i + 1] - values[i];
        }

        return steps;
    }

    [MethodImpl(Compile.HotLoop)]
    public static int CountNaN(ReadOnlySpan<double> values)
    {
        int count = 0;
        foreach (double value in values)
        {
            count += double.IsNaN(value) ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(Compile.HotLoop)]
    public static double[] Copy(ReadOnlySpan<double> values)
    {
        double[] copy = Blank(values.Length);
        values.CopyTo(copy);
        return copy;
    }

    /// <summary>A formula of each value.</summary>
    public static double[] Map<TFormula>(double[] values, TFormula formula)
        where TFormula : struct, IFormula => Map(values, values, formula);

    /// <summary>A formula of each two values.</summary>
    public static double[] Map<TFormula>(double[] a, double[] b, TFormula formula)
        where TFormula : struct, IFormula
    {
        double[] result = Blank(a.Length);
        Map(a, b, result, formula);
        return result;
    }

    /// <summary>The sum of a formula of each two values.</summary>
    public static double Sum<TFormula>(Span<double> a, Span<double> b, TFormula formula)
        where TFormula : struct, IFormula
    {
        Span<double> terms = Terms(a.Length);
        Map(a, b, terms, formula);
        return Sum(terms);
    }

    /// <summary>The result may be one of the arguments.</summary>
    public static void Map<TFormula>(Span<double> a, Span<double> b, Span<double> result, TFormula formula)
        where TFormula : struct, IFormula
    {
        MapBlocks(a, b, result, formula);
        int done = result.Length - (result.Length % Width);
        if (done < result.Length)
        {
            double[] left = Padded(a[done..result.Length]);
            MapBlocks(left, Padded(b[done..result.Length]), left, formula);
            left.AsSpan(0, result.Length - done).CopyTo(result[done..]);
        }
    }

    /// <summary>
    /// The only place where a formula is compiled, since that takes longer than a fit on a first call.
    /// </summary>
    [MethodImpl(Compile.HotLoop)]
    private static void MapBlocks<TFormula>(Span<double> a, Span<double> b, Span<double> result, TFormula formula)
        where TFormula : struct, IFormula
    {
        Span<Vector256<double>> results = Lanes(result);
        Span<Vector256<double>> left = Lanes(a)[..results.Length];
        Span<Vector256<double>> right = Lanes(b)[..results.Length];
        for (int block = 0; block < results.Length; block++)
        {
            results[block] = formula.Of(left[block], right[block]);
        }
    }

    /// <summary>Fewer than four values, with the last repeated.</summary>
    private static double[] Padded(Span<double> values) =>
        [values[0], values[Math.Min(1, values.Length - 1)], values[^1], values[^1]];

    private static Span<double> Terms(int length)
    {
        if (_terms is null || _terms.Length < length)
        {
            _terms = new double[length];
        }

        return _terms.AsSpan(0, length);
    }
}
