namespace Cloud.Core.Reading;

/// <summary>The columns of BenchmarkDotNet's two CSV files. Its Markdown and JSON are read into the same.</summary>
internal static class DotNetHeader
{
    // Of *-report.csv.
    public const string Namespace = "Namespace";
    public const string Type = "Type";
    public const string Method = "Method";
    public const string Job = "Job";
    public const string Mean = "Mean";

    /// <summary>The first of a job's settings. No other tool has such a column.</summary>
    public const string FirstSetting = "AnalyzeLaunchVariance";

    // Of *-measurements.csv.
    public const string TargetNamespace = "Target_Namespace";
    public const string TargetType = "Target_Type";
    public const string TargetMethod = "Target_Method";
    public const string JobDisplay = "Job_Display";
    public const string Parameters = "Params";
    public const string Mode = "Measurement_IterationMode";
    public const string Stage = "Measurement_IterationStage";
    public const string Launch = "Measurement_LaunchIndex";
    public const string Iteration = "Measurement_IterationIndex";
    public const string Nanoseconds = "Measurement_Nanoseconds";
    public const string Operations = "Measurement_Operations";

    /// <summary>The columns that describe a job, as of version 0.15.</summary>
    public static IReadOnlySet<string> JobColumns { get; } =
        new HashSet<string>(
            """
            Job AnalyzeLaunchVariance EvaluateOverhead MaxAbsoluteError MaxRelativeError MinInvokeCount
            MinIterationTime OutlierMode Affinity EnvironmentVariables Jit LargeAddressAware Platform PowerPlanMode
            Runtime AllowVeryLargeObjects Concurrent CpuGroups Force HeapAffinitizeMask HeapCount NoAffinitize RetainVm
            Server Arguments BuildConfiguration Clock EngineFactory NuGetReferences Toolchain IsMutator InvocationCount
            IterationCount IterationTime LaunchCount MaxIterationCount MaxWarmupIterationCount MemoryRandomization
            MinIterationCount MinWarmupIterationCount RunStrategy UnrollFactor WarmupCount
            """.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        );

    public static bool IsReport(string[] names) => names.Contains(Method) && names.Contains(FirstSetting);

    public static bool IsMeasurements(string[] names) =>
        names.Contains(TargetMethod) && names.Contains(Mode) && names.Contains(Nanoseconds);
}
