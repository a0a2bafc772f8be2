using System.Globalization;
using Cloud.Core.Tests;
using CsCheck;

namespace Cloud.Core.Tests.Reading;

public class CellTests : Scratch
{
    [Theory]
    [InlineData("1,5|2|-0,25", "1.5 2 -0.25")]
    [InlineData("1.234,5|1.234|7", "1234.5 1234 7")]
    [InlineData("1,234.5|1,234|1,234,567|12,34,567", "1234.5 1234 1234567 1234567")]
    [InlineData("1 234,5|1\u00A0000|2\u202F000,25", "1234.5 1000 2000.25")]
    [InlineData("1'234.5|1’000", "1234.5 1000")]
    [InlineData("0.125|1.250|3", "0.125 1.25 3")]
    [InlineData("1e3|-2.5E-2|+.5|−4|(7)|8-", "1000 -0.025 0.5 -4 -7 -8")]
    [InlineData("12%|7,5 %|%3", "12 7.5 3")]
    [InlineData("$1,200.50|-$3|$-4|($5.00)|$2k", "1200.5 -3 -4 -5 2000")]
    [InlineData("12,5 €|€3", "12.5 3")]
    [InlineData("250 ms|1.1 s|2 min|0", "250 1100 120000 0")]
    [InlineData("512 KiB|1.5 MiB|1GiB", "512 1536 1048576")]
    [InlineData("512 KB|2 MB", "512 2048")]
    [InlineData("512 kB|2 MB", "512 2000")]
    [InlineData("800 kb/s|1.5 Mb/s|1 MB/s", "800 1500 8000")]
    [InlineData("950|1.2 K|3 Mil", "950 1200 3000000")]
    [InlineData("3 req/s|4.5 req/s", "3 4.5")]
    [InlineData("00:01:30|1.02:00:00|1h 30m|PT45S|59:30", "00:01:30 1.02:00:00 01:30:00 00:00:45 00:59:30")]
    [InlineData("09:30|1:15 PM", "09:30:00 13:15:00")]
    [InlineData("TRUE|no|Yes|0|$false|", "True False True False False _")]
    [InlineData("1|NA|n/a|null|NaN|#N/A|-|?|None|Inf|1e999|2|3", "1 _ _ _ _ _ _ _ _ _ _ 2 3")]
    [InlineData(" East|EAST |west|None|n/a", "EAST EAST west None _")]
    [InlineData("１２.５|\u001b[31m7\u001b[0m|8\0", "12.5 7 8")]
    [InlineData("EU|NA|APAC", "EU NA APAC")]
    [InlineData("2|3|4|5more|2|5more|3|5more", "2 3 4 5more 2 5more 3 5more")]
    [InlineData("1.10|1.1|beta|alpha|rc", "1.10 1.1 beta alpha rc")]
    [InlineData(
        "2026-03-02T09:00:00+01:00|2026-03-02 09:00:00 UTC|2 March 2026",
        "2026-03-02 08:00:00 2026-03-02 09:00:00 2026-03-02 00:00:00"
    )]
    [InlineData("02/03/2026|13/03/2026", "2026-03-02 00:00:00 2026-03-13 00:00:00")]
    [InlineData("2/3/2026 1:00 PM|2/13/2026 12:05 AM", "2026-02-03 13:00:00 2026-02-13 00:05:00")]
    [InlineData("02.03.2026|03.04.2026", "2026-03-02 00:00:00 2026-04-03 00:00:00")]
    public void Cells_are_read_by_their_column(string cells, string expected)
    {
        Column column = Of(cells);
        Assert.Null(column.Problem);
        Assert.Equal(expected, Show(column));
    }

    [Theory]
    [InlineData("1,234|987|2,501", "en-US", "1234 987 2501")]
    [InlineData("1,234|987|2,501", "de-DE", "1.234 987 2.501")]
    [InlineData(
        "01/02/2026|01/03/2026|02/03/2026",
        "en-GB",
        "2026-02-01 00:00:00 2026-03-01 00:00:00 2026-03-02 00:00:00"
    )]
    public void An_ambiguous_column_needs_a_culture(string cells, string culture, string expected)
    {
        Assert.Equal(CloudError.AmbiguousFormat, Of(cells).Problem?.Error);
        Assert.Contains("-Culture", Of(cells).Problem!.Text);
        Assert.Equal(expected, Show(Of(cells, culture)));
    }

    [Fact]
    public void A_mark_inferred_from_habit_is_announced()
    {
        Column column = Of("1,230|987|2,501");
        Assert.Equal("1230 987 2501", Show(column));
        Assert.Contains("-Culture", Assert.Single(column.Warnings));
    }

    [Theory]
    [InlineData("1.5|2.5|3.5|4.5|5,5|6,5|7,5", null)]
    [InlineData("1.5|2.5|3.5|4.5", "de-DE")]
    public void Marks_that_contradict_are_refused(string cells, string? culture) =>
        Assert.Equal(CloudError.MixedValues, Of(cells, culture).Problem?.Error);

    [Theory]
    [InlineData("timeout")]
    [InlineData("1.2 s")]
    [InlineData("1,5")]
    [InlineData("0x1F")]
    [InlineData("1.2.3")]
    public void A_stray_is_dropped_with_one_warning(string stray)
    {
        Column column = Of($"1.5|2.5|{stray}|3.5|4.5");
        Assert.Equal("1.5 2.5 _ 3.5 4.5", Show(column));
        Assert.Contains($"'{stray}'", Assert.Single(column.Warnings));
    }

    [Fact]
    public void Digits_round_as_the_framework_rounds_them() =>
        Gen.Select(Gen.Long[-999_999_999_999_999_999, 999_999_999_999_999_999], Gen.Byte[4, 19])
            .Array[500]
            .Check(10, drawn =>
            {
                string[] texts =
                [
                    .. drawn.Select(number =>
                        (number.Item1 / (decimal)Math.Pow(10, number.Item2)).ToString(CultureInfo.InvariantCulture)
                    ),
                ];
                Assert.Equal(
                    texts.Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
                    Column.FromValues("v", texts).Values
                );
            });

    private static Column Of(string cells, string? culture = null) =>
        Column.FromValues("v", cells.Split('|'), culture is null ? null : new CultureInfo(culture));
}
