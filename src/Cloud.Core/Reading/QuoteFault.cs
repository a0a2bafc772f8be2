namespace Cloud.Core.Reading;

/// <summary>Where the quoting of a delimited file goes wrong. The parser counts rows, but people need lines.</summary>
/// <param name="Line">The line of the quote that opens the faulty cell.</param>
/// <param name="IsUnfinishedLastLine">The file simply stops inside that cell, as a log does while it is being written.</param>
internal sealed record QuoteFault(long Line, bool IsUnfinishedLastLine)
{
    public static QuoteFault? Find(TextReader text, char delimiter)
    {
        long line = 1,
            opened = 0;
        bool atCellStart = true;
        for (int c; (c = text.Read()) >= 0; )
        {
            line += c == '\n' || (c == '\r' && text.Peek() != '\n') ? 1 : 0;
            if (opened == 0)
            {
                opened = atCellStart && c == '"' ? line : 0;
                atCellStart = c == delimiter || c is '\n' or '\r';
            }
            else if (c == '"' && text.Peek() == '"')
            {
                text.Read();
            }
            else if (c == '"')
            {
                if (text.Peek() is int next and not (-1 or '\n' or '\r') && next != delimiter)
                {
                    return new QuoteFault(opened, false);
                }

                opened = 0;
            }
        }

        return opened == 0 ? null : new QuoteFault(opened, opened == line);
    }
}
