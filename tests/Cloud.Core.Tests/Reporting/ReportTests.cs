using System.Text.RegularExpressions;
using System.Xml.Linq;
using Cloud.Core.Tests;
using Cloud.Core.Tests.Pairs;
using CsCheck;

namespace Cloud.Core.Tests.Reporting;

public sealed class ReportTests : IDisposable
{
    private static readonly string[] Names =
    [
        "<script>alert(1)</script>",
        "\"q\" 'a' --> &lt; \\N\\",
        "a_{b}\n\u001b]<img src=x onerror=f()>\ud800",
    ];
    private static readonly Lazy<IReadOnlyList<InferenceResult>> Hostile = new(() =>
    {
        var draw = new Draws(400);
        double[] x = draw.Uniform();
        Column categories = Column.FromValues(
            Names[2],
            draw.From(x, value => value).Select(value => value > 0 ? "</text><b>" : "]]><!--")
        );
        return Screen
            .Run(
                [
                    Column.FromNumbers(Names[0], x),
                    Column.FromNumbers(Names[1], draw.From(x, value => value + (value * value), 0.4)),
                    categories,
                ],
                new() { All = true }
            )
            .Results;
    });

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [SkippableFact]
    public void A_browser_shows_hostile_names_as_text_and_logs_nothing()
    {
        Assert.Contains("CONSOLE", Browse("<script>console.error('seen')</script>").Log);
        foreach (IReadOnlyList<InferenceResult> results in new[] { Hostile.Value, [Hostile.Value[0]] })
        {
            (string page, string log) = Browse(Report.Render(results, ReportFormat.Html));
            Assert.DoesNotContain("CONSOLE", log);
            Assert.Contains("&lt;script&gt;alert(1)&lt;/script&gt;", page);
            Assert.Contains("<polyline", page);

            // A browser may leave < unescaped within an attribute's value.
            Assert.DoesNotMatch("<script|<img|<!--", Regex.Replace(page, "=\"[^\"]*\"", ""));
        }
    }

    [SkippableFact]
    public void Graphviz_accepts_the_graph_and_keeps_the_names()
    {
        string file = Path.Combine(_folder.FullName, "graph.dot");
        Report.Save(Hostile.Value, file);

        (int exitCode, string svg, string errors) = Tool.Run(["dot"], "-Tsvg", file);

        Assert.Equal((0, ""), (exitCode, errors));
        Assert.Equal(Names.Select(Wording.Visible).Order(), Texts(svg).Order());
    }

    [Fact]
    public void Pictures_are_well_formed_and_keep_the_names()
    {
        Assert.Contains(Names[0], Texts(Report.Render(Hostile.Value, ReportFormat.Svg)));
        string[] texts = [.. Hostile.Value.SelectMany(result => Texts(Report.Render([result], ReportFormat.Svg)))];
        Assert.Contains(Names[1], texts);
        Assert.Contains("</text><b>", texts);
        Assert.Contains(texts, text =>
            text.Replace("\u200B", "").StartsWith(@"a_{b}\n\u001B", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Mermaid_labels_have_no_punctuation_of_their_own() =>
        Assert.All(Report.Render(Hostile.Value, ReportFormat.Mermaid).TrimEnd().Split('\n').Skip(1), line =>
            Assert.Matches("""^    n\d(\["([a-zA-Z0-9 \uFFFD]|#\d+;)+"\]| (-->|-\.-|<-\.->) n\d)$""", line)
        );

    [Theory]
    [InlineData(ReportFormat.Dot)]
    [InlineData(ReportFormat.Mermaid)]
    public void The_three_kinds_of_link_look_different(ReportFormat format) =>
        Assert.Equal(
            3,
            new[] { Relation.XCausesY, Relation.Undecided, Relation.Confounded }
                .Select(verdict => Report.Render([Hostile.Value[0] with { Verdict = verdict }], format))
                .Distinct()
                .Count()
        );

    [Theory]
    [MemberData(nameof(InvarianceTests.Methods), MemberType = typeof(InvarianceTests))]
    public void Any_pair_can_be_drawn_from_a_bounded_summary(InferenceMethod method) =>
        Gen.Frequency((5, Cases.Pairs(12, 400)), (1, Cases.Pairs(8000, 20_000)))
            .Check(25, pair =>
            {
                InferenceResult result = Cases.Infer(pair.X, pair.Y, new() { Method = method });
                string svg = Report.Render([result], ReportFormat.Svg);
                Assert.Contains(Texts(svg), text => text.StartsWith("If y drives x", StringComparison.Ordinal));
                Assert.DoesNotMatch("NaN|Infinity|exception", svg);
                Assert.InRange(result.Chart!.Serialise().Length, 100, 20_000);
            });

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_no_litter()
    {
        string file = Path.Combine(_folder.FullName, "old.svg"),
            taken = _folder.CreateSubdirectory("folder.svg").FullName;
        File.WriteAllText(file, "old");

        Assert.Equal(
            CloudError.NoResults,
            Assert.Throws<CloudException>(() => Report.Save([Hostile.Value[0] with { Chart = null }], file)).Error
        );
        Assert.Equal(
            CloudError.FileExists,
            Assert.Throws<CloudException>(() => Report.Save(Hostile.Value, file, overwrite: false)).Error
        );
        Assert.Equal(
            CloudError.WriteFailed,
            Assert.Throws<CloudException>(() => Report.Save(Hostile.Value, taken)).Error
        );

        Assert.Equal("old", File.ReadAllText(Assert.Single(_folder.GetFiles()).FullName));
    }

    private static IEnumerable<string> Texts(string svg) =>
        XDocument
            .Parse(svg)
            .Descendants()
            .Where(element => element.Name.LocalName == "text")
            .Select(element => element.Value);

    private (string Page, string Log) Browse(string html) => Browser.Open(html, _folder);
}
