using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Cloud.Core.Reporting.Measurements;
using static Cloud.Core.Tests.Reporting.MeasurementCases;

namespace Cloud.Core.Tests.Reporting;

public sealed class MeasurementReportTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public static TheoryData<string> CaseNames => [.. ByName.Keys];

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void Every_result_is_drawn_with_no_broken_number_in_any_culture(string name)
    {
        Measurement[] results = ByName[name];
        Assert.Equal(results.Count(result => result.Change is not null), Elements(results, "circle").Length);
        foreach (ReportFormat format in Enum.GetValues<ReportFormat>())
        {
            string text = MeasurementReport.Render(results, format);
            Assert.DoesNotMatch("NaN|Infinity|[Ee]xception", text);

            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new CultureInfo("sv-SE");
            try
            {
                Assert.Equal(text, MeasurementReport.Render(results, format));
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }
    }

    [Fact]
    public void A_change_its_interval_and_its_two_values_are_drawn_to_scale()
    {
        double zero = ZeroLine([Deploy]);
        XElement interval = Elements([Deploy], "line").Single(line => (string?)line.Attribute("stroke-width") == "2");
        double pixelsPerUnit = (Number(Elements([Deploy], "circle").Single(), "cx") - zero) / 54;
        Assert.Equal(41, (Number(interval, "x1") - zero) / pixelsPerUnit, 0.1);
        Assert.Equal(67, (Number(interval, "x2") - zero) / pixelsPerUnit, 0.1);

        XElement[] bars = [.. Elements([Deploy], "rect").Where(rect => (string?)rect.Attribute("class") == "value")];
        Assert.Equal(339.0 / 285, Number(bars[1], "width") / Number(bars[0], "width"), 0.01);
    }

    [Fact]
    public void Different_columns_are_drawn_in_percent_and_a_change_from_zero_in_its_unit()
    {
        Measurement[] results = ByName["mixed"];
        double[] distances = [.. Elements(results, "circle").Select(dot => Number(dot, "cx") - ZeroLine(results))];
        Assert.Equal(54.0 / 285 / -0.25, distances[0] / distances[1], 0.01);
        Assert.Equal(
            ["Change, in percent of Before", "Change in retries", "Change in share, in percentage points"],
            Texts(results).Where(text => text.StartsWith("Change", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_row_names_its_own_X() => Assert.Contains("load 10 to 90", Texts([Deploy, Dose]));

    [Fact]
    public void Shares_are_percentages_and_their_changes_points()
    {
        string[] texts = Texts([Failures]);
        Assert.Contains("+3.1 points, Higher", texts);
        Assert.Contains("+1.9 to +4.3", texts);
        Assert.Contains("5.1% at 1", texts);
        Assert.Contains("4%", texts);
        Assert.Contains("6%", Texts(ByName["share"]));
    }

    [Fact]
    public void Only_a_measured_X_has_a_curve_with_a_band_and_two_points()
    {
        Assert.Contains("elapsed mean (ms) along load", Texts([Dose]));
        Assert.Single(Elements([Dose], "polygon"));
        Assert.Equal(2, Elements([Dose], "ellipse").Length);
        Assert.DoesNotContain("The curve", Page([Deploy]));
    }

    [Fact]
    public void A_page_has_the_summary_the_assumption_the_robustness_and_the_warnings()
    {
        foreach (string page in new[] { Page([Deploy]), Page([Deploy, Deploy with { Group = "eu" }]) })
        {
            Assert.Contains(Deploy.Summary, page);
            Assert.Single(Regex.Matches(page, "deploy is the cause, and nothing but rps and label drives both"));
            Assert.Contains("would have to explain 23% of what is left of both deploy and elapsed.", page);
            Assert.Single(Regex.Matches(page, "Adjusting reverses the sign.</li>"));
        }
    }

    [Fact]
    public void A_warning_of_only_some_results_names_them() =>
        Assert.Contains(
            "the sign. (eu: elapsed mean, deploy 0 to 1)",
            Page([Deploy with { Warnings = [] }, Deploy with { Group = "eu" }])
        );

    [Fact]
    public void An_interval_that_includes_zero_needs_no_hidden_cause()
    {
        string page = Page(ByName["quiet"]);
        Assert.Contains("No hidden cause is needed", page);
        Assert.DoesNotContain("would have to explain", page);
    }

    [Fact]
    public void A_long_page_says_what_it_leaves_out_and_keeps_every_summary()
    {
        string page = Page(ByName["hundreds"]);
        Assert.Contains("These are the first 12 of 300.", page);
        Assert.Equal(300, Regex.Count(page, Regex.Escape(Deploy.Summary)));
    }

    [Fact]
    public void The_start_of_counter_paths_is_said_once()
    {
        string[] texts = Texts([Deploy with { X = @"\\WEB01\Disk\Queue", Column = @"\\WEB01\Web\Latency" }]);
        Assert.Equal(
            @"Every counter's path starts with \\WEB01\",
            Assert.Single(texts, text => text.Contains("WEB01"))
        );
    }

    [Theory]
    [InlineData(285, 54, 13, "285 ms", "339 ms", "+19%", "+14 to +24%")]
    [InlineData(-200, 50, 10, "-200 ms", "-150 ms", "+25%", "+20 to +30%")]
    [InlineData(0, 0.4, 0.1, "0 ms", "0.4 ms", "+0.4 ms", "+0.3 to +0.5")]
    [InlineData(1000.2, 0.3, 0.1, "1,000.2 ms", "1,000.5 ms", "+0.03%", "+0.02 to +0.04%")]
    [InlineData(2, 1.234e9, 0, "2 ms", "1.23E+9 ms", "+6.2E+10%", "+6.2E+10 to +6.2E+10%")]
    public void Numbers_are_brief_but_tell_the_two_sides_apart(
        double before,
        double change,
        double halfWidth,
        params string[] expected
    )
    {
        const int Room = 9;
        EffectResult result = Moved(Deploy, before, change, halfWidth);
        string[] cells =
        [
            result.Value(result.Before, Room),
            result.Value(result.After, Room),
            result.BriefChange(Room),
            result.BriefInterval(Room),
        ];
        Assert.Equal(expected, cells);
    }

    [Fact]
    public void An_effect_is_an_arrow_with_its_size() =>
        Assert.Contains(
            """n0 -> n1 [style=solid, label="0 to 1: mean +54 ms (+41 to +67)"];""",
            MeasurementReport.Render([Deploy], ReportFormat.Dot)
        );

    [Fact]
    public void Another_kind_of_measurement_has_a_page_with_no_assumption_and_no_graph()
    {
        Measurement[] results =
        [
            new Difference
            {
                Column = "cpu",
                Statistic = "Mean",
                Before = 1,
                After = 3,
                Change = 2,
            },
        ];
        Assert.Contains("3 after", Texts(results));
        Assert.DoesNotContain("Assumes", Page(results));
        var refusal = Assert.Throws<CloudException>(() => MeasurementReport.Render(results, ReportFormat.Mermaid));
        Assert.Equal(CloudError.InvalidOption, refusal.Error);
    }

    [Fact]
    public void No_results_are_an_error() =>
        Assert.Equal(CloudError.NoResults, Assert.Throws<CloudException>(() => Page([])).Error);

    [SkippableFact]
    public void Graphviz_accepts_hostile_names()
    {
        string file = Path.Combine(_folder.FullName, "effects.dot");
        MeasurementReport.Save(ByName["hostile"], file);

        (int exitCode, string svg, _) = Tool.Run(["dot"], "-Tsvg", file);

        Assert.Equal(0, exitCode);
        Assert.Contains($"10 to {Script}: mean +54 ms (+41 to +67)", XDocument.Parse(svg).Root!.Value);
    }

    [SkippableFact]
    public void A_browser_shows_hostile_names_as_text_and_logs_nothing()
    {
        (string page, string log) = Browser.Open(Page(ByName["hostile"]), _folder);
        Assert.DoesNotContain("CONSOLE", log);
        Assert.Contains("&lt;script&gt;alert(1)&lt;/script&gt;", page);
        Assert.DoesNotMatch("<script|<img", Regex.Replace(page, "=\"[^\"]*\"", ""));
    }

    [SkippableFact]
    public void A_browser_finds_no_text_clipped_or_on_top_of_another() => PictureLayout.Check(ByName, _folder);

    private static string Page(Measurement[] results) => MeasurementReport.Render(results, ReportFormat.Html);

    private static XElement[] Elements(Measurement[] results, string name) =>
        [
            .. XDocument
                .Parse(MeasurementReport.Render(results, ReportFormat.Svg))
                .Descendants()
                .Where(element => element.Name.LocalName == name),
        ];

    private static string[] Texts(Measurement[] results) => [.. Elements(results, "text").Select(text => text.Value)];

    private static double Number(XElement element, string attribute) => (double)element.Attribute(attribute)!;

    /// <summary>The pixel of 0 in the first chart.</summary>
    private static double ZeroLine(Measurement[] results)
    {
        XElement line = Elements(results, "path").First(path => (string?)path.Attribute("class") == "zero");
        return double.Parse(line.Attribute("d")!.Value[1..].Split(' ')[0], CultureInfo.InvariantCulture);
    }

    private sealed record Difference : Measurement;
}
