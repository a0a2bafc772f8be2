namespace Cloud.Core.Coding;

/// <summary>
/// A Gaussian mixture, p(x) = Σ w N(x; μ, σ²), fitted by EM (Dempster, Laird and Rubin, 1977), with the number of
/// components that gives the shortest code. EM runs on <see cref="ValueGroups"/>; the length is that of the exact
/// values.
/// </summary>
internal static class GaussianMixture
{
    // The largest mixture, and the rows that each component needs. Chosen on the generated and the public pairs.
    private const int MostComponents = 8;
    private const int RowsPerComponent = 15;

    /// <summary>A weight, a mean and a variance.</summary>
    private const int ParametersPerComponent = 3;

    /// <summary>
    /// The search ends after this many sizes in a row fail to shorten the code. Chosen on the generated and the public
    /// pairs.
    /// </summary>
    private const int MostFailures = 2;

    /// <summary>
    /// The least variance of a component, as a share of the squared spread. Chosen on the generated and the public
    /// pairs.
    /// </summary>
    private const double LeastVariance = 1e-6;

    /// <summary>
    /// How many least variances widen a component with no rows. It fades with the square of the rows. Chosen on the
    /// generated and the public pairs.
    /// </summary>
    private const double SmallComponentWidening = 1000;

    // A split gives a narrow and a wide half, each shifted by a share of the deviation. Chosen on the generated and the
    // public pairs.
    private const double SplitShift = 0.2;
    private const double NarrowVarianceFactor = 0.3;
    private const double WideVarianceFactor = 1.6;

    // Limits on the work of EM, for a trial start and for a whole fit. Chosen on the generated and the public pairs.
    private const int TrialSteps = 4;
    private const int MostSteps = 25;
    private const double LeastGainInNats = 0.05;

    /// <summary>Exponents stop here, since arithmetic on numbers near underflow is very slow.</summary>
    private const double FarthestNats = 600;

    public static Cost Of(double[] sorted)
    {
        var groups = new ValueGroups(sorted);
        GaussianComponent[] components = BestFit(groups);
        if (components.Length == 0)
        {
            return Cost.Infinite;
        }

        double[] densities = Vectors.Filled(sorted.Length, 0);
        foreach (GaussianComponent fitted in components)
        {
            GaussianComponent component = groups.InOwnUnits(fitted);
            var gaussian = new PlusGaussian(
                component.Peak(sorted.Length),
                component.Mean,
                component.Variance,
                FarthestNats
            );
            Vectors.Map(densities, sorted, densities, gaussian);
        }

        Elementary.LogInPlace(densities);
        return new Cost(-Cost.BitsPerNat * Vectors.Sum(densities), Complexity(components.Length, sorted.Length));
    }

    private static double Complexity(int count, int rows)
    {
        // The weights add up to 1, so the last is free.
        int parameters = (ParametersPerComponent * count) - 1;
        return Cost.Parameters(parameters, rows) + IntegerCode.Bits(count - 1);
    }

    /// <summary>The two or more components that give the shortest code, or none if no fit is possible.</summary>
    private static GaussianComponent[] BestFit(ValueGroups groups)
    {
        int mostComponents = Math.Min(MostComponents, groups.Rows / RowsPerComponent);
        GaussianComponent[] components = Widen(groups.Blocks(1));
        GaussianComponent[] best = [];
        double shortest = double.PositiveInfinity;
        int failures = 0;
        for (int count = 2; count <= mostComponents && failures < MostFailures; count++)
        {
            components = BetterStart(groups, components);
            double logLikelihood = Improve(groups, components, MostSteps);
            double bits = (-Cost.BitsPerNat * logLikelihood) + Complexity(count, groups.Rows);
            if (bits < shortest)
            {
                shortest = bits;
                best = components;
                failures = 0;
            }
            else
            {
                failures++;
            }
        }

        return best;
    }

    /// <summary>
    /// Tries two starts for one more component: equal blocks of the rows, and the last fit with its broadest split.
    /// </summary>
    private static GaussianComponent[] BetterStart(ValueGroups groups, GaussianComponent[] lastFit)
    {
        GaussianComponent[] blocks = Widen(groups.Blocks(lastFit.Length + 1));
        GaussianComponent[] split = SplitBroadest(lastFit);
        double blocksLikelihood = Improve(groups, blocks, TrialSteps);
        double splitLikelihood = Improve(groups, split, TrialSteps);
        return blocksLikelihood > splitLikelihood ? blocks : split;
    }

    private static GaussianComponent[] SplitBroadest(GaussianComponent[] components)
    {
        double Breadth(int k) => components[k].Count * Math.Sqrt(components[k].Variance);
        int at = 0;
        for (int k = 1; k < components.Length; k++)
        {
            at = Breadth(k) > Breadth(at) ? k : at;
        }

        GaussianComponent broadest = components[at];
        double shift = SplitShift * Math.Sqrt(broadest.Variance);
        var split = new GaussianComponent[components.Length + 1];
        Array.Copy(components, split, components.Length);
        split[at] = new GaussianComponent(
            broadest.Count / 2,
            broadest.Mean - shift,
            broadest.Variance * NarrowVarianceFactor
        );
        split[^1] = new GaussianComponent(
            broadest.Count / 2,
            broadest.Mean + shift,
            broadest.Variance * WideVarianceFactor
        );
        return split;
    }

    /// <summary>Widens the components in place, and those of few rows most.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static GaussianComponent[] Widen(GaussianComponent[] components)
    {
        foreach (ref GaussianComponent component in components.AsSpan())
        {
            double widening = 1 + (SmallComponentWidening / ((component.Count * component.Count) + 1));
            component = component.Widened(LeastVariance * widening);
        }

        return components;
    }

    /// <summary>EM steps in place. Returns the bound on the log-likelihood before the last.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static double Improve(ValueGroups groups, GaussianComponent[] components, int steps)
    {
        double bound = double.NegativeInfinity;
        for (int step = 0; step < steps; step++)
        {
            double next = groups.ShareOut(components);
            Widen(components);
            if (!(next > bound + LeastGainInNats))
            {
                return next;
            }

            bound = next;
        }

        return bound;
    }
}
