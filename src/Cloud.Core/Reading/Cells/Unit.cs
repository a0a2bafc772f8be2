namespace Cloud.Core.Reading;

/// <summary>What a number is measured in. Units of one dimension convert by their factors.</summary>
internal sealed record Unit(string Symbol, string Dimension, decimal Factor)
{
    public const string TimeDimension = "time";
    public const string BytesDimension = "bytes";
    public const string DataRateDimension = "bytes/s";
    private const int LongestWord = 12;
    private const int LongestCurrencySign = 3;
    private static readonly string[] CurrencyCodes =
    [
        "USD",
        "EUR",
        "GBP",
        "CHF",
        "JPY",
        "CNY",
        "CAD",
        "AUD",
        "SEK",
        "NOK",
        "DKK",
        "PLN",
        "CZK",
        "INR",
        "BRL",
        "TRY",
        "kr",
        "zł",
        "Kč",
        "TL",
    ];
    private static readonly Dictionary<string, Unit> Known = UnitTable.Build();

    public static Unit None { get; } = new("", "", 1);

    /// <summary>A duration written as h:mm:ss or 1h 30m, in seconds.</summary>
    public static Unit Clock { get; } = new("s", TimeDimension, 1.0m);

    /// <summary>A duration written a:bb, in units of b. It is h:mm unless the column has other durations.</summary>
    public static Unit ShortClock { get; } = new("min", TimeDimension, 60);

    public bool IsClock => ReferenceEquals(this, Clock) || ReferenceEquals(this, ShortClock);

    /// <summary>
    /// The unit after a number. An unknown word counts only when a space sets it off, which keeps 3rd and 5more as
    /// text.
    /// </summary>
    public static Unit? Suffix(string symbol, bool spaced)
    {
        if (Known.TryGetValue(symbol, out Unit? unit))
        {
            return unit;
        }

        if (Currency(symbol) is { } currency)
        {
            return currency;
        }

        bool isUnknownUnit = IsWord(symbol) && (spaced || symbol[0] is '°' or '/');
        return isUnknownUnit ? new Unit(symbol, symbol, 1) : null;
    }

    /// <summary>Null for a symbol that is not in the table of units.</summary>
    public static Unit? Find(string symbol) => Known.GetValueOrDefault(symbol);

    public static Unit? Currency(string symbol) =>
        CurrencyCodes.Contains(symbol) || IsCurrencySign(symbol) ? new Unit(symbol, symbol, 1) : null;

    public static double? Seconds(string symbol)
    {
        // In a duration, m is minutes and not metres.
        if (symbol == "m")
        {
            return 60;
        }

        return Known.GetValueOrDefault(symbol) is { Dimension: TimeDimension } unit ? (double)unit.Factor : null;
    }

    /// <summary>The factor where the other units of the column settle its meaning.</summary>
    public decimal FactorAmong(IReadOnlyCollection<Unit> units)
    {
        if (ReferenceEquals(this, ShortClock) && units.Count > 1)
        {
            return 1;
        }

        // Writers that spell it KB (Windows, PowerShell) count in 1024s; those that spell it kB count in 1000s.
        bool isPrefixedBytes = Symbol.Length > 1 && Symbol[1] == 'B';
        int power = isPrefixedBytes ? "KMGTP".IndexOf(Symbol[0], StringComparison.Ordinal) + 1 : 0;
        bool isBinary = power > 0 && units.Any(unit => unit.Symbol.StartsWith("KB", StringComparison.Ordinal));
        return isBinary ? (decimal)Math.Pow(1024, power) : Factor;
    }

    private static bool IsWord(string symbol) =>
        symbol.Length <= LongestWord && symbol.All(c => char.IsLetter(c) || c is '/' or '°' or '²' or '³');

    /// <summary>A sign such as € or US$.</summary>
    private static bool IsCurrencySign(string symbol) =>
        symbol.Length is > 0 and <= LongestCurrencySign
        && char.GetUnicodeCategory(symbol[^1]) == UnicodeCategory.CurrencySymbol
        && symbol[..^1].All(char.IsAsciiLetterUpper);
}
