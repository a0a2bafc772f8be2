namespace Cloud.Core.Reading;

/// <summary>The formats of text, in the order in which they are tried. What none recognises is a plain table.</summary>
internal static class FormatList
{
    private static readonly Format[] All =
    [
        Hyperfine.Format,
        DotNetJson.Format,
        DotNetMarkdown.Format,
        GoBenchmarks.Format,
        Prometheus.Format,
        CloudWatch.Format,
        AzureMonitor.Format,
        ErrorReply.Format,
        JsonRows.Format,
        Sadf.Format,
        W3cLog.Format,
        AccessLog.Format,
        Influx.Format,
        Nmon.Format,
        Iostat.Format,
        Vmstat.Format,
        Free.Format,
        Top.Format,
        Sar.Format,
    ];

    public static Format Recognise(string start, ReadOptions options)
    {
        bool IsAllowed(Format format) =>
            (options.ForComparison || !format.IsForComparison)
            && options.HeaderRow is null
            && (options.Delimiter is null || options.Delimiter == format.Delimiter);
        return Array.Find(All, format => IsAllowed(format) && format.Recognises(start)) ?? PlainTable.With(options);
    }
}
