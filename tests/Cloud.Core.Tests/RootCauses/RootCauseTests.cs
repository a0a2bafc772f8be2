namespace Cloud.Core.Tests.RootCauses;

public class RootCauseTests
{
    private const int Onset = 300;
    private const int Steps = 360;
    private static readonly DateTime Midnight = new(2026, 3, 2);
    private readonly SeededRandom _random = new(1);

    [Fact]
    public void The_root_leads_its_louder_victims_and_a_louder_bystander()
    {
        RootCauseResult[] results = Find(Chain(), "latency");

        Assert.Equal(["disk", "queue"], results[..2].Select(result => result.Column));
        Assert.Equal(["latency", "printer"], results[2..].Select(result => result.Column).Order());
        Assert.Equal(["queue"], results[0].Via);
        Assert.Equal(["disk"], results[1].Follows);
        Assert.False(results.Single(result => result.Column == "printer").ReachesTarget);
        Assert.Equal(10, (double)results[0].Before!, 0.5);
        Assert.Equal(15, (double)results[0].After!, 0.5);
        Assert.Equal((double)Onset, results[0].Onset);
        Assert.Matches(
            @"^disk rose from [\d.]+ to [\d.]+ at 300, and reached latency through queue\.$",
            results[0].Summary
        );
    }

    [Fact]
    public void A_faint_change_that_lasts_seldom_gets_an_end()
    {
        RootCauseResult[] results =
        [
            .. Enumerable.Range(0, 100).SelectMany(_ => Find([Series("ms", 50, jump: 1)], "ms")),
        ];

        Assert.InRange(results.Length, 50, 100);

        // An end must be clear by two standard errors, which chance gives in about 2%.
        Assert.InRange(results.Count(result => result.End is not null), 0, 2);
    }

    [Fact]
    public void The_first_result_of_a_component_has_the_confidence_of_all_of_it()
    {
        Column[] columns =
        [
            Series("db|cpu", 50, jump: 4),
            Series("db|reads", 20, jump: 4),
            Series("web|cpu", 30, jump: 4),
        ];
        var options = new RootCauseOptions { Time = Index(), Since = Onset };
        ILookup<string?, double> confidences = RootCauseAnalysis
            .Run(columns, options)
            .Results.ToLookup(result => (string?)result.Component, result => result.Confidence!.Value);

        Assert.Equal(2, confidences["db"].Count());
        double ofDatabase = confidences["db"].First();
        Assert.InRange(confidences["db"].Last(), 0, ofDatabase / 2);
        Assert.Equal(0.9, ofDatabase + Assert.Single(confidences["web"]), 1e-9);
    }

    [Fact]
    public void Several_changes_in_one_component_outrank_a_larger_one_in_another()
    {
        Column[] columns =
        [
            Series("web|cpu", 30, jump: 5),
            .. Enumerable.Range(0, 4).Select(i => Series($"db|metric{i}", 30, jump: 4)),
        ];
        IReadOnlyList<RootCauseResult> results = RootCauseAnalysis
            .Run(columns, new() { Time = Index(), Since = Onset })
            .Results;

        Assert.Equal(["db", "web"], results.Select(result => result.Component).Distinct());
        Assert.Equal(results.Select(result => result.Bits).OrderDescending(), results.Select(result => result.Bits));
    }

    [Fact]
    public void A_target_that_changed_by_itself_leads_a_bystander()
    {
        Column[] columns = [Series("latency", 50, jump: 8), Series("printer", 5, jump: 100)];
        Assert.Equal("latency", Find(columns, "latency")[0].Column);
    }

    [Fact]
    public void Names_and_the_order_of_rows_and_columns_change_nothing()
    {
        Column[] columns = Chain();
        int[] rows = [.. Enumerable.Range(0, Steps)];
        _random.Shuffle<int>(rows);
        Column[] shuffled =
        [
            .. columns.Reverse().Select(column => column.Take(rows) with { Name = Reversed(column.Name) }),
        ];
        var options = new RootCauseOptions
        {
            Time = Index().Take(rows),
            Since = Onset,
            Target = shuffled.Single(column => column.Name == "ycnetal"),
            ThrottleLimit = 1,
        };

        Assert.Equal(
            Find(columns, "latency").Select(result => (Reversed(result.Column), result.Bits)),
            RootCauseAnalysis.Run(shuffled, options).Results.Select(result => (result.Column, result.Bits))
        );
    }

    [Fact]
    public void The_onset_is_found_and_said()
    {
        var analysis = RootCauseAnalysis.Run(Chain(), new() { Time = Index() });
        Assert.Equal((double)Onset, analysis.Results[0].Since);
        Assert.Contains("start at 300", Assert.Single(analysis.Warnings));
    }

    [Theory]
    [InlineData(Onset)]
    [InlineData(null)]
    public void Drift_trends_and_waves_are_no_incident(int? since)
    {
        double walk = 0;
        Column[] columns =
        [
            Of("walk", _ => walk += _random.Normal()),
            Of("trend", step => (0.2 * step) + _random.Normal()),
            Of("wave", step => (10 * Math.Sin(step * Math.Tau / 96)) + _random.Normal()),
            Of("uptime", step => 15 * step),
            Of("constant", _ => 4),
        ];
        var analysis = RootCauseAnalysis.Run(columns, new() { Time = Index(), Since = since });

        Assert.Empty(analysis.Results);
        Assert.StartsWith("Nothing changed", Assert.Single(analysis.Warnings));
    }

    [Fact]
    public void Ten_rows_before_and_three_after_are_enough()
    {
        int[] rows = [.. Enumerable.Range(Onset - 10, 13)];
        Column[] columns = [Series("cpu", 20, jump: 60).Take(rows), Series("other", 20, jump: 0).Take(rows)];
        RootCauseResult first = RootCauseAnalysis
            .Run(columns, new() { Time = Index().Take(rows), Since = Onset })
            .Results[0];

        Assert.Equal("cpu", first.Column);
        Assert.Contains("only 10 rows", Assert.Single(first.Warnings));
    }

    [Theory]
    [InlineData("flag", "flag went from False to True at 300.")]
    [InlineData("state", "state went from ok to degraded at 300.")]
    [InlineData("constant", "constant fell from 4 to 3 at 300.")]
    [InlineData("absent", "absent began to report values at 300.")]
    [InlineData("silent", "silent stopped reporting values at 300.")]
    [InlineData("counter", "counter rose from 10 to 50 per step at 300.")]
    [InlineData("noisy", "noisy ")]
    public void Rough_columns_are_described(string kind, string expected)
    {
        double total = 0;
        object? Value(int step) =>
            (kind, step >= Onset) switch
            {
                ("flag", bool after) => after,
                ("state", bool after) => after ? "degraded" : "ok",
                ("constant", bool after) => after ? 3 : 4,
                ("absent", true) or ("silent", false) => _random.Normal(),
                ("counter", bool after) => total += (after ? 50 : 10) + (step % 3) - 1,
                ("noisy", bool after) => _random.Normal(0, after ? 6 : 1),
                _ => null,
            };

        Column[] columns =
        [
            Column.FromValues(kind, Enumerable.Range(0, Steps).Select(Value)),
            Series("calm", 5, jump: 0),
        ];
        Assert.StartsWith(expected, Assert.Single(Find(columns, target: null)).Summary);
    }

    [Fact]
    public void A_signal_that_stops_following_its_command_is_found()
    {
        static bool Commands(int step) => step / 20 % 2 == 1;
        Column[] columns =
        [
            Of("command", step => Commands(step) ? 1 : 0),
            Of("position", step => step < Onset && Commands(step - 1) ? 1 : 0),
            Of("alarm", step => step >= Onset + 6 ? 1 : 0),
        ];
        Assert.StartsWith("position stopped following command", Find(columns, "alarm")[0].Summary);
    }

    [Fact]
    public void Hundreds_of_near_copies_do_not_crowd_out_the_root()
    {
        Column[] chain = Chain();
        Column latency = chain.Single(column => column.Name == "latency");
        IEnumerable<Column> copies = Enumerable
            .Range(0, 200)
            .Select(i => Of($"p{i}", step => latency.Values[step] + _random.Normal(0, 0.3)));
        Assert.Equal("disk", Find([.. chain, .. copies], "latency")[0].Column);
    }

    [Fact]
    public void A_map_passes_the_blame_upstream_and_may_have_cycles()
    {
        Column[] columns = [Series("web", 50, jump: 30), Series("api", 50, jump: 24), Series("db", 50, jump: 18)];
        ColumnLink[] map = [new("d*", "api"), new("api", "web"), new("web", "api")];
        var options = new RootCauseOptions
        {
            Time = Index(),
            Since = Onset,
            KnownLinks = map,
        };

        Assert.Equal("web", Find(columns, target: null)[0].Column);
        Assert.Equal("db", RootCauseAnalysis.Run(columns, options).Results[0].Column);
    }

    [Fact]
    public void Another_recording_can_be_the_baseline()
    {
        Column[] columns = Chain();
        Column[] Rows(Range range) =>
            [.. columns.Append(Index()).Select(column => column with { Values = column.Values[range] })];
        IReadOnlyList<RootCauseResult> Compare(Column[] later, Column[] baseline) =>
            RootCauseAnalysis
                .Run(
                    later,
                    new()
                    {
                        Time = later[^1],
                        Baseline = baseline,
                        Target = later[2],
                    }
                )
                .Results;

        Assert.Equal("disk", Compare(Rows(Onset..), Rows(..Onset))[0].Column);
        Assert.Empty(Compare(Rows(200..Onset), Rows(..200)));
        Assert.Contains("Skipped 'disk'", Compare(Rows(Onset..), Rows(..Onset)[1..])[0].Warnings[0]);
    }

    [Theory]
    [InlineData("05:00")]
    [InlineData("5:00 AM")]
    [InlineData("2026-03-02 05:00")]
    [InlineData("02/03/2026 05:00")]
    [InlineData("2026-03-02T06:00:00+01:00")]
    public void Since_takes_dates_and_times_of_day(string since)
    {
        Column epoch = Of("time", step => 1000 * (1772409600 + (60.0 * step)));
        Assert.Equal(
            Midnight.AddHours(5),
            RootCauseAnalysis
                .Run(
                    Chain(),
                    new() { Time = Dates(minutes: 1) with { DateForm = Core.Reading.DateForm.Utc }, Since = since }
                )
                .Results[0]
                .Since
        );
        Assert.Equal(
            epoch[Onset],
            RootCauseAnalysis.Run(Chain(), new() { Time = epoch, Since = since }).Results[0].Since
        );
    }

    [Theory]
    [InlineData("2026-04-01", null, "outside the log")]
    [InlineData("05:00", null, "more than once")]
    [InlineData("soon", null, "no date")]
    [InlineData("2026-03-03", "2026-03-02 12:00", "leaves no row")]
    public void A_time_that_does_not_fit_is_refused_with_the_span(string since, string? until, string expected)
    {
        var options = new RootCauseOptions
        {
            Time = Dates(minutes: 10),
            Since = since,
            Until = until,
        };
        string message = Cases
            .AssertFails(CloudError.InvalidOption, () => RootCauseAnalysis.Run(Chain(), options))
            .Message;
        Assert.Contains(expected, message);
        Assert.Contains("from 2026-03-02 00:00:00 to 2026-03-04 11:50:00", message);
    }

    [Fact]
    public void Until_ends_the_incident_and_a_short_baseline_is_refused()
    {
        Assert.Empty(
            RootCauseAnalysis
                .Run(
                    Chain(),
                    new()
                    {
                        Time = Index(),
                        Since = 250,
                        Until = Onset - 1,
                    }
                )
                .Results
        );
        Cases.AssertFails(CloudError.TooFewRows, () =>
            RootCauseAnalysis.Run(Chain(), new() { Time = Index(), Since = 3 })
        );
    }

    [Theory]
    [InlineData(ReportFormat.Html)]
    [InlineData(ReportFormat.Svg)]
    [InlineData(ReportFormat.Dot)]
    [InlineData(ReportFormat.Mermaid)]
    public void A_report_shows_the_way_and_keeps_names_as_text(ReportFormat format)
    {
        Column[] columns =
        [
            .. Chain().Select(column => column with { Name = column.Name == "queue" ? "<b>queue\u001B" : column.Name }),
        ];
        string report = IncidentReport.Render(Find(columns, "latency"), format);

        Assert.All(["disk", "queue", "latency"], name => Assert.Contains(name, report));
        Assert.DoesNotContain('\u001B', report);
        Assert.True(format == ReportFormat.Dot || !report.Contains("<b>"));
    }

    private static string Reversed(string name) => string.Concat(name.Reverse());

    private static Column Of(string name, Func<int, double> value) =>
        Column.FromNumbers(name, Enumerable.Range(0, Steps).Select(value));

    private static Column Index() => Of("time", step => step);

    private static Column Dates(int minutes) =>
        Column.FromValues("time", Enumerable.Range(0, Steps).Select(step => Midnight.AddMinutes(minutes * step)));

    private static RootCauseResult[] Find(Column[] columns, string? target) =>
        [
            .. RootCauseAnalysis
                .Run(
                    columns,
                    new()
                    {
                        Time = Index(),
                        Since = Onset,
                        Target = Array.Find(columns, column => column.Name == target),
                    }
                )
                .Results,
        ];

    private Column Series(string name, double level, double jump) =>
        Of(name, step => _random.Normal(level) + (step >= Onset ? jump : 0));

    /// <summary>disk → queue → latency, a printer that jumps with them, and a calm column.</summary>
    private Column[] Chain()
    {
        Column disk = Series("disk", 10, jump: 5);
        Column queue = Of("queue", step => (3 * disk.Values[step]) + _random.Normal());
        Column latency = Of("latency", step => (10 * queue.Values[step]) + _random.Normal(0, 10));
        return [disk, queue, latency, Series("printer", 5, jump: 100), Series("calm", 5, jump: 0)];
    }
}
