using System.Text.Json.Serialization;

namespace Cloud.Core;

/// <summary>How two columns are related: one of the four models, or no answer.</summary>
[JsonConverter(typeof(JsonStringEnumConverter))]
[Newtonsoft.Json.JsonConverter(typeof(Newtonsoft.Json.Converters.StringEnumConverter))]
public enum Relation
{
    /// <summary>X drives Y.</summary>
    XCausesY = 1,

    /// <summary>Y drives X.</summary>
    YCausesX,

    /// <summary>Neither says anything about the other.</summary>
    Independent,

    /// <summary>A hidden cause drives both.</summary>
    Confounded,

    /// <summary>The data cannot tell. This is a verdict only, never a model.</summary>
    Undecided,
}

internal static class Relations
{
    /// <summary>The four models, simplest first. That order also breaks exact ties.</summary>
    public static Relation[] Models { get; } =
    [Relation.Independent, Relation.XCausesY, Relation.YCausesX, Relation.Confounded];

    public static bool IsArrow(this Relation relation) => relation is Relation.XCausesY or Relation.YCausesX;

    /// <summary>The models in descending order of a share, without those for which it rounds to 0%.</summary>
    public static IEnumerable<Relation> Likeliest(Func<Relation, double> shareOf)
    {
        const double LeastShown = 0.005;
        return Models.Where(model => shareOf(model) >= LeastShown).OrderByDescending(shareOf);
    }

    /// <summary>Such as "XCausesY 70%; Confounded 30%".</summary>
    public static string ListShares(Func<Relation, double> shareOf) =>
        string.Join("; ", Likeliest(shareOf).Select(model => Wording.Line($"{model} {shareOf(model):0%}")));

    /// <summary>The same relation with X and Y swapped.</summary>
    public static Relation Mirror(this Relation relation) =>
        relation switch
        {
            Relation.XCausesY => Relation.YCausesX,
            Relation.YCausesX => Relation.XCausesY,
            _ => relation,
        };
}
