using System.Globalization;
using System.Runtime.InteropServices;
using Cloud.Benchmarks;
using Cloud.Experiments;

// Arguments: the repository, then the command line that starts PowerShell.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
string root = args[0];
Ratio[] ratios =
[
    .. EngineBenchmarks.Measure(root),
    .. new ProcessBenchmarks(root, args[1..]).Measure(),
    .. ScreenBenchmarks.Measure(),
];
string table = DocPage.Table(["Measure", "Result", "Target", "From"], ratios.Select(ratio => ratio.Cells));
new DocPage(root, "performance.md").Write(
    "ratios",
    $"{table}\n\nMeasured on {Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription} {RuntimeInformation.ProcessArchitecture}, {RuntimeInformation.FrameworkDescription}."
);
return ratios.All(ratio => ratio.Holds) ? 0 : 1;
