using McRunner.Core.Results;
using McRunner.Reports.Content;
using McRunner.Reports.Figures.Drawing;
using McRunner.Reports.Figures.Layout;
using McRunner.Reports.Text;

namespace McRunner.Reports.Figures;

/// <summary>A drawn chart. Its id is unique in the report, and safe as a file name and as a label.</summary>
internal sealed record Figure(string Id, Prose Caption, Picture Picture);

/// <summary>Chooses a report's figures: first those across cells, then a sample of the charts that the methods stored.</summary>
internal sealed class Gallery
{
    private const int MostOfAKind = 4, MostOverviews = 6, FewCells = 3, ManyCells = 8;

    private static readonly string[] Order =
        ["snapshot", "credible", "convergence", "integrand", "histogram", "envelope", "replicates", "trace", "autocorrelation"];

    private readonly Study study;
    private readonly List<Figure> figures = [];
    private readonly HashSet<string> quantities;
    private readonly string? along;

    public Gallery(Study study)
    {
        (this.study, quantities) = (study, [.. study.Rows.Select(row => row.Quantity)]);
        if (study.Run.Options.Figures.Count == 0)
        {
            return;
        }

        SweepCharts sweeps = new(study);
        along = sweeps.Along;
        foreach (Chart chart in sweeps.All().Concat(new ComparisonCharts(study).All()))
        {
            bool bare = chart.Kind is "sweep" or "crossing" && !sweeps.HasExactCurves(chart.Quantity);
            Add(chart, "", joined: bare || chart.Kind == "rivals");
        }

        Plots plots = study.Run.Plots;
        int made = figures.Count, stored = plots.Overview.Count + plots.Cells.Sum(cell => cell.Charts.Count);
        Selection.Evenly(plots.Overview, MostOverviews).ToList().ForEach(chart => Add(chart, ""));
        AddCellCharts(plots.Cells);
        string some = study.Write.Count(figures.Count - made), all = study.Write.Count(stored);
        string?[] notes =
        [
            sweeps.Omitted,
            some == all ? null : study.Say[
                $"Of the {all} charts of single cases and quantities, {some} are drawn; plots.json has the data of all.",
                $"De los {all} gráficos de casos y magnitudes individuales se dibujan {some}; plots.json contiene "
                    + "los datos de todos."],
        ];
        Omitted = string.Join(' ', notes.OfType<string>());
    }

    public IReadOnlyList<Figure> Figures => figures;

    /// <summary>Sentences on what was not drawn; empty if everything was.</summary>
    public string Omitted { get; } = "";

    private void AddCellCharts(IReadOnlyList<CellCharts> cells)
    {
        var kinds = cells.SelectMany(cell => cell.Charts.Select(chart => (Cell: cell, Chart: chart)))
            .Where(one => !Framing.IsBlank(one.Chart, study.TargetType))
            .GroupBy(one => one.Chart.Kind);
        foreach (var kind in kinds.OrderBy(kind => (uint)Array.IndexOf(Order, kind.Key)))
        {
            foreach ((CellCharts cell, Chart chart) in Sample(kind.Key, [.. kind], cells.Count))
            {
                // The integrand is the same whatever the method, and swap rates belong to a whole ladder.
                Add(chart, kind.Key == "integrand" ? study.Names.Point(cell.Parameters, Study.Size)
                    : study.Names.Cell(cell.Method, cell.Parameters, kind.Key == "swaps" ? chart.X.Label.En : null));
            }
        }
    }

    /// <summary>The more cells there are, the fewer charts of each kind; of a large grid, only those of its last line.</summary>
    private IReadOnlyList<(CellCharts Cell, Chart Chart)> Sample(string kind, List<(CellCharts Cell, Chart Chart)> all, int cells)
    {
        // An output that is just a variable repeats that variable's charts, and methods share their integrand.
        static string Data(Chart chart) =>
            string.Join(' ', chart.Series[0].X.Concat(chart.Series[0].Y).Select(BitConverter.DoubleToInt64Bits));
        all = kind is "integrand" or "histogram" or "envelope"
            ? [.. all.DistinctBy(one => one.Chart.Series.Count > 0 ? Data(one.Chart) : "")]
            : all;
        var first = all.Where(one => one.Chart.Quantity == all[0].Chart.Quantity).ToList();
        if (cells <= FewCells || kind == "swaps")
        {
            return Selection.Evenly(first.Count > 1 && all.Count > MostOfAKind ? first : all, MostOfAKind);
        }

        string Line(CellCharts cell) => Study.Key(cell.Parameters, along);
        var line = first.Where(one => Line(one.Cell) == Line(first[^1].Cell)).ToList();
        return kind == "snapshot" ? Selection.Evenly(line, MostOfAKind)
            : cells <= ManyCells || study.Methods.Count > 1 ? Selection.Evenly(first, 2)
            : [line[line.Count / 2]];
    }

    private void Add(Chart chart, string cell, bool joined = false)
    {
        string name =
            Slug(chart.Kind) + (chart.Quantity is not null && study.Quantities.Count > 1 ? "-" + Slug(chart.Quantity) : "");
        string id = name = name.Trim('-') is { Length: > 0 } trimmed ? trimmed : "figure";
        for (int copy = 2; figures.Any(figure => figure.Id == id); copy++)
        {
            id = $"{name}-{copy}";
        }

        string[] names = [chart.Quantity ?? "", chart.X.Label.En == chart.X.Label.Es ? chart.X.Label.En : ""];
        Prose caption = Prose.Join(
            study.Names.Marked(study.Say[chart.Caption], names), cell == "" ? "" : study.Say["Case: ", "Caso: "] + cell + ".");
        Picture picture = chart.Snapshot is { } spins
            ? SnapshotLayout.Draw(spins)
            : new ChartLayout(Framing.Of(chart, study.TargetType), joined, Words).Draw();
        figures.Add(new(id, caption, picture));
    }

    /// <summary>A label that is just a name is written as the tables write it.</summary>
    private string Words(Phrase label) =>
        quantities.Contains(label.En) && label.En == label.Es ? study.Names.Quantity(label.En)
        : Greek.Letter(study.Say[label]);

    private static string Slug(string text) =>
        string.Join('-', string.Concat(text.Take(40).Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
