namespace Cloud.Core.Reading;

/// <summary>Lists the units that are known by their symbols. A later entry replaces an earlier one.</summary>
internal sealed class UnitTable
{
    private readonly Dictionary<string, Unit> _units = [];

    private UnitTable() { }

    public static Dictionary<string, Unit> Build()
    {
        var table = new UnitTable();
        table.AddMetric();
        table.AddScales();
        table.AddTimes();
        table.AddSizesAndRates();
        return table._units;
    }

    private void AddMetric()
    {
        foreach (string unit in (string[])["Hz", "W", "Wh", "V", "A", "J", "g", "m", "Pa"])
        {
            Add(unit, 0.001m, "m" + unit);
            Add(unit, 1, unit);
            Add(unit, 1e3m, "k" + unit);
            Add(unit, 1e6m, "M" + unit);
            Add(unit, 1e9m, "G" + unit);
        }

        Add("m", 0.01m, "cm");
    }

    private void AddScales()
    {
        Add("%", 1, "%");
        Add("%", 0.1m, "‰");
        Add("", 1e3m, "k K");
        Add("", 1e6m, "M Mil");
        Add("", 1e9m, "G Bil");
        Add("", 1e12m, "T Tri");
    }

    private void AddTimes()
    {
        Add(Unit.TimeDimension, 1e-9m, "ns");
        Add(Unit.TimeDimension, 1e-6m, "us µs μs");
        Add(Unit.TimeDimension, 1e-3m, "ms msec");
        Add(Unit.TimeDimension, 1, "s sec secs second seconds");
        Add(Unit.TimeDimension, 60, "min mins minute minutes");
        Add(Unit.TimeDimension, 3600, "h hr hrs hour hours");
        Add(Unit.TimeDimension, 86400, "d day days");
        Add(Unit.TimeDimension, 604800, "week weeks");
    }

    private void AddSizesAndRates()
    {
        Add(Unit.BytesDimension, 1, "byte bytes");
        string[] prefixes = ["", "k", "M", "G", "T", "P"];
        for (int power = 0; power < prefixes.Length; power++)
        {
            string upper = prefixes[power].ToUpperInvariant();
            decimal decimalFactor = (decimal)Math.Pow(1000, power);
            AddBytesAndBits(prefixes[power], decimalFactor);
            AddBytesAndBits(upper, decimalFactor);
            AddBytesAndBits(upper.ToLowerInvariant(), decimalFactor);
            if (power > 0)
            {
                decimal binaryFactor = (decimal)Math.Pow(1024, power);
                Add(Unit.BytesDimension, binaryFactor, upper + "i");
                AddBytesAndBits(upper + "i", binaryFactor);
            }
        }
    }

    /// <summary>In a size, people write b for bytes. In a rate, b is bits.</summary>
    private void AddBytesAndBits(string prefix, decimal factor)
    {
        const int BitsPerByte = 8;
        Add(Unit.BytesDimension, factor, $"{prefix}B {prefix}b");
        Add(Unit.BytesDimension, factor / BitsPerByte, $"{prefix}bit");
        Add(Unit.DataRateDimension, factor, $"{prefix}B/s {prefix}Bps");
        Add(Unit.DataRateDimension, factor / BitsPerByte, $"{prefix}b/s {prefix}bps {prefix}bit/s");
    }

    private void Add(string dimension, decimal factor, string symbols)
    {
        foreach (string symbol in symbols.Split(' '))
        {
            _units[symbol] = new Unit(symbol, dimension, factor);
        }
    }
}
