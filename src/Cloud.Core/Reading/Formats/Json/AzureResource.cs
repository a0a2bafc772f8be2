namespace Cloud.Core.Reading;

/// <summary>
/// Reads labels from the ID of a metric. It is made of pairs of a kind and a name:
/// /subscriptions/0/resourceGroups/rg/providers/Microsoft.Sql/servers/main/databases/shop, and then the metric.
/// </summary>
internal static class AzureResource
{
    private const string EndOfResource = "/providers/Microsoft.Insights/metrics";

    /// <summary>The name of a part that its owner has just one of, such as a storage account's blob service.</summary>
    private const string OnlyPart = "default";

    private const string Resource = "resource";
    private const string Parent = "resourceParent";
    private const string Type = "resourceType";
    private const string Group = "resourceGroup";
    private const string Subscription = "subscription";

    /// <summary>What tells apart resources of one name.</summary>
    public static string[] SpareLabels { get; } = [Parent, Type, Group, Subscription];

    public static void AddLabels(string id, Dictionary<string, string> labels)
    {
        int end = id.IndexOf(EndOfResource, StringComparison.OrdinalIgnoreCase);
        string[] segments = (end < 0 ? id : id[..end]).Split('/', StringSplitOptions.RemoveEmptyEntries);
        List<string> types = [];
        List<string> names = [];
        foreach (string[] pair in segments.Chunk(2))
        {
            // Azure ignores the case of an ID, and repeats that of the request.
            (string kind, string name) = (pair[0].ToLowerInvariant(), pair[^1]);
            if (kind is "subscriptions" or "resourcegroups")
            {
                labels[kind == "subscriptions" ? Subscription : Group] = name.ToLowerInvariant();
            }
            else if (kind != "providers")
            {
                types.Add(kind);
                names.AddRange(name == OnlyPart && names.Count > 0 ? [] : [name]);
            }
        }

        labels[Resource] = names.LastOrDefault() ?? segments.LastOrDefault("");
        labels[Parent] = string.Join('/', names.SkipLast(1));
        labels[Type] = string.Join('/', types);
    }
}
