namespace Cloud.Core.Reading;

internal enum CellKind : byte
{
    Missing,

    /// <summary>A number that arrived typed. The payload is its bits.</summary>
    Number,

    /// <summary>A moment that arrived typed, in ticks.</summary>
    Date,

    /// <summary>A length of time that arrived typed, in ticks.</summary>
    Duration,

    /// <summary>The payload is an index into the column's texts.</summary>
    Text,

    /// <summary>Text of digits, perhaps with one dot. The payload is the digits without it.</summary>
    Digits,

    /// <summary>Text of digits with one comma.</summary>
    CommaDigits,
}

/// <summary>
/// A cell as it arrived, in nine bytes. What a dot or comma means is decided later, for the whole column.
/// </summary>
internal readonly record struct Cell(CellKind Kind, long Payload, int Decimals = 0)
{
    private const int MostDecimals = 19;

    // Below this, one more digit still fits in a long.
    private const long RoomForDigit = 100_000_000_000_000_000;

    // A double holds every integer below this.
    private const long ExactInDouble = 1L << 53;
    private const int QuotientBits = 62;
    private static readonly ulong[] PowersOfTen = Array.ConvertAll(
        [.. Enumerable.Range(0, MostDecimals + 1)],
        (int power) => (ulong)Math.Pow(10, power)
    );

    /// <summary>For a date, whose count of decimals is free to hold it.</summary>
    public DateForm DateForm => (DateForm)Decimals;

    /// <summary>Digits with a dot that cannot set off thousands.</summary>
    public bool HasDecimalPoint => Kind == CellKind.Digits && Decimals is not (0 or 3);

    public static Cell OfDate(long ticks, bool isUtc) => new(CellKind.Date, ticks, isUtc ? (int)DateForm.Utc : 0);

    public static Cell OfLocalDate(DateTime date) =>
        new(CellKind.Date, date.ToUniversalTime().Ticks, (int)(DateForm.Utc | DateForm.Local));

    /// <summary>From seconds since 1970. Missing for NaN.</summary>
    public static Cell OfMoment(double seconds, bool isUtc) =>
        double.IsFinite(seconds) ? OfDate(DateText.Moment(seconds).Ticks, isUtc) : default;

    /// <summary>Packs text such as -12.50, provided that the same text can be written back from the cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryPack(ReadOnlySpan<char> text, out Cell cell)
    {
        cell = default;
        bool negative = text.Length > 0 && text[0] == '-';
        text = negative ? text[1..] : text;
        long digits = 0;
        int mark = -1;
        for (int i = 0; i < text.Length; i++)
        {
            uint digit = (uint)(text[i] - '0');
            if (digit <= 9 && digits < RoomForDigit)
            {
                digits = (digits * 10) + digit;
            }
            else if (mark < 0 && text[i] is '.' or ',')
            {
                mark = i;
            }
            else
            {
                return false;
            }
        }

        bool hasMark = mark >= 0;
        int wholeLength = hasMark ? mark : text.Length;
        int decimals = hasMark ? text.Length - mark - 1 : 0;
        bool badWhole = wholeLength == 0 || (wholeLength > 1 && text[0] == '0');
        bool badFraction = hasMark && decimals is 0 or > MostDecimals;
        bool negativeZero = negative && digits == 0;
        if (badWhole || badFraction || negativeZero)
        {
            return false;
        }

        CellKind kind = hasMark && text[mark] == ',' ? CellKind.CommaDigits : CellKind.Digits;
        cell = new Cell(kind, negative ? -digits : digits, decimals);
        return true;
    }

    /// <summary>The packed digits with their mark read as the decimal mark, rounded as double.Parse rounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double AsDecimal() =>
        Math.Abs(Payload) < ExactInDouble && Decimals < MostDecimals
            ? Payload / (double)(long)PowersOfTen[Decimals]
            : LongDecimal();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LongDecimal()
    {
        ulong digits = (ulong)Math.Abs(Payload);
        ulong divisor = PowersOfTen[Decimals];

        // A 62-bit quotient whose last bit records a remainder, so that the one conversion rounds correctly.
        int shift = QuotientBits + (int)ulong.Log2(divisor) - (int)ulong.Log2(digits);
        (UInt128 quotient, UInt128 remainder) = UInt128.DivRem((UInt128)digits << shift, divisor);
        long remainderBit = remainder == 0 ? 0L : 1L;
        double magnitude = Math.ScaleB((long)quotient | remainderBit, -shift);
        return Math.CopySign(magnitude, Payload);
    }
}
