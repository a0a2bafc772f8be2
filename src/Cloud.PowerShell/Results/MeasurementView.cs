using System.ComponentModel;
using Cloud.Core;
using Cloud.Core.Reporting;
using Cloud.Core.Reporting.Measurements;
using static Cloud.PowerShell.Views.ViewText;

namespace Cloud.PowerShell.Views;

/// <summary>The texts that Cloud.Format.ps1xml shows of a measurement. It is public only for those views.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MeasurementView
{
    /// <summary>The cells to the left of the text in the list.</summary>
    private const int ListIndent = 13;

    // The widths of the table's columns.
    private const int LabelWidth = 27;
    private const int ValueWidth = 9;
    private const int ChangeWidth = 8;
    private const int IntervalWidth = 14;

    private readonly Measurement _result;

    internal MeasurementView(Measurement result) => _result = result;

    public string Group => InList(_result.Group);

    public string Summary => InList(_result.Summary);

    public string Assumes => InList(Effect?.Assumption());

    public string Before => InList(Side(_result.Before, Contrast?.From));

    public string After => InList(Side(_result.After, Contrast?.To));

    public string Change => InList(_result.ChangeInFull());

    public string Robustness => InList(Effect?.RobustnessSentence());

    public string RowCount => _result.Rows();

    /// <summary>What stands above the rows of a table, and again wherever it changes.</summary>
    public string Heading => Effect is { } effect ? Wrap($"Assumes that {effect.Assumption()}", 0) : "";

    /// <summary>A label too long for one line breaks between its parts.</summary>
    public string LabelCell
    {
        get
        {
            string whole = Wording.Visible(_result.Label(namesX: false));
            bool fits = WordWrap.Lines(whole, LabelWidth).Length == 1;
            IEnumerable<string> parts = _result.LabelParts(namesX: false).Select(part => InCell(part, LabelWidth));
            return fits ? whole : string.Join('\n', parts);
        }
    }

    public string BeforeCell => InCell(_result.Value(_result.Before, ValueWidth), ValueWidth);

    public string AfterCell => InCell(_result.Value(_result.After, ValueWidth), ValueWidth);

    public string ChangeCell => InCell(_result.BriefChange(ChangeWidth), ChangeWidth);

    public string IntervalCell => InCell(_result.BriefInterval(IntervalWidth), IntervalWidth);

    private EffectResult? Effect => _result as EffectResult;

    private ContrastResult? Contrast => _result as ContrastResult;

    private static string InList(string? text) => Wrap(text, ListIndent);

    private string Side(double? value, object? level) =>
        Contrast is { } effect
            ? $"{_result.Value(value)} when {effect.X} is {effect.Level(level)}"
            : _result.Value(value);
}
