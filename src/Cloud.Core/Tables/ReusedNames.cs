using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Notices that files which are read one by one give the same name to different series.</summary>
internal sealed class ReusedNames
{
    private const int MostNamesShown = 5;

    private readonly Dictionary<string, string> _keys = [];

    /// <param name="names">The columns of the next file.</param>
    /// <param name="log">Of that file. It gets the warning.</param>
    public void Check(string[] names, ReadLog log)
    {
        bool IsReused(string name) =>
            log.Series.TryGetValue(name, out SeriesName? series)
            && !_keys.TryAdd(name, series.Key)
            && _keys[name] != series.Key;
        if (Array.FindAll(names, IsReused) is { Length: > 0 } reused)
        {
            const string Advice = "To keep them apart, give all the files to -Path of the command that analyses them.";
            log.Warn($"An earlier file has other series named {Wording.List(reused, MostNamesShown)}. {Advice}");
        }
    }
}
