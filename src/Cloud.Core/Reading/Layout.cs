namespace Cloud.Core.Reading;

/// <summary>Where a table starts. Rows are counted from 0, without the empty ones.</summary>
/// <param name="Names">The column names, perhaps blank or repeated.</param>
/// <param name="HeaderRow">The row they came from, or -1.</param>
/// <param name="FirstDataRow">The first row to read.</param>
internal sealed record Layout(string[] Names, int HeaderRow, int FirstDataRow);
