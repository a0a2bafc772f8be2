using System.Collections;
using System.Collections.Specialized;
using System.Globalization;
using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Experiments;
using Cloud.PowerShell.Rows;

namespace Cloud.PowerShell.Trials;

/// <summary>The values of -Setting, as the blocks get them and as a plan names them.</summary>
internal sealed class SettingTable
{
    private readonly object?[][] _values;

    public SettingTable(IDictionary setting, int seed)
    {
        // A hashtable's order differs from one process to the next.
        DictionaryEntry[] entries =
        [
            .. setting.Keys.Cast<object>().Select(key => new DictionaryEntry(key, setting[key])),
        ];
        entries = setting is IOrderedDictionary ? entries : [.. entries.OrderBy(NameOf, StringComparer.Ordinal)];

        _values = Array.ConvertAll(entries, entry => ValuesOf(entry.Value));
        Factor[] factors =
        [
            .. entries.Zip(_values, (entry, values) => new Factor(NameOf(entry), [.. values.Select(Level)])),
        ];
        Plan = new ExperimentPlan(factors, seed);
    }

    public ExperimentPlan Plan { get; }

    /// <summary>A value that reaches no block would be found to have no effect.</summary>
    public void RequireTakenBy(ScriptBlock block, ScriptBlock? beforeEach)
    {
        string[] taken = [.. CallerScope.ParametersOf(block), .. CallerScope.ParametersOf(beforeEach)];
        string? stray = Plan
            .Factors.Select(factor => factor.Name)
            .Except(taken, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault();
        Option.Require(stray is null, $"The block takes no parameter '{stray}'. Begin it with param(${stray}).");
    }

    /// <summary>For each combination, the values that a block has parameters for.</summary>
    public Hashtable[] ArgumentsOf(ScriptBlock? block)
    {
        string[] taken = CallerScope.ParametersOf(block);
        Hashtable In(int combination)
        {
            Hashtable arguments = [];
            for (int factor = 0; factor < _values.Length; factor++)
            {
                if (taken.Contains(Plan.Factors[factor].Name, StringComparer.OrdinalIgnoreCase))
                {
                    arguments[Plan.Factors[factor].Name] = _values[factor][Plan.LevelIn(combination, factor)];
                }
            }

            return arguments;
        }

        return [.. Enumerable.Range(0, Plan.CombinationCount).Select(In)];
    }

    private static string NameOf(DictionaryEntry entry) => Factor.Text(entry.Key);

    private static object?[] ValuesOf(object? values) =>
        values is null ? []
        : LanguagePrimitives.GetEnumerable(values) is { } several ? [.. several.Cast<object?>()]
        : [values];

    private static object Level(object? value) =>
        RowAccess.Unwrap(value) switch
        {
            null => "$null",
            bool flag => flag,
            { } number when RowAccess.IsNumber(number) && ExactDouble(number) is { } exact => exact,
            ScriptBlock block => block.ToString().Trim(),
            IDictionary table => TextOf(table),
            IList items => string.Join(' ', items.Cast<object?>().Select(Factor.Text)),
            var other => Factor.Text(other),
        };

    /// <summary>Such as "a=1; b=2".</summary>
    private static string TextOf(IDictionary table)
    {
        IEnumerable<string> entries = table.Keys.Cast<object>().Select(key => $"{key}={Factor.Text(table[key])}");
        return string.Join("; ", entries.Order(StringComparer.Ordinal));
    }

    /// <summary>Null for a number that would lose digits.</summary>
    private static double? ExactDouble(object number)
    {
        const long LargestExact = 1L << 53;
        double value = double.Parse(Factor.Text(number), CultureInfo.InvariantCulture);
        return Math.Abs(value) < LargestExact ? value : null;
    }
}
