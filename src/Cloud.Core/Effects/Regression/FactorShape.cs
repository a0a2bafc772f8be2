namespace Cloud.Core.Effects;

internal enum FactorShape
{
    /// <summary>The value itself.</summary>
    Line,

    /// <summary>max(0, value - knot).</summary>
    Hinge,

    /// <summary>max(0, knot - value).</summary>
    FallingHinge,

    /// <summary>1 beyond the knot, and 0 up to it.</summary>
    Step,

    /// <summary>1 at one level, and 0 at the others.</summary>
    Indicator,
}
