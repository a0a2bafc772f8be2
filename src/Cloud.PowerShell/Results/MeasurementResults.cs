using System.Globalization;
using System.Management.Automation;
using System.Numerics;
using Cloud.Core;
using Cloud.Core.Comparisons;
using Cloud.Core.Effects;
using Cloud.PowerShell.Rows;
using static Cloud.PowerShell.Results.StoredProperties;

namespace Cloud.PowerShell.Results;

/// <summary>Hands measured differences to PowerShell, and takes them back, live or serialised.</summary>
internal static class MeasurementResults
{
    private const string TableTypeName = "Cloud.Core.Measurement#Table";
    private const string CurveProperty = "Curve";
    private static readonly string[] IdentifyingProperties = ["Column", "Statistic", "Verdict", "Summary"];

    /// <summary>JSON keeps no type name, so a result is of the first kind whose property it has.</summary>
    private static readonly (string Property, Func<PSObject, Measurement> Rebuild)[] Kinds =
    [
        ("IsWorse", Comparison),
        ("Given", Effect),
        ("Rounds", Experiment),
    ];

    /// <param name="result">Of any kind.</param>
    /// <param name="asTable">It is one of several, and so is shown as a row. A comparison always is, in a table of its own.</param>
    public static PSObject Wrap(Measurement result, bool asTable)
    {
        var item = new PSObject(result);
        if (result is EffectResult { Curve: { } curve })
        {
            ChartNotes.Attach(item, [new LazyNote(CurveProperty, curve.Serialise)]);
        }

        if (result is ComparisonResult { Curve: { } history })
        {
            ChartNotes.Attach(item, [new LazyNote(CurveProperty, history.Serialise)]);
        }

        if (asTable && result is not ComparisonResult)
        {
            item.TypeNames.Insert(0, TableTypeName);
        }

        return item;
    }

    public static bool IsResult(PSObject item) =>
        item.BaseObject is Measurement || IdentifyingProperties.All(name => RowAccess.Value(item, name) is not null);

    public static Measurement Read(PSObject item) =>
        item.BaseObject as Measurement ?? InferenceResults.Rebuilding(() => Rebuild(item));

    private static Measurement Rebuild(PSObject item)
    {
        // In CSV every value is text, and the items of a list cannot be told apart again.
        if (!IsResult(item) || RowAccess.Value(item, "RowCount") is null or string)
        {
            throw new FormatException();
        }

        Measurement result = OfItsKind(item) with
        {
            Column = Text(item, "Column") ?? "",
            Group = ExactText(item, "Group"),
            Statistic = Text(item, "Statistic") ?? throw new FormatException(),
            Category = ExactText(item, "Category"),
            Before = Number(item, "Before"),
            After = Number(item, "After"),
            Change = Number(item, "Change"),
            Low = Number(item, "Low"),
            High = Number(item, "High"),
            RelativeChange = Number(item, "RelativeChange"),
            Verdict = EnumValue<ChangeVerdict>(Text(item, "Verdict")),
            Unit = ExactText(item, "Unit"),
            RowCount = Count(item, "RowCount"),
            Summary = Text(item, "Summary") ?? "",
            Warnings = Texts(item, "Warnings"),
        };
        return IsWhole(result) ? result : throw new FormatException();
    }

    private static Measurement OfItsKind(PSObject item) =>
        Array.Find(Kinds, kind => RowAccess.Value(item, kind.Property) is not null).Rebuild?.Invoke(item)
        ?? throw new FormatException();

    private static EffectResult Effect(PSObject item) =>
        WithContrast(new EffectResult(), item) with
        {
            Given = Texts(item, "Given"),
            UnadjustedChange = Number(item, "UnadjustedChange"),
            Robustness = Number(item, "Robustness"),
            DroppedRowCount = Count(item, "DroppedRowCount"),
            Curve = EffectCurve.Parse(ChartNotes.Read(item, CurveProperty)),
        };

    private static ExperimentResult Experiment(PSObject item) =>
        WithContrast(new ExperimentResult { Rounds = checked((int)Count(item, "Rounds")) }, item);

    private static T WithContrast<T>(T result, PSObject item)
        where T : ContrastResult =>
        result with
        {
            X = ExactText(item, "X") ?? throw new FormatException(),
            From = Level(item, "From"),
            To = Level(item, "To"),
        };

    private static ComparisonResult Comparison(PSObject item) =>
        new()
        {
            IsWorse = RowAccess.Value(item, "IsWorse") as bool? ?? throw new FormatException(),
            Onset = Level(item, "Onset"),
            Label = ExactText(item, "Label"),
            Curve = HistoryCurve.Parse(ChartNotes.Read(item, CurveProperty)),
            Given = Texts(item, "Given"),
        };

    private static bool IsWhole(Measurement result)
    {
        bool hasValues = result is { Before: not null, After: not null, Change: not null };
        bool hasIntervalOrNone = result.Low <= result.High || result is { Low: null, High: null };
        return result.Verdict == ChangeVerdict.Missing || (hasValues && hasIntervalOrNone);
    }

    /// <summary>JSON writes a duration as its parts, and other programs write a whole number with no point.</summary>
    private static object? Level(PSObject item, string name) =>
        RowAccess.Value(item, name) switch
        {
            (null or double or bool or string or DateTime or TimeSpan) and var level => level,
            BigInteger whole => (double)whole,
            IConvertible number => number.ToDouble(CultureInfo.InvariantCulture),
            var parts => TimeSpan.FromTicks(Count(PSObject.AsPSObject(parts), "Ticks")),
        };

    private static long Count(PSObject item, string name) =>
        Convert.ToInt64(RowAccess.Value(item, name) ?? throw new FormatException(), CultureInfo.InvariantCulture);

    /// <summary>An empty group or category is one too.</summary>
    private static string? ExactText(PSObject item, string name) =>
        RowAccess.Value(item, name) is null ? null : Text(item, name) ?? "";
}
