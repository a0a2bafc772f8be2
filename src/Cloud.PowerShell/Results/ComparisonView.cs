using System.ComponentModel;
using Cloud.Core;
using Cloud.Core.Reporting.Measurements;
using static Cloud.PowerShell.Views.ViewText;

namespace Cloud.PowerShell.Views;

/// <summary>The texts that Cloud.Format.ps1xml shows of a comparison. It is public only for those views.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ComparisonView
{
    /// <summary>The cells to the left of the text in the list.</summary>
    private const int ListIndent = 11;

    // The widths of the table's columns.
    private const int LabelWidth = 30;
    private const int ValueWidth = 8;
    private const int ChangeWidth = 8;
    private const int IntervalWidth = 13;

    private readonly ComparisonResult _result;

    internal ComparisonView(ComparisonResult result) => _result = result;

    public string Measured => InList(_result.Label());

    public string Summary => InList(_result.Summary);

    public string Before => InList(_result.Before is null ? "" : _result.Value(_result.Before));

    public string After => InList(_result.After is null ? "" : _result.Value(_result.After));

    public string Change => InList(_result.ChangeInFull());

    public string RowCount => _result.Rows();

    public string Warnings => string.Join('\n', _result.Warnings.Select(InList));

    /// <summary>A missing result has no numbers to explain it, so it says why.</summary>
    public string LabelCell =>
        InCell(
            _result.Verdict == ChangeVerdict.Missing
                ? _result.Finding()
                : $"{_result.GroupPrefix()}{_result.BriefSubject()} {_result.Place()}".TrimEnd(),
            LabelWidth
        );

    public string BeforeCell => InCell(_result.ValueCell(_result.Before, ValueWidth), ValueWidth);

    public string AfterCell => InCell(_result.ValueCell(_result.After, ValueWidth), ValueWidth);

    public string ChangeCell => InCell(_result.ChangeCell(), ChangeWidth);

    public string IntervalCell => InCell(_result.IntervalCell(), IntervalWidth);

    private static string InList(string text) => Wrap(text, ListIndent);
}
