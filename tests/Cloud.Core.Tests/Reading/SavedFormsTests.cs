using System.Globalization;
using System.Text.Json;

namespace Cloud.Core.Tests.Reading;

public class SavedFormsTests : Scratch
{
    public static TheoryData<string, string, string, string> Forms()
    {
        var forms = new TheoryData<string, string, string, string>();
        foreach (string culture in (string[])["en-US", "de-DE", "fr-FR", "tr-TR"])
        {
            forms.Add("german-excel.csv", "Auslastung", "Verzögerung", culture);
            forms.Add("perfmon.csv", "% Processor Time", "Latency", culture);
            forms.Add("typeperf.txt", "% PROCESSOR TIME", "Latency", culture);
            forms.Add("sadf.csv", "%UTIL", "await", culture);
            foreach (
                string file in "french-export-csv.csv title-rows.csv sep-line.csv utf16-tabs.csv grafana-units.csv grafana-long.csv aligned.txt missing-marks.csv one-bad-cell.csv".Split(
                    ' '
                )
            )
            {
                forms.Add(file, "load", "latency", culture);
            }
        }

        return forms;
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_form_gives_the_clean_result(string file, string x, string y, string culture)
    {
        InferenceResult clean = Infer("clean.csv", "load", "latency"),
            result;
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            result = Infer(file, x, y);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        Assert.Equal(120, result.RowCount);
        Cases.AssertSame(clean, result, tolerance: 0);
    }

    [Fact]
    public void Missing_marks_are_counted() =>
        Assert.Equal(8, Infer("missing-marks.csv", "load", "latency").DroppedRowCount);

    [Fact]
    public void A_stray_word_is_quoted() =>
        Assert.Single(Infer("one-bad-cell.csv", "load", "latency").Warnings, warning => warning.Contains("'timeout'"));

    [Fact]
    public void An_unclosed_quote_is_refused_with_its_line() =>
        Assert.Contains(
            "line 42 ",
            Cases.AssertFails(CloudError.MalformedFile, () => Infer("unclosed-quote.csv", "load", "latency")).Message
        );

    [SkippableFact]
    public void Csv_spectrum_parses_to_its_json()
    {
        string folder = Repository.Data("csv-spectrum");
        string[] files = Directory.GetFiles(Path.Combine(folder, "csvs"));
        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            var expected = JsonSerializer.Deserialize<Dictionary<string, string>[]>(
                File.ReadAllText(Path.Combine(folder, "json", Path.GetFileNameWithoutExtension(file) + ".json"))
            )!;
            var rows = Rows(file, asText: true);
            Assert.Equal(
                expected,
                Enumerable
                    .Range(0, rows.Count)
                    .Select(row => rows.Names.Select((name, i) => (name, (string)rows[row, i]!)).ToDictionary())
            );
        });
    }

    private static InferenceResult Infer(string file, string x, string y)
    {
        var table = Table.Read(Repository.File($"tests/data/inputs/{file}"), [x, y]);
        Assert.Empty(table.Warnings);
        return CausalInference.Infer(table[x], table[y]);
    }
}
