using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Models.Graphs;
using Cloud.PowerShell.Rows;
using static Cloud.PowerShell.Results.StoredProperties;

namespace Cloud.PowerShell.Results;

/// <summary>Rebuilds a result from the properties that a job, remoting, Export-Clixml or JSON left of it.</summary>
internal static class SerialisedResult
{
    public static InferenceResult Rebuild(PSObject item) =>
        new()
        {
            X = Text(item, "X") ?? throw new FormatException(),
            Y = Text(item, "Y") ?? throw new FormatException(),
            Verdict = EnumValue<Relation>(Text(item, "Verdict")),
            BestModel = EnumValue<Relation>(Text(item, "BestModel")),
            Confidence = Number(item, "Confidence"),
            Chances = Nested(item, "Chances") is { } chances
                ? ModelChances.From(model => Number(chances, model.ToString()) ?? 0)
                : null,
            BestModelNote = Text(item, "BestModelNote"),
            AssumedBy = Texts(item, "AssumedBy"),
            RankCorrelation = Number(item, "RankCorrelation"),
            LargestEffect = Number(item, "LargestEffect"),
            LargestEffectSummary = Text(item, "LargestEffectSummary"),
            NextStep = Text(item, "NextStep"),
            Delta = Number(item, "Delta") ?? 0,
            Strength = Number(item, "Strength") ?? 0,
            Lag = (int?)Number(item, "Lag"),
            Trend = Text(item, "Trend") is { } trend ? EnumValue<Trend>(trend) : null,
            EffectSize = Number(item, "EffectSize"),
            EffectLow = Number(item, "EffectLow"),
            EffectHigh = Number(item, "EffectHigh"),
            EffectSummary = Text(item, "EffectSummary"),
            Explains = Number(item, "Explains"),
            OwnPastExplains = Number(item, "OwnPastExplains"),
            Via = Texts(item, "Via"),
            HiddenGroup = Texts(item, "HiddenGroup"),
            SimilarColumns = Texts(item, "SimilarColumns"),
            Given = Texts(item, "Given"),
            Group = Text(item, "Group"),
            Plausible = List(item, "Plausible", model => EnumValue<Relation>(model.ToString())),
            XType = EnumValue<ColumnType>(Text(item, "XType")),
            YType = EnumValue<ColumnType>(Text(item, "YType")),
            Method = EnumValue<InferenceMethod>(Text(item, "Method")),
            RowCount = (int)(Number(item, "RowCount") ?? 0),
            DroppedRowCount = (int)(Number(item, "DroppedRowCount") ?? 0),
            Bootstrap = Nested(item, "Bootstrap") is { } shares ? RebuildShares(shares) : null,
            Summary = Text(item, "Summary") ?? "",
            Warnings = Texts(item, "Warnings"),
            Codelengths = RebuildCodelengths(item),
            Chart = InferenceResults.ChartOf(item),
        };

    /// <summary>
    /// In a list of results, the rows lie below the default depth of ConvertTo-Json, which writes each as its text.
    /// Where the whole list is one text, as in CSV, the other lists have lost their items too.
    /// </summary>
    private static ValueList<Codelength> RebuildCodelengths(PSObject item) =>
        RowAccess.Value(item, "Codelengths") is string
            ? throw new FormatException()
            : List(item, "Codelengths", row =>
                row.BaseObject is string text ? Codelength.Parse(text) : RebuildRow(row)
            );

    private static Codelength RebuildRow(PSObject row) =>
        new()
        {
            Model = EnumValue<Relation>(Text(row, "Model")),
            DataBits = Number(row, "DataBits") ?? throw new FormatException(),
            ComplexityBits = Number(row, "ComplexityBits") ?? 0,
            FunctionBits = Number(row, "FunctionBits") ?? 0,
            BinningBits = Number(row, "BinningBits") ?? 0,
            XBins = (int?)Number(row, "XBins"),
            YBins = (int?)Number(row, "YBins"),
            Family = Text(row, "Family") ?? "",
            HasSeveralCauses = Text(row, "Family") == HiddenFactors.Family,
        };

    private static BootstrapShares RebuildShares(PSObject shares) =>
        new()
        {
            XCausesY = Number(shares, "XCausesY") ?? 0,
            YCausesX = Number(shares, "YCausesX") ?? 0,
            Independent = Number(shares, "Independent") ?? 0,
            Confounded = Number(shares, "Confounded") ?? 0,
        };
}
