namespace Cloud.Core;

/// <summary>How to analyse a pair. The defaults suit most data.</summary>
public sealed record InferenceOptions
{
    private const int MostBins = 4096;
    private const int LargestLag = 500;
    private const int DefaultMaxLag = 10;

    /// <summary>A short series gets a lag of at most this share of its rows by default.</summary>
    private const int RowsPerLag = 20;
    private const int MostResamples = 100_000;

    /// <summary>Null for Adaptive, or for Classic when bin counts are given.</summary>
    public InferenceMethod? Method { get; init; }

    /// <summary>Overrides the inferred type of X.</summary>
    public ColumnType XType { get; init; }

    /// <summary>Overrides the inferred type of Y.</summary>
    public ColumnType YType { get; init; }

    /// <summary>The models to compare; null for all four.</summary>
    public IReadOnlyList<Relation>? Candidates { get; init; }

    /// <summary>Classic: the bin counts to search for X, used exactly as given. They make X continuous.</summary>
    public IReadOnlyList<int>? XBins { get; init; }

    /// <summary>Classic: the bin counts to search for Y.</summary>
    public IReadOnlyList<int>? YBins { get; init; }

    /// <summary>Columns to hold fixed.</summary>
    public IReadOnlyList<Column>? Given { get; init; }

    /// <summary>How many rows each row stands for: whole numbers from 0. A row without one is left out.</summary>
    public Column? Frequency { get; init; }

    /// <summary>The dates, epoch numbers or index that make the rows a time series.</summary>
    public Column? Time { get; init; }

    /// <summary>The length of a step: a TimeSpan, text such as 10s, or a number of seconds. Null chooses it.</summary>
    public object? Step { get; init; }

    /// <summary>The most steps by which a cause may lead; null for 10, or fewer in a short series.</summary>
    public int? MaxLag { get; init; }

    /// <summary>The number of resamples to repeat the comparison on; 0 for none.</summary>
    public int Bootstrap { get; init; }

    /// <summary>Selects the resamples.</summary>
    public int Seed { get; init; }

    /// <summary>The most threads to use; null for one per core. It never changes a result.</summary>
    public int? ThrottleLimit { get; init; }

    /// <summary>Hears the share of the work that is done, from any thread.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>The name of the frequency column, once the rows have been repeated by it.</summary>
    internal string? RepeatedBy { get; init; }

    /// <summary>Columns that were found to name the subjects of a panel, and that are not among the given ones.</summary>
    internal IReadOnlyList<Column> Sources { get; init; } = [];

    /// <summary>The rows are in an order that could be that of time, and nothing allows for it.</summary>
    internal bool ChecksRowOrder => Time is null && RepeatedBy is null;

    internal InferenceMethod ChosenMethod => Method ?? (HasBins ? InferenceMethod.Classic : InferenceMethod.Adaptive);

    internal bool IsClassic => ChosenMethod == InferenceMethod.Classic;

    internal Relation[] Models =>
        Candidates is null ? Relations.Models : [.. Relations.Models.Where(Candidates.Contains)];

    /// <summary>The pair is not coded as it stands, but after other columns or its own past are taken out.</summary>
    internal bool Conditions => Time is not null || Given is { Count: > 0 };

    internal ColumnType ChosenXType => XBins is null ? XType : ColumnType.Continuous;

    internal ColumnType ChosenYType => YBins is null ? YType : ColumnType.Continuous;

    private bool HasBins => XBins is not null || YBins is not null;

    internal int MaxLagFor(int steps) => MaxLag ?? Math.Clamp(steps / RowsPerLag, 1, DefaultMaxLag);

    internal Scheduler Scheduler(CancellationToken cancellation) =>
        new(ThrottleLimit ?? Environment.ProcessorCount, Progress, cancellation);

    /// <summary>Refuses options that are out of range or contradict each other.</summary>
    internal void Check(int leastModels)
    {
        CheckCandidates(leastModels);
        Option.Require(
            Bootstrap is >= 0 and <= MostResamples,
            $"-Bootstrap takes a count of up to {MostResamples:N0} resamples."
        );
        CheckMethod();
        CheckTime();
        Option.Require(ThrottleLimit is null or > 0, $"-ThrottleLimit must be at least 1.");
        CheckBins(XBins, XType, "X");
        CheckBins(YBins, YType, "Y");
    }

    private static void CheckBins(IReadOnlyList<int>? bins, ColumnType type, string axis)
    {
        if (bins is null)
        {
            return;
        }

        bool inRange = bins.Count > 0 && bins.All(size => size is >= 2 and <= MostBins);
        Option.Require(inRange, $"-{axis}Bins takes bin counts from 2 to {MostBins}.");
        Option.Require(
            type != ColumnType.Discrete,
            $"A discrete column is not binned. Leave out -{axis}Bins or -{axis}Type."
        );
    }

    private void CheckCandidates(int leastModels)
    {
        if (Candidates is null)
        {
            return;
        }

        Option.Require(
            Candidates.All(Relations.Models.Contains),
            $"-Candidate takes the models {string.Join(", ", Relations.Models)}. Undecided is a verdict, not a model."
        );
        Option.Require(
            Models.Length >= leastModels,
            $"-Candidate needs at least {Wording.Count(leastModels, "different model")}."
        );
    }

    private void CheckMethod()
    {
        Option.Require(
            IsClassic || !HasBins,
            $"-XBins and -YBins belong to -Method Classic. Leave them out, or use that method."
        );
        Option.Require(
            ChosenMethod == InferenceMethod.Adaptive || !Conditions,
            $"-Time and -Given need -Method Adaptive; the paper's models have neither."
        );
    }

    private void CheckTime()
    {
        Option.Require(MaxLag is null || Time is not null, $"-MaxLag needs -Time.");
        Option.Require(Step is null || Time is not null, $"-Step needs -Time.");
        Option.Require(
            MaxLag is null or (>= 0 and <= LargestLag),
            $"-MaxLag takes 0 to {LargestLag} steps. For a longer delay, pass a longer -Step."
        );
        Option.Require(
            Bootstrap == 0 || Time is null,
            $"-Bootstrap draws rows at random, which would break up a time series. Leave out -Bootstrap or -Time."
        );
        Option.Require(
            Frequency is null || Time is null,
            $"-Frequency repeats rows, but a time series has one value for each step. Leave out -Frequency or -Time."
        );
    }
}
