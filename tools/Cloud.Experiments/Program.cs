using System.Globalization;
using Cloud.Experiments;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
switch (args)
{
    case ["reproduce", string root, string data]:
        Reproduction.Run(new DocPage(root, "paper.md"), new PublicData(data));
        return 0;
    case ["accuracy", string root, string data, .. var parts]:
        var page = new DocPage(root, "accuracy.md");
        var known = new PublicData(data);
        (string Name, bool NeedsData, Action Run)[] all =
        [
            ("Pairs", true, () => RealPairAccuracy.Run(page, known)),
            ("Experiments", false, () => GeneratedAccuracy.Experiments(page)),
            ("Generated", false, () => GeneratedAccuracy.Verdicts(page)),
            ("Series", false, () => SeriesAccuracy.Run(page)),
            ("Screens", false, () => ScreenAccuracy.Run(page)),
            ("GeneratedGraphs", false, () => GraphAccuracy.Generated(page)),
            ("Hidden", false, () => HiddenAccuracy.Generated(page)),
            ("HiddenReal", true, () => HiddenAccuracy.Real(page, known)),
            ("Tiers", true, () => GraphAccuracy.Tiers(page, known)),
            ("Networks", true, () => GraphAccuracy.Networks(page, known)),
            ("GeneratedEffects", false, () => EffectAccuracy.Generated(new DocPage(root, "measuring.md"))),
            ("Effects", true, () => EffectAccuracy.Real(new DocPage(root, "measuring.md"), known)),
            ("Gates", true, () => GateAccuracy.Real(new DocPage(root, "measuring.md"), known)),
            ("IncidentGates", true, () => GateAccuracy.Incidents(new DocPage(root, "measuring.md"), known)),
            ("GeneratedGates", false, () => GateAccuracy.Generated(new DocPage(root, "measuring.md"))),
            ("Histories", true, () => HistoryAccuracy.Real(new DocPage(root, "measuring.md"), known)),
            ("GeneratedHistories", false, () => HistoryAccuracy.Generated(new DocPage(root, "measuring.md"))),
            ("Trials", true, () => TrialAccuracy.Real(new DocPage(root, "measuring.md"), known)),
            ("GeneratedTrials", false, () => TrialAccuracy.Generated(new DocPage(root, "measuring.md"))),
            ("GeneratedIncidents", false, () => IncidentAccuracy.Generated(page)),
            ("Incidents", true, () => IncidentAccuracy.Real(page, known)),
            ("Graphs", true, () => GraphAccuracy.RealGraphs(page, known)),
        ];
        string[] names = [.. all.Select(part => part.Name)];
        if (parts.Except(names, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"Accuracy has no part '{unknown}'. -Part takes {string.Join(", ", names)}.");
            return 2;
        }

        foreach (
            var part in all.Where(part =>
                (parts.Length == 0 || parts.Contains(part.Name, StringComparer.OrdinalIgnoreCase))
                && (!part.NeedsData || known.IsPresent(part.Name))
            )
        )
        {
            part.Run();
        }

        return 0;
    case ["calibrate", string root, string data, .. var settings]:
        if (settings is [] || settings.Contains("Incidents"))
        {
            IncidentFit.Write(new PublicData(data), root);
        }

        if (settings is not ["Incidents"])
        {
            CalibrationFit.Run(root, new PublicData(data), [.. settings.Except(["Incidents"])]);
        }
        return 0;
    case ["fingerprint"]:
        Console.WriteLine($"Accelerated: {System.Numerics.Vector.IsHardwareAccelerated}");
        Fingerprint.Lines().ForEach(Console.WriteLine);
        return 0;
    default:
        Console.Error.WriteLine("Run this program through build.ps1.");
        return 2;
}
