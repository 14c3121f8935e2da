namespace McRunner.Reports.Content;

/// <summary>A Binder crossing: the parameter along which the curves run, and the one that tells the two lattices apart.</summary>
internal sealed record Crossing(Comparison Value, string Along, string Across)
{
    public const string Kind = "binder_crossing";

    public ComparisonSide First => Value.Between[0];

    public double Smaller => Value.Between.Min(side => side.Parameters[Across]);

    public double Larger => Value.Between.Max(side => side.Parameters[Across]);

    public static IEnumerable<Crossing> Of(Study study) =>
        from value in study.Run.Results.Comparisons
        where value.Kind == Kind && value.Estimate is not null
        let sides = value.Between.Select(side => side.Parameters).ToArray()
        let along = study.Swept.FirstOrDefault(name => !sides[0].ContainsKey(name))
        let across = sides[0].Keys.FirstOrDefault(name => sides[0][name] != sides[1][name])
        where along is not null && across is not null
        select new Crossing(value, along, across);

    /// <summary>For each family of curves, the crossing of its largest lattices, which their finite size shifts least.</summary>
    public static IEnumerable<Crossing> Best(Study study) => Of(study)
        .GroupBy(crossing => (crossing.First.Method, Study.Key(crossing.First.Parameters, crossing.Across)))
        .Select(family => family.MaxBy(crossing => (crossing.Larger, crossing.Smaller))!);

    public string Name(Study study) =>
        Study.TextOf(study.Target.Find("temperature")) == Along ? study.Say["critical temperature", "temperatura crítica"]
        : Study.TextOf(study.Target.Find("beta")) == Along
            ? study.Say["critical inverse temperature", "temperatura inversa crítica"]
        : study.Say["critical point", "punto crítico"];
}
