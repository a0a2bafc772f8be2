using System.Globalization;

namespace Cloud.Core.Reading;

/// <summary>What a number is measured in. Units of one dimension convert by their factors.</summary>
internal sealed record Unit(string Symbol, string Dimension, decimal Factor)
{
    private const string TimeDimension = "time";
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
    private static readonly Dictionary<string, Unit> Known = Table();

    public static Unit None { get; } = new("", "", 1);

    /// <summary>A duration written as h:mm:ss or 1h 30m, in seconds.</summary>
    public static Unit Clock { get; } = new("s", TimeDimension, 1.0m);

    /// <summary>A duration written a:bb, in units of b. It is h:mm unless the column has other durations.</summary>
    public static Unit ShortClock { get; } = new("min", TimeDimension, 60);

    public bool IsClock => ReferenceEquals(this, Clock) || ReferenceEquals(this, ShortClock);

    /// <summary>The unit after a number. An unknown word counts only when a space sets it off, which keeps 3rd and 5more as text.</summary>
    public static Unit? Suffix(string symbol, bool spaced)
    {
        if (Known.TryGetValue(symbol, out Unit? unit))
        {
            return unit;
        }

        bool word = symbol.Length <= 12 && symbol.All(c => char.IsLetter(c) || c is '/' or '°' or '²' or '³');
        return Currency(symbol) ?? (word && (spaced || symbol[0] is '°' or '/') ? new Unit(symbol, symbol, 1) : null);
    }

    public static Unit? Currency(string symbol) =>
        CurrencyCodes.Contains(symbol)
        || (
            symbol.Length is > 0 and <= 3
            && char.GetUnicodeCategory(symbol[^1]) == UnicodeCategory.CurrencySymbol
            && symbol[..^1].All(char.IsAsciiLetterUpper)
        )
            ? new Unit(symbol, symbol, 1)
            : null;

    public static double? Seconds(string symbol) =>
        symbol == "m" ? 60
        : Known.GetValueOrDefault(symbol) is { Dimension: TimeDimension } unit ? (double)unit.Factor
        : null;

    /// <summary>The factor where the other units of the column settle its meaning.</summary>
    public decimal FactorAmong(IReadOnlyCollection<Unit> units)
    {
        if (ReferenceEquals(this, ShortClock) && units.Count > 1)
        {
            return 1;
        }

        // Writers that spell it KB (Windows, PowerShell) count in 1024s; those that spell it kB count in 1000s.
        int power =
            Symbol.Length > 1 && Symbol[1] == 'B' ? "KMGTP".IndexOf(Symbol[0], StringComparison.Ordinal) + 1 : 0;
        return power > 0 && units.Any(unit => unit.Symbol.StartsWith("KB", StringComparison.Ordinal))
            ? (decimal)Math.Pow(1024, power)
            : Factor;
    }

    private static Dictionary<string, Unit> Table()
    {
        var table = new Dictionary<string, Unit>();
        void Add(string dimension, decimal factor, string symbols)
        {
            foreach (string symbol in symbols.Split(' '))
            {
                table[symbol] = new Unit(symbol, dimension, factor);
            }
        }

        foreach (string unit in (string[])["Hz", "W", "Wh", "V", "A", "J", "g", "m", "Pa"])
        {
            Add(unit, 0.001m, "m" + unit);
            Add(unit, 1, unit);
            Add(unit, 1e3m, "k" + unit);
            Add(unit, 1e6m, "M" + unit);
            Add(unit, 1e9m, "G" + unit);
        }

        Add("m", 0.01m, "cm");
        Add("%", 1, "%");
        Add("%", 0.1m, "‰");
        Add("", 1e3m, "k K");
        Add("", 1e6m, "M Mil");
        Add("", 1e9m, "G Bil");
        Add("", 1e12m, "T Tri");
        Add(TimeDimension, 1e-9m, "ns");
        Add(TimeDimension, 1e-6m, "us µs μs");
        Add(TimeDimension, 1e-3m, "ms msec");
        Add(TimeDimension, 1, "s sec secs second seconds");
        Add(TimeDimension, 60, "min mins minute minutes");
        Add(TimeDimension, 3600, "h hr hrs hour hours");
        Add(TimeDimension, 86400, "d day days");
        Add(TimeDimension, 604800, "week weeks");
        Add("bytes", 1, "byte bytes");
        string[] prefixes = ["", "k", "M", "G", "T", "P"];
        for (int power = 0; power < prefixes.Length; power++)
        {
            string upper = prefixes[power].ToUpperInvariant();
            var spellings = new List<(string Prefix, double Base)>
            {
                (prefixes[power], 1000),
                (upper, 1000),
                (upper.ToLowerInvariant(), 1000),
            };
            if (power > 0)
            {
                spellings.Add((upper + "i", 1024));
                Add("bytes", (decimal)Math.Pow(1024, power), upper + "i");
            }

            foreach ((string p, double radix) in spellings)
            {
                // In a size, people write b for bytes. In a rate, b is bits.
                decimal factor = (decimal)Math.Pow(radix, power);
                Add("bytes", factor, $"{p}B {p}b");
                Add("bytes", factor / 8, $"{p}bit");
                Add("bytes/s", factor, $"{p}B/s {p}Bps");
                Add("bytes/s", factor / 8, $"{p}b/s {p}bps {p}bit/s");
            }
        }

        return table;
    }
}
