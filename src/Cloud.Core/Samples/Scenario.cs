namespace Cloud.Core;

/// <summary>A generator of synthetic rows with a known answer: the paper's experiments 1 and 2.</summary>
public enum Scenario
{
    /// <summary>Two unrelated columns of ten levels.</summary>
    DiscreteIndependent,

    /// <summary>The two digits of a hidden number.</summary>
    DiscreteConfounded,

    /// <summary>Y = f(X) + E modulo 10.</summary>
    DiscreteXCausesY,

    /// <summary>X = f(Y) + E modulo 10.</summary>
    DiscreteYCausesX,

    /// <summary>A Gaussian X and an unrelated Y of ten levels.</summary>
    MixedIndependent,

    /// <summary>The noisy sine of a hidden number, and its first digit.</summary>
    MixedConfounded,

    /// <summary>Y is a step function of X plus -1, 0 or 1, modulo 10.</summary>
    MixedXCausesY,

    /// <summary>X = 2Y + 3 sin Y + E modulo 20.</summary>
    MixedYCausesX,

    /// <summary>Two unrelated Gaussian columns.</summary>
    ContinuousIndependent,

    /// <summary>A noisy ellipse, traced by a hidden angle.</summary>
    ContinuousConfounded,

    /// <summary>Y is a staircase in X plus Gaussian noise, modulo 20.</summary>
    ContinuousXCausesY,

    /// <summary>X is a staircase in Y plus Gaussian noise, modulo 20.</summary>
    ContinuousYCausesX,

    /// <summary>Experiment 2: Y = f(X) + E on integers, with no modulus.</summary>
    NonCyclicDiscrete,

    /// <summary>Experiment 2: Y is a step function of X plus -1, 0 or 1.</summary>
    NonCyclicMixed,

    /// <summary>Experiment 2: Y = aX + b sin 2πX + E.</summary>
    NonCyclicLinear,

    /// <summary>Experiment 2: Y = aX³ + b sin 2πX + E.</summary>
    NonCyclicCubic,
}
