namespace Cloud.Core.Reading;

/// <summary>A line of text, which a format splits into fields in its own way.</summary>
internal sealed class Line(long number, string text) : IFields
{
    private readonly List<Range> _fields = [];

    public long Number => number;

    public string Text => text;

    public int FieldCount => _fields.Count;

    public string this[int index] => text[_fields[index]];

    public ReadOnlySpan<char> Field(int index) => text.AsSpan(_fields[index]);

    /// <summary>Where a field stands in the line.</summary>
    public Range Place(int index) => _fields[index];

    public Line SplitAt(char delimiter)
    {
        int start = 0;
        for (int end; (end = text.IndexOf(delimiter, start)) >= 0; start = end + 1)
        {
            Add(start..end);
        }

        Add(start..text.Length);
        return this;
    }

    /// <summary>At each run of white space.</summary>
    public Line SplitIntoWords()
    {
        int start = 0;
        for (int end = 0; end <= text.Length; end++)
        {
            if (end < text.Length && !char.IsWhiteSpace(text[end]))
            {
                continue;
            }

            if (end > start)
            {
                Add(start..end);
            }

            start = end + 1;
        }

        return this;
    }

    /// <summary>Makes one field of several neighbours, with all that is between them.</summary>
    public void Merge(int first, int count)
    {
        _fields[first] = _fields[first].Start.._fields[first + count - 1].End;
        _fields.RemoveRange(first + 1, count - 1);
    }

    /// <summary>Removes a field, and gives its text.</summary>
    public string Take(int index)
    {
        string field = this[index];
        _fields.RemoveAt(index);
        return field;
    }

    private void Add(Range field)
    {
        _fields.Add(field);
        Limits.CheckCells(_fields.Count, number);
    }
}
