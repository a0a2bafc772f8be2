using System.Text;

namespace Cloud.Core;

/// <summary>Overrides for what is otherwise detected when data is read.</summary>
public sealed record ReadOptions
{
    /// <summary>The culture that wrote the numbers and dates. The current culture is never used.</summary>
    public CultureInfo? Culture { get; init; }

    /// <summary>The character between cells. A space stands for any run of spaces.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The text encoding. A byte-order mark in the file still wins.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>
    /// The name, or number from 1, of the sheet in a workbook. The default is the first visible one with data.
    /// </summary>
    public string? Worksheet { get; init; }

    /// <summary>
    /// The row that holds the column names, from 1 and not counting empty rows; 0 when there is none.
    /// </summary>
    public int? HeaderRow { get; init; }

    /// <summary>Leaves a long table (series, time, value) as it is.</summary>
    public bool NoPivot { get; init; }

    /// <summary>The columns of a long table that together name a series; null to detect them.</summary>
    public IReadOnlyList<string>? NameColumns { get; init; }

    /// <summary>The column of a long table that holds the values; null to detect it.</summary>
    public string? ValueColumn { get; init; }

    /// <summary>
    /// The table is one side of a comparison, so a benchmark tool's file gives its measurements and not its layout.
    /// </summary>
    internal bool ForComparison { get; init; }

    /// <summary>Rows inside a quoted cell are an error and no warning, as they must be for a gate.</summary>
    internal bool RefusesSwallowedRows { get; init; }

    internal bool NamesLongColumns => NameColumns is not null || ValueColumn is not null;
}
