using System.Text.RegularExpressions;
using Sylvan.Data.Csv;

namespace Cloud.Core.Reading;

/// <summary>Delimited or aligned text with one header, as spreadsheets, shells and most exports write it.</summary>
internal static partial class PlainTable
{
    private const int MostRepeatedNameWarnings = 5;

    public static Format With(ReadOptions options) =>
        new("a plain table", _ => true, (file, destination) => Read(file, options, destination))
        {
            IsOneTable = true,
            Marks = null,
            Advice = "Quote the values that contain the delimiter, or pass the right -Delimiter or -HeaderRow.",
        };

    public static Layout LayoutOf(List<string[]> head, ReadOptions options, ReadLog log)
    {
        Layout layout = HeaderFinder.Find(head, options.HeaderRow);
        Array.ForEach(layout.Names, name => Limits.CheckCell(name.Length));
        if (layout.HeaderRow < 0)
        {
            log.Note($"No header: the columns are Column1 to Column{layout.Names.Length}.");
        }
        else
        {
            log.Note($"The header is row {layout.HeaderRow + 1}, with {Wording.Count(layout.Names.Length, "column")}.");
        }

        if (layout.Doubt is not null)
        {
            log.Warn($"{layout.Doubt}");
        }

        WarnOfRepeatedNames(layout.Names, log);
        return layout;
    }

    private static void Read(TextFile file, ReadOptions options, Destination destination)
    {
        ReadLog log = destination.Log;
        string head = FileHead.Read(file, options.Delimiter);
        var dialect = Dialect.Detect(head, options.Delimiter, log);
        log.Note($"It has {dialect}.");
        List<string[]> headRows = dialect.Head(head);
        if (options is { Delimiter: null, HeaderRow: null })
        {
            OtherText.Refuse(head, headRows);
        }

        Layout layout = LayoutOf(headRows, options, log);
        log.Hint(HintOf(dialect, layout, head));
        if (layout.HasRowNames && !head.StartsWith('"'))
        {
            log.Warn(
                $"The header has one name too few, so the first column was taken for row names, as R writes them."
            );
        }

        bool hasNoTotals = options.ForComparison && DotNetHeader.IsReport(layout.Names);
        var rows = new RowCollector(layout, destination, hasNoTotals);
        if (!destination.Sections.WantsHeadersOnly)
        {
            var swallowed = new SwallowedRows(layout.Names.Length, $"{dialect.Delimiter}{AsciiDelimiter.StandIn}");
            Collect(file, dialect, rows, destination.Account, swallowed);
            swallowed.Report(log, options, line => Wording.Line($"line {line} of '{destination.Sections.File}'"));
        }
    }

    /// <summary>Only a quoted 1.234 can come from a spreadsheet that groups thousands. Perfmon quotes all.</summary>
    private static MarkHint HintOf(Dialect dialect, Layout layout, string head)
    {
        bool hasBareDots = dialect.Delimiter == ',' && !QuotedDot().IsMatch(head);
        if (hasBareDots || PerfmonTime.IsName(layout.Names[0]))
        {
            return MarkHint.DotIsDecimal;
        }

        return dialect.Delimiter == ';' ? MarkHint.Semicolons : MarkHint.None;
    }

    private static void Collect(
        TextFile file,
        Dialect dialect,
        RowCollector rows,
        LineAccount account,
        SwallowedRows swallowed
    )
    {
        using IRecords records = dialect.Open(file.Open(), swallowed: swallowed);
        try
        {
            rows.Collect(records);
        }
        catch (CsvFormatException error)
        {
            using FileText text = file.Open(quietly: true);
            QuoteFault? fault = QuoteFault.Find(text, dialect.Delimiter!.Value);
            if (fault is not { IsUnfinishedLastLine: true })
            {
                throw ExplainBadRow(error, fault, records.Number + 1);
            }

            account.Skip(SkipCause.Unfinished, fault.Line, "");
            rows.End();
        }
    }

    private static CloudException ExplainBadRow(CsvFormatException error, QuoteFault? fault, long row)
    {
        if (fault is null)
        {
            return new CloudException(
                error is CsvRecordTooLargeException ? CloudError.LimitExceeded : CloudError.MalformedFile,
                $"Row {row} is damaged, or longer than the limit of {Limits.RowLength:N0} characters.",
                error
            );
        }

        const string Advice = "Close it, and double any quote inside the cell.";
        return new CloudException(
            CloudError.MalformedFile,
            $"The quote that opens a cell on line {fault.Line} is not closed at the end of that cell. {Advice}",
            error
        );
    }

    private static void WarnOfRepeatedNames(string[] names, ReadLog log)
    {
        IEnumerable<string> repeated = names
            .Where(name => name.Length > 0)
            .GroupBy(name => name)
            .Where(same => same.Count() > 1)
            .Select(same => same.Key);
        foreach (string name in repeated.Take(MostRepeatedNameWarnings))
        {
            log.Warn($"Several columns are named '{name}'. The first keeps the name, and the next is '{name}_2'.");
        }
    }

    [GeneratedRegex(@"""-?[1-9][0-9]{0,2}\.[0-9]{3}""")]
    private static partial Regex QuotedDot();
}
