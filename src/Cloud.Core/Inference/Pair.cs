using Cloud.Core.Columns;
using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Classic;

namespace Cloud.Core.Inference;

/// <summary>Two columns cut to the rows that have both.</summary>
internal sealed record Pair(Variable X, Variable Y, int DroppedRowCount)
{
    public int RowCount => X.RowCount;

    public static Pair Of(Column x, Column y, InferenceOptions options, Scheduler scheduler)
    {
        Column[] complete = CompleteRows.Of([x, y]);
        Variable[] variables = scheduler.Quiet.Map(2, i =>
            Variable.Of(
                complete[i],
                i == 0 ? options.ChosenXType : options.ChosenYType,
                i == 0 ? "XType" : "YType",
                scheduler.Cancellation
            )
        );
        return new Pair(variables[0], variables[1], x.Count - complete[0].Count);
    }

    /// <summary>The length under each candidate, shortest first.</summary>
    public Codelength[] Lengths(InferenceOptions options, Scheduler scheduler) =>
        InferenceResult.Rank(
            options.ChosenMethod == InferenceMethod.Classic
                ? new ClassicCoder(X, Y, options.XBins, options.YBins, scheduler).Shortest(options.Models)
                : options.Models.Select(new AdaptiveCoder(X, Y, scheduler).Length)
        );

    /// <summary>A result with everything that follows from the codelengths alone.</summary>
    public InferenceResult Result(InferenceMethod method, IEnumerable<Codelength> lengths) =>
        new InferenceResult
        {
            X = X.Name,
            Y = Y.Name,
            XType = X.Type,
            YType = Y.Type,
            Method = method,
            RowCount = RowCount,
            DroppedRowCount = DroppedRowCount,
            Warnings = new ValueList<string>([.. X.Source.Warnings, .. Y.Source.Warnings]),
        }.Ranking(lengths);
}
