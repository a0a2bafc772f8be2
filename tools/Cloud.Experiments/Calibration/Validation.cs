using Cloud.Core.Verdicts;

namespace Cloud.Experiments;

/// <summary>Judges examples by weights, and a threshold, that were fitted without them.</summary>
internal sealed class Validation(Example[] examples)
{
    public Calibration OnAll { get; } = SoftmaxFit.Of(examples);

    public Calibration Without(Func<Example, bool> isLeftOut) =>
        SoftmaxFit.Of(examples.Where(example => !isLeftOut(example)), OnAll);

    /// <summary>Every example in turn, or those that are wanted, with its whole table or generator left out.</summary>
    public Judgement[] BySource(Func<Example, bool>? isWanted = null)
    {
        Example[] wanted = [.. examples.Where(isWanted ?? (_ => true))];
        string[] sources = [.. wanted.Select(example => example.Source).Distinct()];
        Calibration[] fits = Trials.Run(sources.Length, i => Without(example => example.Source == sources[i]));
        return Array.ConvertAll(wanted, example => example.Judged(fits[Array.IndexOf(sources, example.Source)]));
    }

    /// <summary>The real pairs, each judged by a fit without its whole batch and without that batch's tables.</summary>
    public Judgement[] ByBatch()
    {
        IEnumerable<Judgement> Judged(IGrouping<string?, Example> batch)
        {
            HashSet<string> tables = [.. batch.Select(example => example.Source)];
            Calibration fit = Without(example => tables.Contains(example.Source));
            return batch.Select(example => example.Judged(fit));
        }

        return [.. examples.Where(example => example.IsReal).GroupBy(example => example.Batch).SelectMany(Judged)];
    }
}
