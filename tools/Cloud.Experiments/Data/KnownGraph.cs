using Cloud.Core;

namespace Cloud.Experiments;

/// <summary>A table with its true arrows.</summary>
internal sealed record KnownGraph(string Name, Column[] Columns, (string Cause, string Effect)[] Arrows)
{
    /// <summary>The columns of each hidden cause, where it is a generator that hid one.</summary>
    public string[][] HiddenGroups { get; init; } = [];

    /// <summary>The way it was recorded can link any two columns, but need not.</summary>
    public bool IsDistorted { get; init; }

    /// <summary>The time of each row, for a series.</summary>
    public Column? Time { get; init; }

    public KnownGraph Distorted() =>
        this with
        {
            HiddenGroups =
            [
                [.. Columns.Select(column => column.Name)],
            ],
            IsDistorted = true,
        };

    public bool HasArrow(string? cause, string? effect) => Arrows.Contains((cause!, effect!));

    public bool HasLink(string a, string b) => HasArrow(a, b) || HasArrow(b, a);

    public bool Reaches(string from, string to)
    {
        HashSet<string> reached = [from];
        while (Arrows.Any(arrow => reached.Contains(arrow.Cause) && reached.Add(arrow.Effect))) { }

        return reached.Contains(to);
    }

    /// <summary>Independent stands for no direct link.</summary>
    public Relation TruthOf(string x, string y)
    {
        if (HasLink(x, y))
        {
            bool isOneWay = HasArrow(x, y) != HasArrow(y, x);
            Relation arrow = HasArrow(x, y) ? Relation.XCausesY : Relation.YCausesX;
            return isOneWay ? arrow : Relation.Confounded;
        }

        return HiddenGroups.Any(group => group.Contains(x) && group.Contains(y))
            ? Relation.Confounded
            : Relation.Independent;
    }

    /// <summary>The verdict on the two ends of each arrow, without the other columns.</summary>
    public InferenceResult[] KnownPairs()
    {
        Column Named(string name) => Columns.Single(column => column.Name == name);
        var options = new InferenceOptions { Time = Time, ThrottleLimit = 1 };
        return Trials.Run(Arrows.Length, i =>
            CausalInference.Infer(Named(Arrows[i].Cause), Named(Arrows[i].Effect), options)
        );
    }

    public Screen Screen(int? threads = 1) =>
        Core.Screen.Run(
            Columns,
            new()
            {
                Inference = new() { Time = Time, ThrottleLimit = threads },
            }
        );
}
