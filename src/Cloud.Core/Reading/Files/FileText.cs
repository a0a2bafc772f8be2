using System.Text;

namespace Cloud.Core.Reading;

/// <summary>A file's characters, with the size limits, progress and cancellation applied to each block.</summary>
internal sealed class FileText(InputFile file, Encoding encoding, Scheduler scheduler) : TextReader
{
    private const int BlockBytes = 1 << 16;
    private readonly Stream _content = file.Content();
    private readonly Decoder _decoder = encoding.GetDecoder();
    private readonly byte[] _bytes = new byte[BlockBytes];
    private readonly char[] _chars = new char[encoding.GetMaxCharCount(BlockBytes)];
    private int _start;
    private int _end;
    private long _bytesRead;
    private long _lineLength;

    public bool LimitsLines { get; init; } = true;

    public bool EndsInUnfinishedLine => _lineLength > 0 && file.IsBeingWritten;

    public override int Peek() => Fill() ? _chars[_start] : -1;

    public override int Read() => Fill() ? _chars[_start++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = Fill() ? Math.Min(buffer.Length, _end - _start) : 0;
        _chars.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    public override string? ReadLine()
    {
        StringBuilder? earlier = null;
        while (Fill())
        {
            ReadOnlySpan<char> rest = _chars.AsSpan(_start.._end);
            int end = rest.IndexOfAny('\n', '\r');
            if (end < 0)
            {
                earlier = (earlier ?? new StringBuilder()).Append(rest);
                _start = _end;
                continue;
            }

            string line = earlier?.Append(rest[..end]).ToString() ?? rest[..end].ToString();
            bool mayHaveFeed = rest[end] == '\r';
            _start += end + 1;
            if (mayHaveFeed && Peek() == '\n')
            {
                _start++;
            }

            return line;
        }

        return earlier?.ToString();
    }

    protected override void Dispose(bool disposing)
    {
        if (file.IsPacked)
        {
            _content.Dispose();
        }

        base.Dispose(disposing);
    }

    private bool Fill()
    {
        while (_start == _end)
        {
            scheduler.Cancellation.ThrowIfCancellationRequested();
            scheduler.Progress?.Report(file.Progress);
            int count = _content.ReadAtLeast(_bytes, _bytes.Length, throwOnEndOfStream: false);
            if (count == 0)
            {
                return false;
            }

            _end = _decoder.GetChars(_bytes.AsSpan(0, count), _chars, flush: false);
            bool hasByteOrderMark = _bytesRead == 0 && _end > 0 && _chars[0] == '\uFEFF';
            _start = hasByteOrderMark ? 1 : 0;
            _bytesRead += count;
            CheckLimits();
        }

        return true;
    }

    private void CheckLimits()
    {
        if (file.IsPacked)
        {
            Limits.CheckUnpacked(_bytesRead, file.Length);
        }

        ReadOnlySpan<char> block = _chars.AsSpan(_start.._end);
        int firstBreak = block.IndexOfAny('\n', '\r');
        long continuedLength = _lineLength + (firstBreak < 0 ? block.Length : firstBreak);
        _lineLength = firstBreak < 0 ? continuedLength : block.Length - block.LastIndexOfAny('\n', '\r') - 1;
        if (LimitsLines && continuedLength > Limits.RowLength)
        {
            const string Advice = "Check that the file is a table.";
            throw new CloudException(
                CloudError.LimitExceeded,
                $"A line has more than {Limits.RowLength:N0} characters, which is the limit. {Advice}"
            );
        }
    }
}
