using System.Globalization;
using Cloud.Core;
using Cloud.Core.Tables;

namespace Cloud.Experiments;

/// <summary>A pair with a known answer.</summary>
internal sealed record KnownPair(string Name, Column X, Column Y, Relation Truth, double Weight = 1)
{
    /// <summary>For a generated hidden cause: its kinds of curve and of noise.</summary>
    public IReadOnlyCollection<string> Kinds { get; init; } = [];

    /// <summary>For a real pair: the pairs that were labelled with it.</summary>
    public string? Batch { get; init; }
}

/// <summary>The third-party data with known answers. It is read in place and never copied.</summary>
internal sealed class PublicData(string folder)
{
    /// <summary>The light tunnel has twelve more, which are too weak to see at its size.</summary>
    public const int VisibleTunnelArrows = 27;

    public const string WorkBatch = "Computing and business";

    private static readonly ReadOptions Invariant = new() { Culture = CultureInfo.InvariantCulture };

    public static string[] SimulatedSets { get; } =
    ["AN", "AN-s", "LS", "LS-s", "MN-U", "SIM", "SIM-c", "SIM-ln", "SIM-G"];

    /// <summary>Whether the data is there. If not, says what is skipped.</summary>
    public bool IsPresent(string purpose)
    {
        if (!Directory.Exists(folder))
        {
            Console.WriteLine($"Skipped {purpose}: there is no data at {folder}. Pass -DataPath.");
        }

        return Directory.Exists(folder);
    }

    public Table Read(string file) => Table.Read(Path.Combine(folder, file), options: Invariant);

    /// <summary>The rows of a plain file of labels.</summary>
    public string[][] Labels(string file) =>
        [.. File.ReadLines(Path.Combine(folder, file)).Skip(1).Select(line => line.Split(','))];

    /// <param name="set">The system.</param>
    /// <param name="collection">The folder that has it.</param>
    public Incident[] Incidents(string set, string collection = "incidents")
    {
        string linkFile = $"{collection}/{set}/links.csv";
        string[][] links = File.Exists(Path.Combine(folder, linkFile)) ? Labels(linkFile) : [];
        return Array.ConvertAll(Labels($"{collection}/{set}/cases.csv"), row =>
        {
            Column[] columns = [.. Read($"{collection}/{set}/{row[0]}").Columns];
            double since = double.Parse(row[1], CultureInfo.InvariantCulture);
            return new Incident(columns[0], columns[1..], since, row[2] is "" ? null : row[2], row[3].Split(';'))
            {
                Links = Array.ConvertAll(links, link => new ColumnLink(link[0], link[1])),
            };
        });
    }

    /// <summary>
    /// Ten injected faults as raw Prometheus replies, and a quiet window before each that has a target.
    /// </summary>
    public Incident[] Shop()
    {
        const double QuietFrom = 25;
        const double QuietUntil = 3;
        Table cases = Read("shop/cases.csv");
        IEnumerable<Incident> WindowsOf(int row)
        {
            string? target = (string?)cases["Target"][row];
            double since = (double)cases["Since"][row]!;
            TableRequest request = TableRequest.Matching(null, null, new ReadOptions()) with
            {
                Names = target is null ? ["Time"] : ["Time", target],
                TimeName = "Time",
            };
            Table table = new TableFiles(request, new Scheduler(1, null, default)).Read([
                Path.Combine(folder, $"shop/{cases["File"][row]}"),
            ]);
            var fault = new Incident(
                table["Time"],
                [.. table.Columns.Skip(1)],
                since,
                target,
                [(string)cases["Roots"][row]!]
            )
            {
                HasRootPattern = true,
            };
            Incident quiet = fault with
            {
                Since = since - QuietFrom,
                Until = DateTime.UnixEpoch.AddSeconds(since - QuietUntil),
                Roots = [],
            };
            return target is null ? [fault] : [fault, quiet];
        }

        return [.. Enumerable.Range(0, cases.RowCount).SelectMany(WindowsOf)];
    }

    /// <summary>
    /// A service without a fault: its requests, and what they drive. Each collector has its own offset.
    /// </summary>
    public KnownGraph QuietShop()
    {
        string[] names =
        [
            "Time",
            "http_request_duration_seconds_count{job=\"shop\",code=\"200\"}",
            "http_request_duration_seconds_count{job=\"pay\",code=\"200\"}",
            "process_cpu_seconds_total{job=\"shop\"}",
            "cache_requests_total{result=\"hit\"}",
            "cache_requests_total{result=\"miss\"}",
            "pg_stat_database_xact_commit{datname=\"shop\"}",
        ];
        TableRequest request = TableRequest.Matching([], null, new ReadOptions()) with
        {
            Names = names,
            TimeName = "Time",
        };
        Table table = new TableFiles(request, new Scheduler(1, null, default)).Read([
            Path.Combine(folder, "shop/quiet.json.gz"),
        ]);
        Column[] columns = Array.ConvertAll(names, name => table[name]);
        (string, string)[] arrows = [.. columns[2..].Select(effect => (columns[1].Name, effect.Name))];
        return new KnownGraph("Monitoring: shop", columns[1..], arrows) { Time = columns[0] }.Distorted();
    }

    /// <summary>For each Java benchmark, the iterations of each of its processes.</summary>
    public double[][][] Processes() =>
        Array.ConvertAll(TablesIn("runs"), table =>
            table.GroupBy("run").Select(run => run.Value["elapsed"].Values).ToArray()
        );

    /// <summary>The samples of the Go benchmarks, a night at a time.</summary>
    public Table[] Nights() => TablesIn("nights");

    public KnownPair[] Pairs(string set) => Array.ConvertAll(Labels($"pairs/{set}/truth.csv"), row =>
        {
            Table table = Read($"pairs/{set}/{row[0]}");
            return new KnownPair(
                row[0][..^4],
                table.Columns[0],
                table.Columns[1],
                Enum.Parse<Relation>(row[1]),
                double.Parse(row[2], CultureInfo.InvariantCulture)
            );
        });

    public KnownPair[] LightTunnel()
    {
        Table table = Read("light-tunnel/measurements.csv");
        return Array.ConvertAll(Labels("light-tunnel/pairs.csv"), row => new KnownPair(
            $"{row[0]}, {row[1]}",
            table[row[0]],
            table[row[1]],
            Enum.Parse<Relation>(row[2])
        ));
    }

    public KnownGraph TunnelGraph()
    {
        static (string, string) Arrow(KnownPair pair) =>
            pair.Truth == Relation.XCausesY ? (pair.X.Name, pair.Y.Name) : (pair.Y.Name, pair.X.Name);
        (string, string)[] arrows = [.. LightTunnel().Where(pair => pair.Truth.IsArrow()).Select(Arrow)];
        return new KnownGraph("Light tunnel", [.. Read("light-tunnel/measurements.csv").Columns], arrows);
    }

    public KnownGraph[] Networks() =>
        Array.ConvertAll(["asia", "child", "alarm"], (string name) =>
            new KnownGraph(name, [.. Read($"tables/{name}.csv").Columns], Arrows($"tables/{name}.links.csv"))
        );

    /// <summary>The three batches, which were labelled apart. Each pair is named after its table, which several may share.</summary>
    public KnownPair[] RealPairs()
    {
        // The pairs from studies before this place were labelled in one batch, and the rest in another.
        const int FirstBatch = 266;
        return
        [
            .. LabelledPairs("real-pairs")
                .Select(
                    (pair, i) => pair with { Batch = i < FirstBatch ? "Studies, first batch" : "Studies, second batch" }
                ),
            .. LabelledPairs("work-pairs").Select(pair => pair with { Batch = WorkBatch }),
        ];
    }

    /// <summary>The tables with tiers in "tables" or in "real-tables".</summary>
    public TieredTable[] Tiered(string set)
    {
        const string Suffix = ".tiers.csv";
        TieredTable Load(string file)
        {
            string name = Path.GetFileName(file)[..^Suffix.Length];
            return new TieredTable(name, [.. Read($"{set}/{name}.csv").Columns], Tiers($"{set}/{name}{Suffix}"));
        }

        return
        [
            .. Directory.GetFiles(Path.Combine(folder, set), "*" + Suffix).Order(StringComparer.Ordinal).Select(Load),
        ];
    }

    public TieredTable[] Tiered() => [.. Tiered("tables"), .. Tiered("real-tables")];

    /// <summary>
    /// Rigs, plants, weather and servers with known inputs. Where a system has tiers, every arrow that goes with them
    /// counts as known.
    /// </summary>
    public KnownGraph[] Series()
    {
        KnownGraph Load(string name)
        {
            Column[] columns = [.. Read($"series/{name}.csv").Columns];
            string links = $"series/{name}.links.csv";
            KnownGraph graph = File.Exists(Path.Combine(folder, links))
                ? new KnownGraph(name, columns[1..], Arrows(links))
                : new TieredTable(name, columns[1..], Tiers($"series/{name}.tiers.csv")).Graph;
            return graph with { Time = columns[0] };
        }

        IEnumerable<string> names = Directory
            .GetFiles(Path.Combine(folder, "series"), "*.csv")
            .Select(file => Path.GetFileName(file).Split('.')[0]);
        return [.. names.Distinct().Order(StringComparer.Ordinal).Select(Load)];
    }

    /// <summary>
    /// The operators' graphs leave out much that the metrics share, so any other link counts as confounded.
    /// </summary>
    public KnownGraph[] Monitoring() => Array.ConvertAll(["mom", "storm", "web"], (string name) =>
        {
            Column[] columns = [.. Read($"it-monitoring/{name}_1.csv").Columns];
            return new KnownGraph($"Monitoring: {name}", columns[1..], Arrows($"it-monitoring/{name}_edges.csv"))
            {
                Time = columns[0],
                HiddenGroups =
                [
                    [.. columns.Select(column => column.Name)],
                ],
                IsDistorted = true,
            };
        });

    public KnownPair[] Categorical() => Array.ConvertAll(Labels("categorical/pairs.csv"), row =>
        {
            Table table = Read($"categorical/{row[0]}");
            return new KnownPair($"{row[1]}, {row[2]}", table[row[1]], table[row[2]], Relation.XCausesY);
        });

    /// <summary>The three pairs of genes that the paper tests, with its Δ.</summary>
    public IEnumerable<(KnownPair Pair, string Published)> Sos()
    {
        Table genes = Read("sos/sos.csv");
        return new[]
        {
            ("polB", "umuDC", "Confounded, 0.21"),
            ("uvrD", "uvrA", "Confounded, 0.013"),
            ("uvrY", "ruvA", "Independent, 0.25"),
        }.Select(pair =>
            (
                new KnownPair($"{pair.Item1}, {pair.Item2}", genes[pair.Item1], genes[pair.Item2], Relation.Confounded),
                pair.Item3
            )
        );
    }

    private KnownPair[] LabelledPairs(string set) => Array.ConvertAll(Labels($"{set}/truth.csv"), row =>
        {
            Table table = Read($"{set}/{row[0]}");
            return new KnownPair(row[3], table.Columns[0], table.Columns[1], Enum.Parse<Relation>(row[1]));
        });

    private Table[] TablesIn(string set) =>
        [.. Directory.GetFiles(Path.Combine(folder, set), "*.csv").Order(StringComparer.Ordinal).Select(Read)];

    private Dictionary<string, int> Tiers(string file) =>
        Labels(file).ToDictionary(row => row[0], row => int.Parse(row[1], CultureInfo.InvariantCulture));

    private (string, string)[] Arrows(string file) => Array.ConvertAll(Labels(file), row => (row[0], row[1]));
}
