namespace Cloud.Core.Models.Conditional;

/// <summary>
/// The shortest code of a column given some parents. It holds arrays as long as the table, so it is not kept.
/// </summary>
internal sealed class ColumnFit(ColumnCode code, ParentSet parents, PartFit? labels, PartFit? values)
{
    public Cost Cost => (labels?.Cost ?? default) + (values?.Cost ?? default);

    public string Family =>
        (values, labels) switch
        {
            (null, null) => "Constant",
            (null, _) => labels.Family,
            (_, null) => values.Family,
            _ => $"{values.Family}; Point mass {labels.Family}",
        };

    public bool IsHomoscedastic => (values is null || labels is null) && (values ?? labels)?.IsHomoscedastic == true;

    /// <summary>Roughly the bits that the fit would lose without the parent at some place in their set.</summary>
    public double Loss(int parent) => (labels?.Loss(parent) ?? 0) + (values?.Loss(parent) ?? 0);

    /// <summary>Roughly the bits that each candidate would save as a further parent, without a fit for each.</summary>
    public double[] ScoreGains(IReadOnlyList<LaggedColumn> candidates)
    {
        double[] gains = new double[candidates.Count];
        if (values is not null)
        {
            var test = new ScoreTest(code.Table, parents, code.Values!.Rows, values);
            for (int i = 0; i < gains.Length; i++)
            {
                gains[i] = test.Bits(candidates[i]);
            }
        }

        if (labels is not null)
        {
            var byScore = new Lazy<ScoreTest>(() => new ScoreTest(code.Table, parents, code.Rows, labels));
            ContingencyGain? byTable = labels.Table is { } table
                ? new ContingencyGain(code.Table, code.Labels!, table)
                : null;
            for (int i = 0; i < gains.Length; i++)
            {
                gains[i] += labels.Gain?.Invoke(candidates[i])
                    ?? byTable?.Bits(candidates[i])
                    ?? byScore.Value.Bits(candidates[i]);
            }
        }

        return gains;
    }

    /// <summary>What the parents leave of the column, for each row of the table; NaN where it is not coded.</summary>
    public Column Noise()
    {
        Column source = code.Table.Columns[code.Column];
        bool isAsRecorded = parents.Count == 0 || code.Variable.LevelCount < 2;
        double[] byPlace = isAsRecorded ? code.Variable.Source.Values : NoiseByPlace();
        double[] byRow = code.Rows.Scatter(byPlace, source.Count, double.NaN);
        return isAsRecorded ? source with { Values = byRow } : new Column(source.Name, byRow);
    }

    private double[] NoiseByPlace()
    {
        double[]? ofLabels = labels?.Noise();
        double[]? ofValues = values?.Noise();
        if (ofLabels is null || ofValues is null)
        {
            return ofLabels ?? ofValues!;
        }

        // Most of what tells rows on a point mass apart is their label, and most of what tells the others apart is
        // their value.
        var ranking = Ranking.Of(ofValues);
        for (int i = 0; i < ofValues.Length; i++)
        {
            double score = NormalScores.At((ranking.Ranks[i] + 0.5) / ranking.Levels.Length);
            int place = code.Values!.Places[i];
            ofLabels[place] = (ofLabels[place] + score) / Math.Sqrt(2);
        }

        return ofLabels;
    }
}
