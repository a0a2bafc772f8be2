using Cloud.Core.Verdicts;

namespace Cloud.Core.Screens;

/// <summary>Marks the results of a screen that rest on what the user has said of the graph.</summary>
internal static class AssumedLinks
{
    public static InferenceResult Mark(InferenceResult result, Constraints constraints, InferenceOptions options)
    {
        if (result is { Cause: { } cause, Effect: { } effect } && constraints.Known.Contains((cause, effect)))
        {
            return result with { IsAssumed = true, AssumedBy = new ValueList<string>([Constraints.KnownOption]) };
        }

        result = result.AssumingCandidates(options);
        if (constraints.IsEmpty || result.BestModel == Relation.Independent)
        {
            return result;
        }

        (Relation Arrow, string? Option)[] bans =
        [
            (Relation.XCausesY, constraints.Forbidder(result.X, result.Y)),
            (Relation.YCausesX, constraints.Forbidder(result.Y, result.X)),
        ];

        // Only a tier also rules out a path through other columns.
        bool Binds(string? option) => option is not null && (result.Via.Count == 0 || option == Constraints.TierOption);
        var byOption = bans.Where(ban => Binds(ban.Option)).ToLookup(ban => ban.Option!, ban => ban.Arrow);
        if (byOption.Count > 0)
        {
            return byOption.Aggregate(result, (marked, arrows) => marked.Excluding(arrows, arrows.Key));
        }

        return result.NeedsConstraints
            ? result.Assuming(
                $"what was said of other links ({string.Join(", ", constraints.Options)})",
                constraints.Options
            )
            : result;
    }
}
