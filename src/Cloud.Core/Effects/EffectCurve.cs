namespace Cloud.Core.Effects;

/// <summary>The adjusted statistic along a measured X, with its pointwise 95% band.</summary>
/// <param name="X">Ascending. Dates are in seconds since 1970, and durations in seconds.</param>
/// <param name="Level">The statistic at each.</param>
/// <param name="Low">The lower edge of the band.</param>
/// <param name="High">Its upper edge.</param>
/// <param name="From">Where the result's first value lies among <paramref name="X"/>.</param>
/// <param name="To">Where its second lies.</param>
/// <param name="XKind">What the numbers of <paramref name="X"/> stand for.</param>
internal sealed record EffectCurve(
    double[] X,
    double[] Level,
    double[] Low,
    double[] High,
    double From,
    double To,
    ValueKind XKind
)
{
    /// <summary>Null if the text is absent or damaged.</summary>
    public static EffectCurve? Parse(string? text) =>
        StoredJson.Read<EffectCurve>(text) is { IsWhole: true } curve ? curve : null;

    private bool IsWhole =>
        X is { Length: > 1 } && Array.TrueForAll([Level, Low, High], row => row?.Length == X.Length);

    public string Serialise() => StoredJson.Write(this);
}
