namespace Cloud.Core;

/// <summary>What is wrong with the input. The names are the stable error IDs of the cmdlets.</summary>
public enum CloudError
{
    /// <summary>No column has the name.</summary>
    ColumnNotFound,

    /// <summary>Several columns fit the name.</summary>
    AmbiguousColumn,

    /// <summary>One column was given in two roles.</summary>
    SameColumn,

    /// <summary>The input has no rows.</summary>
    NoRows,

    /// <summary>Too few rows have all the values needed.</summary>
    TooFewRows,

    /// <summary>A column has one value only.</summary>
    ConstantColumn,

    /// <summary>A text column has a different value in nearly every row.</summary>
    IdentifierColumn,

    /// <summary>The columns differ in length.</summary>
    LengthMismatch,

    /// <summary>A text column was asked to be continuous, or to be the frequency.</summary>
    NotNumeric,

    /// <summary>A discrete column has more levels than can be searched.</summary>
    TooManyLevels,

    /// <summary>An option is out of range or does not fit the others.</summary>
    InvalidOption,

    /// <summary>Numbers or dates can be read in two ways that give different results.</summary>
    AmbiguousFormat,

    /// <summary>A column mixes values that cannot be put on one scale.</summary>
    MixedValues,

    /// <summary>No file is at the path.</summary>
    FileNotFound,

    /// <summary>The path is a folder, or the file is locked or not permitted.</summary>
    FileUnreadable,

    /// <summary>The file is binary or damaged.</summary>
    MalformedFile,

    /// <summary>The input is beyond a stated limit.</summary>
    LimitExceeded,

    /// <summary>The workbook has no such sheet.</summary>
    WorksheetNotFound,

    /// <summary>The rows show that Import-Csv misread their file.</summary>
    MisreadImport,

    /// <summary>A screen has fewer than two usable columns.</summary>
    TooFewColumns,

    /// <summary>There is no result to report or to test.</summary>
    NoResults,

    /// <summary>The input is not a result of this module.</summary>
    NotAResult,

    /// <summary>A report's extension names no format.</summary>
    UnknownFormat,

    /// <summary>The file exists and may not be replaced.</summary>
    FileExists,

    /// <summary>The file could not be written.</summary>
    WriteFailed,

    /// <summary>A verdict is not the one expected.</summary>
    UnexpectedRelation,

    /// <summary>An incident's target, or every one of its columns, has nothing to compare.</summary>
    NothingCompared,

    /// <summary>Something changed where nothing should have.</summary>
    UnexpectedChange,

    /// <summary>The given columns determine X, so no rows that are alike in them differ in it.</summary>
    NoOverlap,

    /// <summary>A trial of an experiment failed, or gave no number.</summary>
    TrialFailed,
}
