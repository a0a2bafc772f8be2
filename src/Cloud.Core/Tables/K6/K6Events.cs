using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// Lays k6's samples out with a column for each metric and a row for each event, such as a request. Samples with one
/// time and the same tags share a row, but never a cell, so none is averaged or lost.
/// </summary>
internal sealed class K6Events
{
    private readonly K6Output _output;
    private readonly int[] _tags;

    // For each event, its first sample.
    private readonly List<int> _leaders = [];

    // For each metric, its samples and their events.
    private readonly List<(int Event, int Row)>[] _samples;

    /// <param name="output">The samples.</param>
    /// <param name="isWanted">For each metric, whether it gets cells and adds rows.</param>
    /// <param name="cancellation">Stops the work.</param>
    public K6Events(K6Output output, bool[] isWanted, CancellationToken cancellation)
    {
        (_output, _tags) = (output, output.Tags);
        _samples = Array.ConvertAll(isWanted, _ => new List<(int, int)>());
        double[] occasions = QualifiedNames.Codes(output.Cells, [output.Shape.Time, .. _tags]);
        Dictionary<(double Occasion, int Metric), int> counts = [];
        Dictionary<(double Occasion, int Turn), int> events = [];
        foreach (int row in output.Samples.Where(row => isWanted[output.MetricOf(row)]))
        {
            cancellation.ThrowIfCancellationRequested();
            (double occasion, int metric) = (occasions[row], output.MetricOf(row));
            int turn = counts[(occasion, metric)] = counts.GetValueOrDefault((occasion, metric)) + 1;
            if (events.TryAdd((occasion, turn), _leaders.Count))
            {
                _leaders.Add(row);
            }

            _samples[metric].Add((events[(occasion, turn)], row));
        }

        Pivot.CheckSize(_leaders.Count, isWanted.AsSpan().Count(true));
    }

    /// <summary>The time, the tags, and then each metric.</summary>
    /// <param name="log">Learns what each column holds.</param>
    public RawTable Widen(ReadLog log)
    {
        RawTable cells = _output.Cells;
        int[] metrics = [.. Enumerable.Range(0, _samples.Length).Where(metric => _samples[metric].Count > 0)];
        string[] metricNames = Array.ConvertAll(metrics, metric => _output.Metrics.Labels[metric]);

        // A metric keeps its name beside a tag of that name.
        string TagName(int tag) =>
            metricNames.Contains(cells.Names[tag]) ? K6Names.TagPrefix + cells.Names[tag] : cells.Names[tag];
        string[] tagNames = Array.ConvertAll(_tags, TagName);
        Array.ForEach(tagNames, name => log.Samples[name] = SampleKind.Tag);
        Array.ForEach(metrics, metric => log.Samples[_output.Metrics.Labels[metric]] = _output.Kinds[metric]);

        log.Note($"Read k6's samples as {Wording.Count(_leaders.Count, "event")}, with a column for each metric.");
        if (_output.UnreadCount > 0)
        {
            log.Warn($"Left out {Wording.Count(_output.UnreadCount, "row")} with no metric or no value.");
        }

        string[] names = [cells.Names[_output.Shape.Time], .. tagNames, .. metricNames];
        CellStore?[] stores =
        [
            .. _tags.Prepend(_output.Shape.Time).Select(column => Pivot.Taken(cells.Stores[column]!, _leaders)),
            .. metrics.Select(Values),
        ];
        return new RawTable(RawTable.UniqueNames(names, StringComparer.Ordinal), stores, _leaders.Count);
    }

    private CellStore Values(int metric)
    {
        int[] sources = new int[_leaders.Count];
        Array.Fill(sources, -1);
        _samples[metric].ForEach(sample => sources[sample.Event] = sample.Row);
        return Pivot.Taken(_output.Cells.Stores[_output.Shape.Value]!, sources);
    }
}
