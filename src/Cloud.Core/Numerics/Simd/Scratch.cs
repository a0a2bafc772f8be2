namespace Cloud.Core.Numerics;

/// <summary>
/// Lends a fit its arrays, and takes them all back when the fit is done. A search makes thousands of fits of hundreds
/// of arrays each; new ones would spend a third of its time being cleared, collected and fetched into the cache.
/// </summary>
internal sealed class Scratch
{
    /// <summary>Shorter arrays are cheap to allocate.</summary>
    private const int LeastLength = 256;

    /// <summary>The most numbers that one thread keeps between fits.</summary>
    private const long MostKept = 1 << 22;

    [ThreadStatic]
    private static Scratch? _ofThread;

    private readonly Dictionary<int, Shelf> _shelves = [];

    /// <summary>The shelf of each array that is out, in the order of lending.</summary>
    private readonly List<Shelf> _loans = [];
    private long _kept;
    private bool _isInUse;
    private bool _isLending;

    /// <summary>
    /// An array that the caller fills. Within <see cref="Lending"/>, it is good only until that ends.
    /// </summary>
    [MethodImpl(Compile.HotLoop)]
    public static T[] Take<T>(int length)
        where T : unmanaged
    {
        bool isStocked = length >= LeastLength && (typeof(T) == typeof(double) || typeof(T) == typeof(int));
        if (!isStocked || _ofThread is not { _isLending: true } scratch)
        {
            return GC.AllocateUninitializedArray<T>(length);
        }

        Shelf shelf = scratch.ShelfOf(typeof(T) == typeof(int) ? -length : length);
        if (shelf.Lent == shelf.Arrays.Count)
        {
            if (scratch._kept > MostKept)
            {
                return GC.AllocateUninitializedArray<T>(length);
            }

            shelf.Arrays.Add(GC.AllocateUninitializedArray<T>(length));
            scratch._kept += length;
        }

        scratch._loans.Add(shelf);
        return (T[])shelf.Arrays[shelf.Lent++];
    }

    /// <summary>
    /// Runs a computation whose result holds none of the arrays that it took. One within another gives back only its
    /// own, which the next step then finds in the cache.
    /// </summary>
    public static T Lending<T>(Func<T> compute) => Using(isLending: true, compute);

    /// <summary>Runs a computation whose arrays will be kept, even if a fit is what first asks for it.</summary>
    public static T Keeping<T>(Func<T> compute) => Using(isLending: false, compute);

    private static T Using<T>(bool isLending, Func<T> compute)
    {
        bool isOutermost = _ofThread is not { _isInUse: true };
        Scratch scratch = _ofThread ??= new Scratch();
        bool wasLending = scratch._isLending;
        int earlierLoans = scratch._loans.Count;
        scratch._isLending = isLending;
        scratch._isInUse = true;
        try
        {
            return compute();
        }
        finally
        {
            scratch.TakeBack(earlierLoans);
            scratch._isLending = wasLending;
            scratch._isInUse = !isOutermost;
            if (isOutermost && scratch._kept > MostKept)
            {
                _ofThread = null;
            }
        }
    }

    private Shelf ShelfOf(int kind) =>
        _shelves.TryGetValue(kind, out Shelf? shelf) ? shelf : _shelves[kind] = new Shelf();

    private void TakeBack(int earlierLoans)
    {
        for (int loan = earlierLoans; loan < _loans.Count; loan++)
        {
            _loans[loan].Lent--;
        }

        _loans.RemoveRange(earlierLoans, _loans.Count - earlierLoans);
    }

    private sealed class Shelf
    {
        public readonly List<Array> Arrays = [];
        public int Lent;
    }
}
