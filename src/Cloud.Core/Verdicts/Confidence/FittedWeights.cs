namespace Cloud.Core.Verdicts;

/// <summary>The weights of the confidence. Written by build.ps1 -Task Calibrate.</summary>
internal static class FittedWeights
{
    public static PairWeights Pair { get; } =
        new(
            DirectionLead: 0.449,
            LeadWithTies: -0.315,
            LeadWithHeavyTails: -0.130,
            LeadOfNearCopies: -0.108,
            LeadOverJoint: 0.200,
            LeadOverBothPerRow: 1.300,
            CauseFlatness: 1.240,
            CauseSkewness: -0.757,
            CauseKurtosis: 0.333,
            ConfoundedIntercept: -1.377,
            CommonCauseLead: 0.398,
            UnstructuredLead: 0.989,
            HiddenCloseness: 1.975,
            ShapeDistance: -0.772,
            LevelDistance: -0.473,
            TieShare: 0.803,
            BothGaussian: -1.140,
            IndependentIntercept: -0.230,
            RivalSaving: 0.131,
            LogRivalSaving: -2.294,
            RankIndependence: 2.530,
            Threshold: 0.72
        );

    public static TableWeights Table { get; } =
        new(
            LeadPerRow: 0.918,
            DiscreteLead: -0.315,
            CompelledDiscreteLead: 0.652,
            ColliderLead: 0.819,
            LeadOverJoint: 0.279,
            CauseFlatness: 0.673,
            ConfoundedIntercept: -1.462,
            DependencePerRow: 0.399,
            AnyDiscrete: -1.090,
            BothGaussian: -2.845,
            ShapeDistance: -1.402,
            LevelDistance: -0.371,
            Homoscedasticity: -0.424,
            GroupLead: 1.087,
            IndependentIntercept: -1.217,
            LogRivalSaving: -0.609,
            IndependentIsShortest: 3.929,
            Threshold: 0.72
        );

    public static SeriesWeights Series { get; } =
        new(
            LateLead: 0.659,
            SpreadPast: 0.682,
            SupportedLead: 0.363,
            DelayedLead: 0.147,
            SlowDriver: 0.575,
            ConfoundedIntercept: -0.593,
            SameStep: 0.391,
            JointLead: 0.210,
            TailWeight: -1.169,
            IndependentIntercept: -0.630,
            LogRivalSaving: -1.767,
            IndependentIsShortest: 1.150,
            Threshold: 0.72
        );
}
