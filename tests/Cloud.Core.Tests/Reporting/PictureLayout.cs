namespace Cloud.Core.Tests.Reporting;

/// <summary>Has a browser measure the texts in pictures.</summary>
internal static class PictureLayout
{
    // Logs each text that leaves its picture or lies on another. Lines of one label may touch.
    private const string LayoutCheck = """
        <script>
        let count = 0;
        for (const svg of document.querySelectorAll('svg')) {
            const frame = svg.getBoundingClientRect();
            const texts = [...svg.querySelectorAll('text')].map(t => [t.textContent, t.getBoundingClientRect()]);
            texts.forEach(([text, a], place) => {
                count++;
                if (a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom)
                    console.error(`FAULT in ${svg.parentNode.id}: ${text} is clipped`);
                for (const [other, b] of texts.slice(0, place))
                    if (a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom)
                        console.error(`FAULT in ${svg.parentNode.id}: ${text} lies on ${other}`);
            });
        }
        console.error(`CHECKED ${count}`);
        </script>
        """;

    public static void Check(IReadOnlyDictionary<string, Measurement[]> cases, DirectoryInfo folder) =>
        Check(cases.Select(named => (named.Key, MeasurementReport.Render(named.Value, ReportFormat.Svg))), folder);

    public static void Check(IEnumerable<(string Name, string Svg)> cases, DirectoryInfo folder)
    {
        IEnumerable<string> pictures = cases.Select(named => $"<div id='{named.Name}'>{named.Svg}</div>");
        (_, string log) = Browser.Open($"<meta charset='utf-8'>{string.Concat(pictures)}{LayoutCheck}", folder);
        Assert.Matches(@"CHECKED \d{3}", log);
        string[] faults = [.. log.Split('\n').Where(line => line.Contains("FAULT"))];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }
}
