using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cloud.Core.Reading;

/// <summary>The cells of one column, in chunks so that growing never copies much or doubles the memory.</summary>
internal sealed class CellStore(TextPool? texts = null)
{
    private const int ChunkBits = 16;
    private const int ChunkMask = (1 << ChunkBits) - 1;
    private readonly List<long[]> _payloads = [new long[16]];
    private readonly List<byte[]> _tags = [new byte[16]];

    public TextPool Pool { get; } = texts ?? new TextPool();

    public int Count { get; private set; }

    public Cell this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int tag = _tags[row >> ChunkBits][row & ChunkMask];
            return new Cell((CellKind)(tag & 7), _payloads[row >> ChunkBits][row & ChunkMask], tag >> 3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Cell cell)
    {
        int chunk = Count >> ChunkBits,
            at = Count & ChunkMask;
        if (chunk == _tags.Count || at == _tags[chunk].Length)
        {
            Grow(chunk);
        }

        _tags[chunk][at] = (byte)((int)cell.Kind | (cell.Decimals << 3));
        _payloads[chunk][at] = cell.Payload;
        Count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddText(ReadOnlySpan<char> text) =>
        Add(
            text.IsEmpty ? default
            : Cell.TryPack(text, out Cell cell) ? cell
            : new Cell(CellKind.Text, Pool.IndexOf(text))
        );

    /// <summary>Numbers, dates and durations keep their value. Anything else is read as its invariant text.</summary>
    public void AddValue(object? value)
    {
        switch (value)
        {
            case string text:
                AddText(text);
                break;
            case null or DBNull:
                Add(default);
                break;
            case double or float or decimal or int or long or short or byte or sbyte or uint or ulong or ushort:
                AddNumber(Convert.ToDouble(value, CultureInfo.InvariantCulture));
                break;
            case BigInteger big:
                AddNumber((double)big);
                break;
            case DateTime date:
                Add(new Cell(CellKind.Date, (date.Kind == DateTimeKind.Local ? date.ToUniversalTime() : date).Ticks));
                break;
            case DateTimeOffset date:
                Add(new Cell(CellKind.Date, date.UtcTicks));
                break;
            case DateOnly date:
                Add(new Cell(CellKind.Date, date.ToDateTime(default).Ticks));
                break;
            case TimeSpan duration:
                Add(new Cell(CellKind.Duration, duration.Ticks));
                break;
            case TimeOnly time:
                Add(new Cell(CellKind.Duration, time.Ticks));
                break;
            case Array items:
                AddText(
                    string.Join(
                        " | ",
                        items.Cast<object?>().Select(item => Convert.ToString(item, CultureInfo.InvariantCulture))
                    )
                );
                break;
            default:
                AddText(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }

    /// <summary>Adds a cell of another store.</summary>
    public void AddFrom(CellStore source, int row) =>
        Add(
            source[row] is { Kind: CellKind.Text } text && source.Pool != Pool
                ? text with
                {
                    Payload = Pool.IndexOf(source.Pool.Texts[(int)text.Payload]),
                }
                : source[row]
        );

    /// <summary>Cuts the column short, or pads it with missing cells.</summary>
    public void Resize(int count)
    {
        while (Count < count)
        {
            Add(default);
        }

        Count = count;
    }

    /// <summary>A cell's text exactly as it arrived; the invariant form for a typed one.</summary>
    public string Text(Cell cell)
    {
        switch (cell.Kind)
        {
            case CellKind.Missing:
                return "";
            case CellKind.Text:
                return Pool.Texts[(int)cell.Payload];
            case CellKind.Number:
                return BitConverter.Int64BitsToDouble(cell.Payload).ToString(CultureInfo.InvariantCulture);
            case CellKind.Date:
                return new DateTime(cell.Payload).ToString("yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);
            case CellKind.Duration:
                return new TimeSpan(cell.Payload).ToString("c");
            default:
                string digits = Math.Abs(cell.Payload)
                    .ToString(CultureInfo.InvariantCulture)
                    .PadLeft(cell.Decimals + 1, '0');
                string marked =
                    cell.Decimals == 0
                        ? digits
                        : digits.Insert(digits.Length - cell.Decimals, cell.Kind == CellKind.Digits ? "." : ",");
                return cell.Payload < 0 ? "-" + marked : marked;
        }
    }

    private void AddNumber(double number) =>
        Add(double.IsFinite(number) ? new Cell(CellKind.Number, BitConverter.DoubleToInt64Bits(number)) : default);

    private void Grow(int chunk)
    {
        if (Count >= Limits.Rows)
        {
            throw new CloudException(
                CloudError.LimitExceeded,
                $"The input has more than {Limits.Rows:N0} rows, which is the limit. Use a shorter period, or a sample of the rows."
            );
        }

        if (chunk == _tags.Count)
        {
            _tags.Add(new byte[ChunkMask + 1]);
            _payloads.Add(new long[ChunkMask + 1]);
            return;
        }

        (byte[] tags, long[] payloads) = (_tags[0], _payloads[0]);
        Array.Resize(ref tags, tags.Length * 2);
        Array.Resize(ref payloads, tags.Length);
        (_tags[0], _payloads[0]) = (tags, payloads);
    }
}
