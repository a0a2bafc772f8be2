using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>The metrics and tags that k6 has of its own, as its reference lists them.</summary>
internal static class K6Names
{
    public const string Requests = "http_reqs";
    public const string DroppedIterations = "dropped_iterations";
    public const string Checks = "checks";
    public const string Users = "vus";
    public const string Status = "status";

    /// <summary>The column of the CSV with a script's own tags, as a=1&amp;b=2.</summary>
    public const string ExtraTags = "extra_tags";

    /// <summary>The property of the JSON that says Point in each sample.</summary>
    public const string LineType = "type";

    /// <summary>What the JSON has before the name of each tag.</summary>
    public const string TagPrefix = "data.tags.";

    /// <summary>Each of these has one sample for a unit of work. The first that a test has is the finest.</summary>
    public static readonly string[] Work = Words(
        "http_req_duration grpc_req_duration browser_http_req_duration ws_connecting iteration_duration"
    );

    /// <summary>The tags that say what was run, and not how it ended.</summary>
    public static readonly string[] Keys = Words("name check scenario group");

    private static readonly string[] Throughputs = Words(
        "http_reqs iterations ws_sessions ws_msgs_sent ws_msgs_received "
            + "grpc_streams grpc_streams_msgs_sent grpc_streams_msgs_received"
    );
    private static readonly string[] OtherCounters = Words(
        "dropped_iterations data_sent data_received browser_data_sent browser_data_received"
    );
    private static readonly string[] Rates = Words("checks http_req_failed browser_http_req_failed");
    private static readonly string[] Gauges = Words("vus vus_max");
    private static readonly string[] OtherTrends = Words(
        "group_duration http_req_blocked http_req_connecting http_req_tls_handshaking http_req_sending "
            + "http_req_waiting http_req_receiving ws_ping ws_session_duration browser_web_vital_cls "
            + "browser_web_vital_fcp browser_web_vital_fid browser_web_vital_inp browser_web_vital_lcp "
            + "browser_web_vital_ttfb"
    );
    private static readonly string[] Tags = Words(
        "check error error_code expected_response group ip iter method name ocsp_status proto scenario service "
            + "status subproto tls_version url vu extra_tags metadata"
    );

    /// <summary>Unstated for a script's own metric.</summary>
    public static SampleKind KindOf(string metric) =>
        Throughputs.Contains(metric) || OtherCounters.Contains(metric) ? SampleKind.Counter
        : Rates.Contains(metric) ? SampleKind.Rate
        : Gauges.Contains(metric) ? SampleKind.Gauge
        : Work.Contains(metric) || OtherTrends.Contains(metric) ? SampleKind.Trend
        : SampleKind.Unstated;

    public static bool IsBuiltIn(string metric) => KindOf(metric) != SampleKind.Unstated;

    /// <summary>It counts work that got done.</summary>
    public static bool IsThroughput(string metric) => Throughputs.Contains(metric);

    public static bool IsTag(string column) =>
        Tags.Contains(column) || column.StartsWith("data.", StringComparison.Ordinal);

    /// <summary>A tag's name as a script has it.</summary>
    public static string TagOf(string column) =>
        column.StartsWith(TagPrefix, StringComparison.Ordinal) ? column[TagPrefix.Length..] : column;

    private static string[] Words(string text) => text.Split(' ');
}
