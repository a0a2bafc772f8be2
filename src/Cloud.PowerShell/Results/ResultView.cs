using System.Collections;
using System.ComponentModel;
using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Estimates;
using Cloud.Core.Verdicts;
using Cloud.PowerShell.Results;
using Cloud.PowerShell.Rows;

namespace Cloud.PowerShell.Views;

/// <summary>
/// The texts that Cloud.Format.ps1xml shows of a result, live or serialised. It is public only for those views.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ResultView
{
    // The cells to the left of the text in each view.
    private const int ListIndent = 14;
    private const int ScreenIndent = 32;
    private const int LinkIndent = 14;
    private const int RootCauseIndent = 16;
    private const int RootCauseListIndent = 17;
    private const int CodelengthIndent = 64;

    private readonly PSObject _item;

    internal ResultView(PSObject item) => _item = item;

    public MeasurementView Measurement => new(MeasurementResults.Read(_item));

    public ComparisonView Comparison => new((ComparisonResult)MeasurementResults.Read(_item));

    public string Group => InList(Text("Group"));

    public string Summary => InList(Text("Summary"));

    public string Trend => InList(Text("EffectSummary"));

    public string EffectSize
    {
        get
        {
            string Number(string property) => Quantities.Number(StoredProperties.Number(_item, property) ?? 0);
            return InList($"{Number("EffectSize")} (95% interval {Number("EffectLow")} to {Number("EffectHigh")})");
        }
    }

    public string NextStep => InList(Text("NextStep"));

    /// <summary>The chance of each model in the columns' own names, one to a line.</summary>
    public string Chances
    {
        get
        {
            if (StoredProperties.Nested(_item, "Chances") is not { } chances)
            {
                return "";
            }

            double Chance(Relation model) => StoredProperties.Number(chances, model.ToString()) ?? 0;
            string Line(Relation model) =>
                InList(Wording.Line($"{Chance(model), 3:0%} {Summaries.Claim(model, Text("X"), Text("Y"))}"));
            return string.Join('\n', Relations.Likeliest(Chance).Select(Line));
        }
    }

    public string BestModelNote => InList(Text("BestModelNote"));

    public string LargestEffect => InList(Text("LargestEffectSummary"));

    public string Strength
    {
        get
        {
            string bits = Wording.Line($"{StoredProperties.Number(_item, "Strength"):0.000} bits per row");
            return StoredProperties.Number(_item, "RankCorrelation") is { } correlation
                ? InList(Wording.Line($"{bits}; the rank correlation is {correlation:0.00}"))
                : bits;
        }
    }

    public string HiddenGroup => InList(Names("HiddenGroup"));

    public string SimilarColumns => InList(Names("SimilarColumns"));

    public string Bootstrap => InList(Text("Bootstrap"));

    public string X => InList($"{Text("X")} ({Text("XType")})");

    public string Y => InList($"{Text("Y")} ({Text("YType")})");

    public string Link => ViewText.Wrap(LinkLine.Of(_item), LinkIndent);

    /// <summary>What stands above the links of a target: its group, and the share of its own past.</summary>
    public string TargetHeading
    {
        get
        {
            string?[] lines =
            [
                Text("Group") is { } group ? $"Group: {group}" : null,
                StoredProperties.Number(_item, "OwnPastExplains") is { } share
                    ? Wording.Line($"Its own past and cycles explain {share:0%} of {Text("Y")}.")
                    : null,
            ];
            return string.Join('\n', lines.OfType<string>().Select(line => ViewText.Wrap(line, 0)));
        }
    }

    public string ScreenSummary
    {
        get
        {
            IEnumerable<string> sentences = new[]
            {
                Text("Summary"),
                Text("EffectSummary"),
                Text("LargestEffectSummary"),
            }.OfType<string>();
            return string.Join('\n', sentences.Select(sentence => ViewText.Wrap(sentence, ScreenIndent)));
        }
    }

    public string RootCauseSummary =>
        ViewText.Wrap((_item.BaseObject as RootCauseResult)?.ShortSummary ?? Text("Summary"), RootCauseIndent);

    /// <summary>Any property of a root cause, as its list shows it.</summary>
    public string this[string property] =>
        ViewText.Wrap(
            RowAccess.Value(_item, property) is IEnumerable and not string ? Names(property) : Text(property),
            RootCauseListIndent
        );

    public string Family
    {
        get
        {
            string bins = string.Join('x', new[] { Text("XBins"), Text("YBins") }.OfType<string>());
            return ViewText.Wrap($"{Text("Family")} {bins}", CodelengthIndent);
        }
    }

    private static string InList(string? text) => ViewText.Wrap(text, ListIndent);

    private string? Text(string property) => StoredProperties.Text(_item, property);

    private string Names(string property) => string.Join(", ", StoredProperties.Texts(_item, property));
}
