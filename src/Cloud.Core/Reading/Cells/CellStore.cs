using System.Numerics;

namespace Cloud.Core.Reading;

/// <summary>The cells of one column, in chunks so that growing never copies much or doubles the memory.</summary>
internal sealed class CellStore(TextPool? texts = null)
{
    public const int BytesPerCell = sizeof(long) + sizeof(byte);

    private const int ChunkBits = 16;
    private const int ChunkLength = 1 << ChunkBits;
    private const int ChunkMask = ChunkLength - 1;
    private const int InitialLength = 16;

    // A tag holds a cell's kind in its low bits, and its count of decimals above them.
    private const int KindBits = 3;
    private const int KindMask = (1 << KindBits) - 1;
    private readonly List<long[]> _payloads = [new long[InitialLength]];
    private readonly List<byte[]> _tags = [new byte[InitialLength]];

    // The chunk that takes the next cell, until the count reaches _openUntil.
    private long[] _openPayloads = [];
    private byte[] _openTags = [];
    private int _openUntil;

    public TextPool Pool { get; } = texts ?? new TextPool();

    /// <summary>The cells name things, so that words among numbers, as in all, 0 and 1, are no mistakes.</summary>
    public bool HoldsNames { get; set; }

    /// <summary>The cells are text as it stands: ls -l is not ls -L, 1.10 is not 1.1, and null is no gap.</summary>
    public bool IsVerbatim { get; set; }

    public int MostRows { get; init; } = Limits.Rows;

    /// <summary>For a column that nobody asked for, whose cells may pass the limit.</summary>
    public bool ClipsLongText { get; init; }

    public int Count { get; private set; }

    public Cell this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int chunk = row >> ChunkBits;
            int at = row & ChunkMask;
            int tag = _tags[chunk][at];
            return new Cell((CellKind)(tag & KindMask), _payloads[chunk][at], tag >> KindBits);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Cell cell)
    {
        if (Count == _openUntil)
        {
            OpenChunk();
        }

        int at = Count & ChunkMask;
        _openTags[at] = (byte)((int)cell.Kind | (cell.Decimals << KindBits));
        _openPayloads[at] = cell.Payload;
        Count++;
    }

    [MethodImpl(Compile.HotLoop)]
    public void AddText(ReadOnlySpan<char> text)
    {
        Cell cell = default;
        if (!text.IsEmpty && !Cell.TryPack(text, out cell))
        {
            int length = ClipsLongText ? Math.Min(text.Length, Limits.CellLength) : text.Length;
            cell = new Cell(CellKind.Text, Pool.IndexOf(text[..length]));
        }

        Add(cell);
    }

    /// <summary>Numbers, dates and durations keep their value. Anything else is read as its invariant text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddValue(object? value)
    {
        switch (value)
        {
            case string text:
                AddText(text);
                break;
            case double number:
                AddNumber(number);
                break;
            default:
                AddRarerValue(value);
                break;
        }
    }

    /// <summary>Adds a cell of another store, or a missing one if there is no such store.</summary>
    public void AddFrom(CellStore? source, int row)
    {
        Cell cell = source?[row] ?? default;
        if (cell.Kind == CellKind.Text && source!.Pool != Pool)
        {
            string text = source.Pool.Texts[(int)cell.Payload];
            cell = cell with { Payload = Pool.IndexOf(text) };
        }

        Add(cell);
    }

    /// <summary>Cuts the column short, or pads it with missing cells.</summary>
    public void Resize(int count)
    {
        while (Count < count)
        {
            Add(default);
        }

        Count = count;
        _openUntil = count;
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
                return Unpack(cell);
        }
    }

    private static string? InvariantText(object? value) => Convert.ToString(value, CultureInfo.InvariantCulture);

    private static string Unpack(Cell packed)
    {
        string digits = Math.Abs(packed.Payload).ToString(CultureInfo.InvariantCulture);
        string text = digits.PadLeft(packed.Decimals + 1, '0');
        if (packed.Decimals != 0)
        {
            string mark = packed.Kind == CellKind.Digits ? "." : ",";
            text = text.Insert(text.Length - packed.Decimals, mark);
        }

        return packed.Payload < 0 ? "-" + text : text;
    }

    private void AddRarerValue(object? value)
    {
        switch (value)
        {
            case null or DBNull:
                Add(default);
                break;
            case float or decimal or int or long or short or byte or sbyte or uint or ulong or ushort:
                AddNumber(Convert.ToDouble(value, CultureInfo.InvariantCulture));
                break;
            case BigInteger big:
                AddNumber((double)big);
                break;
            case DateTime { Kind: DateTimeKind.Local } date:
                Add(Cell.OfLocalDate(date));
                break;
            case DateTime date:
                Add(Cell.OfDate(date.Ticks, isUtc: date.Kind == DateTimeKind.Utc));
                break;
            case DateTimeOffset date:
                Add(Cell.OfDate(date.UtcTicks, isUtc: true));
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
                AddText(string.Join(" | ", items.Cast<object?>().Select(InvariantText)));
                break;
            default:
                AddText(InvariantText(value));
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddNumber(double number) =>
        Add(double.IsFinite(number) ? new Cell(CellKind.Number, BitConverter.DoubleToInt64Bits(number)) : default);

    private void OpenChunk()
    {
        Limits.CheckRows(Count + 1, MostRows);
        int chunk = Count >> ChunkBits;
        if (chunk == _tags.Count || (Count & ChunkMask) == _tags[chunk].Length)
        {
            Grow(chunk);
        }

        _openTags = _tags[chunk];
        _openPayloads = _payloads[chunk];
        _openUntil = Math.Min(MostRows, (chunk << ChunkBits) + _openTags.Length);
    }

    private void Grow(int chunk)
    {
        if (chunk == _tags.Count)
        {
            _tags.Add(new byte[ChunkLength]);
            _payloads.Add(new long[ChunkLength]);
            return;
        }

        // Only the first chunk starts small.
        byte[] tags = _tags[0];
        long[] payloads = _payloads[0];
        Array.Resize(ref tags, tags.Length * 2);
        Array.Resize(ref payloads, tags.Length);
        _tags[0] = tags;
        _payloads[0] = payloads;
    }
}
