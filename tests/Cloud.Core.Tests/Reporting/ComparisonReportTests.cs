using System.Text.RegularExpressions;
using System.Xml.Linq;
using Cloud.Core.Reporting.Measurements;

namespace Cloud.Core.Tests.Reporting;

public sealed class ComparisonReportTests : IDisposable
{
    private static readonly ComparisonResult Slower = Moved(100, 20, 5, ChangeVerdict.Higher);
    private static readonly ComparisonResult Faster = Moved(100, -20, 5, ChangeVerdict.Lower);
    private static readonly ComparisonResult Same = Moved(100, 1, 2, ChangeVerdict.Same);
    private static readonly ComparisonResult Vague = Moved(100, 3, 5e6, ChangeVerdict.Unclear);

    private static readonly ComparisonResult Errors = Moved(0, 0.03, 0.01, ChangeVerdict.Higher) with
    {
        Column = "status",
        Statistic = "Share",
        Category = "500",
    };

    private static readonly ComparisonResult Gone = new()
    {
        Column = "cpu",
        Statistic = "Median",
        Verdict = ChangeVerdict.Missing,
        IsWorse = true,
        Summary = "cpu is in the baseline, but not in the run.",
    };

    private static readonly Dictionary<string, Measurement[]> Cases = new()
    {
        ["one"] = [Slower],
        ["quiet"] = [Same, Vague],
        ["missing"] = [Gone],
        ["mixed"] = [Same, Errors, Slower, Gone, Faster, Vague, Moved(0, 4, 1, ChangeVerdict.Higher)],
        ["lone"] = [Slower with { Low = null, High = null }, Same with { Low = null, High = null }],
        ["hundreds"] = [.. Groups(Same, 200), .. Groups(Slower, 100)],
        ["hostile"] =
        [
            .. MeasurementCases.HardNames.SelectMany(name =>
                new[] { Slower with { Column = name, Group = name, Summary = name }, Errors with { Category = name } }
            ),
        ],
    };

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public static TheoryData<string> CaseNames => [.. Cases.Keys];

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void Page_and_picture_have_no_broken_number_and_no_markup_of_the_user(string name)
    {
        foreach (ReportFormat format in new[] { ReportFormat.Html, ReportFormat.Svg })
        {
            Assert.DoesNotMatch("NaN|Infinity|<script|<img|\u001b", MeasurementReport.Render(Cases[name], format));
        }
    }

    [Fact]
    public void The_headline_says_what_got_worse_or_that_nothing_did()
    {
        Assert.Equal("Nothing got worse in 2 comparisons", Headline(Same, Faster));
        Assert.Equal(
            "1 of 2 comparisons fails: elapsed rose in /cart",
            Headline(Same, Slower with { Group = "/cart" })
        );
        Assert.Equal(
            "4 of 4 comparisons fail: cpu is missing; elapsed rose; share of 500 in status rose",
            Headline(Slower, Slower with { Statistic = "P95" }, Errors, Gone)
        );
        Assert.EndsWith(": web03 is missing", Headline(Gone with { Statistic = "Count", Group = "web03" }));
        Assert.EndsWith(": cpu P99 is missing", Headline(Gone with { Statistic = "P99" }));
        Assert.EndsWith(
            ": cpu is missing",
            Headline(Gone with { Statistic = "Share", Category = "missing cells", Onset = 81.0 })
        );
        Assert.EndsWith("; and more", Headline(Cases["mixed"].Append(Slower with { Column = "memory" }).ToArray()));
    }

    [Fact]
    public void A_pass_says_what_it_leaves_unclear() =>
        Assert.Contains("The data leaves 1 comparison unclear, so a change may hide there.", Texts(Cases["quiet"]));

    [Fact]
    public void What_is_missing_is_told_and_not_drawn()
    {
        Assert.Contains(Gone.Summary, Texts([Gone]));
        Assert.Empty(Elements([Gone], "circle"));
    }

    [Fact]
    public void One_row_a_side_claims_no_interval() =>
        Assert.DoesNotContain("95% interval", MeasurementReport.Render(Cases["lone"][..1], ReportFormat.Html));

    [Fact]
    public void Of_hundreds_the_failures_are_drawn_and_all_are_told()
    {
        Measurement[] results = Cases["hundreds"];
        Assert.Equal(60, Elements(results, "circle").Length);
        Assert.Equal(60, Texts(results).Count(text => text == "+20%, Higher, fails"));

        string page = MeasurementReport.Render(results, ReportFormat.Html);
        Assert.Contains("And 95 more.", page);
        Assert.Contains("These are the first 60 of 300.", page);
        Assert.Equal(300, Regex.Count(page, "<tr><td>"));
    }

    [Fact]
    public void A_vast_interval_leaves_room_for_the_other_changes()
    {
        double[] dots = [.. Elements([Slower, Faster, Vague], "circle").Select(dot => (double)dot.Attribute("cx")!)];
        Assert.True(dots[0] - dots[1] > 50);
    }

    [Theory]
    [InlineData("Median", null, "elapsed", "elapsed median")]
    [InlineData("P99.9", null, "elapsed P99.9", "elapsed P99.9")]
    [InlineData("Peak", null, "elapsed highest stretch", "elapsed highest stretch")]
    [InlineData("Pause", null, "longest pause", "longest pause")]
    [InlineData("Share", "500", "elapsed = 500", "share of 500 in elapsed")]
    [InlineData("Share", "values over 9", "elapsed over 9", "share of values over 9 in elapsed")]
    [InlineData("Share", "missing cells", "elapsed missing cells", "share of missing cells in elapsed")]
    public void Statistics_read_as_words(string statistic, string? category, string inTable, string inFull)
    {
        ComparisonResult result = Slower with { Statistic = statistic, Category = category };
        Assert.Equal((inTable, inFull), (result.BriefSubject(), result.Subject()));
    }

    [Theory]
    [InlineData("Rows", "rate of rows")]
    [InlineData("http_reqs", "rate of http_reqs")]
    public void A_rate_says_what_it_counts(string column, string words)
    {
        ComparisonResult result = Slower with { Column = column, Statistic = "Rate" };
        Assert.Equal((words, words), (result.BriefSubject(), result.Subject()));
    }

    [Theory]
    [InlineData(null, 285, 54, 13, "285|339|+19%|+14 to +24%")]
    [InlineData(null, 150, 3000, 60, "150|3,150|21x|20.6 to 21.4x")]
    [InlineData(null, 5.21e9, 4e7, 5e7, "5.21G|5.25G|+0.8%|-0.2 to +1.7%")]
    [InlineData(null, 0, 25_000, 1000, "0|25,000|+25k|+24k to +26k")]
    [InlineData("ns", 5.21e9, 1e9, 5e8, "5.21 s|6.21 s|+19%|+9.6 to +29%")]
    [InlineData("s", 2e-7, 1e-7, 2e-8, "200 ns|300 ns|+50%|+40 to +60%")]
    public void Numbers_fit_their_cells(string? unit, double before, double change, double reach, string expected)
    {
        const int Room = 8;
        ComparisonResult result = Moved(before, change, reach, ChangeVerdict.Unclear) with { Unit = unit };
        string values = $"{result.ValueCell(result.Before, Room)}|{result.ValueCell(result.After, Room)}";
        Assert.Equal(expected, $"{values}|{result.ChangeCell()}|{result.IntervalCell()}");
    }

    [Fact]
    public void A_tiny_change_that_is_beyond_doubt_is_not_rounded_away() =>
        Assert.Equal("+0.02%", Moved(1000, 0.2, 0.1, ChangeVerdict.Higher).ChangeCell());

    [SkippableFact]
    public void A_browser_finds_no_text_clipped_or_on_top_of_another() => PictureLayout.Check(Cases, _folder);

    private static ComparisonResult Moved(double before, double change, double reach, ChangeVerdict verdict) =>
        new()
        {
            Column = "elapsed",
            Statistic = "Median",
            Before = before,
            After = before + change,
            Change = change,
            Low = change - reach,
            High = change + reach,
            RelativeChange = before == 0 ? null : change / before,
            Verdict = verdict,
            IsWorse = verdict == ChangeVerdict.Higher,
            Summary = $"elapsed is {verdict}.",
        };

    private static IEnumerable<Measurement> Groups(ComparisonResult result, int count) =>
        Enumerable.Range(0, count).Select(number => result with { Group = $"{result.Verdict}{number}" });

    private static string Headline(params Measurement[] results) =>
        Regex.Match(MeasurementReport.Render(results, ReportFormat.Html), "<h1>(.*)</h1>").Groups[1].Value;

    private static XElement[] Elements(Measurement[] results, string name) =>
        [
            .. XDocument
                .Parse(MeasurementReport.Render(results, ReportFormat.Svg))
                .Descendants()
                .Where(element => element.Name.LocalName == name),
        ];

    private static string[] Texts(Measurement[] results) => [.. Elements(results, "text").Select(text => text.Value)];
}
