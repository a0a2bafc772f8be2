namespace Cloud.Core.Reading;

/// <summary>
/// A column is chosen by its name, which leaves out the labels that all series of its metric share. Where a selector
/// would choose otherwise for that, the names must show the labels that it asks about.
/// </summary>
/// <param name="names">Each stands for one column.</param>
/// <param name="patterns">Each stands for any number.</param>
internal sealed class AskedLabels(IReadOnlyList<string> names, IReadOnlyList<string> patterns)
{
    private const string Quantile = "quantile";

    private readonly Lazy<(Selector Selector, bool NamesColumn)[]> _selectors = new(() =>
        [
            .. from text in names.Union(patterns)
            let selector = Selector.Parse(text)
            where selector is not null
            select (selector, names.Contains(text) && !text.StartsWith('{')),
        ]
    );

    public static AskedLabels None { get; } = new([], []);

    /// <param name="family">The metric, or the file that stands for it.</param>
    /// <param name="series">All of that family.</param>
    /// <param name="shown">The labels that their names have anyway.</param>
    public IEnumerable<string> In(string family, SeriesName[] series, string[] shown) =>
        _selectors
            .Value.Where(asked => asked.Selector.IsOfFamily(family) || asked.Selector.IsOfFamily(series[0].Metric))
            .Where(asked => IsMisled(asked.Selector, asked.NamesColumn, series, shown))
            .SelectMany(asked => asked.Selector.Labels);

    private static bool IsMisled(Selector selector, bool namesColumn, SeriesName[] series, string[] shown)
    {
        SeriesName[] misjudged = Array.FindAll(series, one =>
            selector.FitsLabels(one) != selector.FitsLabels(one.Keeping(shown.Contains))
        );
        if (!namesColumn || !misjudged.All(selector.FitsLabels))
        {
            return misjudged.Length > 0;
        }

        // One series that fits, or the pooled mean of a histogram or a summary, takes the selector for its name.
        IEnumerable<SeriesName> plain = misjudged.Where(one => selector.Fits(one) && !one.Labels.ContainsKey(Quantile));
        return plain.DistinctBy(one => one.With(shown)).Count() > 1;
    }
}
