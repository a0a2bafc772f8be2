namespace Cloud.Core.Reading;

/// <summary>Recognises the Total or Average rows that close a table. One such outlier can overturn a verdict.</summary>
internal sealed class SummaryRows
{
    /// <summary>A longer run of words in a column of dates is data.</summary>
    private const int MostUnknownLabels = 4;

    private static readonly string[] Labels =
        "total|totals|grand total|sum|sums|average|averages|avg|mean|summe|gesamt|moyenne".Split('|');

    private readonly HashSet<string> _categories = [];
    private readonly List<string> _pending = [];
    private bool? _followDates;

    /// <summary>The first cell of the first row of data.</summary>
    public object? FirstCell { get; set; }

    /// <summary>The table is known to have no such rows, as where Sum is the name of a benchmark.</summary>
    public bool AreRuledOut { get; set; }

    /// <summary>The summary rows since the last row of data.</summary>
    public int Count => _pending.Count;

    /// <summary>In a first column of dates, any word is a label, in any language.</summary>
    private bool FollowDates =>
        _followDates ??= FirstCell is string text ? CellKeywords.IsDate(text) : FirstCell is DateTime;

    /// <summary>Judges a row by its first cell.</summary>
    public bool IsSummary(ReadOnlySpan<char> first)
    {
        if (
            AreRuledOut
            || LabelOf(first.Trim()) is not { } label
            || _categories.Contains(label)
            || _pending.Contains(label)
        )
        {
            return false;
        }

        _pending.Add(label);
        return true;
    }

    /// <summary>A label with data after it is a category, as 'average' is among ratings.</summary>
    public void SawData()
    {
        if (_pending.Count > 0)
        {
            _categories.UnionWith(_pending);
            _pending.Clear();
        }
    }

    /// <summary>The rows were summaries after all.</summary>
    public void Forget() => _pending.Clear();

    /// <summary>Tells of the rows that are being left out, if there are any.</summary>
    public bool Warn(ReadLog log)
    {
        if (Count > 0)
        {
            log.Warn($"Left out the closing {Wording.List(_pending)} row, which is a summary and not an observation.");
        }

        return Count > 0;
    }

    /// <summary>A remark may follow the label, as in "Sums (of 150 values)".</summary>
    private string? LabelOf(ReadOnlySpan<char> cell)
    {
        int remark = cell.IndexOf('(');
        ReadOnlySpan<char> text = (remark < 0 ? cell : cell[..remark]).TrimEnd(": ");
        foreach (string label in Labels)
        {
            if (text.Equals(label, StringComparison.OrdinalIgnoreCase))
            {
                return label;
            }
        }

        bool isWord = text is [var letter, ..] && char.IsLetter(letter) && !text.ContainsAnyInRange('0', '9');
        bool hasRoom = _pending.Count + _categories.Count < MostUnknownLabels;
        bool mayBeLabel = isWord && hasRoom && FollowDates;
        return mayBeLabel && !CellKeywords.IsMissingNumber(text.ToString()) ? text.ToString() : null;
    }
}
