namespace Cloud.Core.Verdicts;

/// <summary>
/// The features of each setting. After a change to one, refit the weights with build.ps1 -Task Calibrate.
/// </summary>
internal static class FeatureLists
{
    public static Feature[] For(Setting setting) =>
        setting switch
        {
            Setting.Pair => PairFeatures.All,
            Setting.Table => TableFeatures.All,
            _ => SeriesFeatures.All,
        };
}
