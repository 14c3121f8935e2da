using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Inference;
using McRunner.Methods.Integration.Passes;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Integration.Charts;

/// <summary>The charts of a cell, from its first replicate.</summary>
internal sealed class Illustration(PointSimulation simulation, Specimen first)
{
    private const int FewestTraced = 10;
    private const int MostInHistogram = 8192;
    private const int MostPairs = 2000;

    /// <summary>The nanoseconds that drawing points again may take.</summary>
    private const double Budget = 2e7;

    private Method Method => simulation.Method;

    private Cell Cell => Method.Cell;

    private long Affordable => (long)Math.Min(first.Points, Math.Max(200, Budget / Method.Terms.Cost));

    public List<Chart> Charts()
    {
        List<Chart?> charts = [];
        if (Method.Design.Grouping != Grouping.Grid)
        {
            List<(long Points, Estimate[] Estimates)> smaller = first.Trace is null ? SmallerRuns() : [];
            charts.AddRange(Enumerable.Range(0, simulation.Charted).Where(output => !Method.Columns.Facts[output].IsConstant)
                .Select(output => Convergence(output, first.Trace is null ? AtSizes(smaller, output) : Running(output))));
            charts.Add(TermsHistogram());
        }

        charts.Add(Cell.Generator is { Name: "lcg" } generator ? Pairs(generator) : null);
        return [.. charts.OfType<Chart>(), .. Method.Terms.Charts()];
    }

    private IEnumerable<(long, Estimate)> Running(int output) => first.Trace!.Running(output)
        .Where(sum => sum.Count >= FewestTraced && sum.Count < first.Points && !sum.IsConstant)
        .Select(sum => ((long)sum.Count, Estimate.Of(sum.Mean, sum.Sd / Math.Sqrt(sum.Count), sum.Count - 1, Cell.Confidence)))
        .Select(each => Method.Estimation.Chebyshev ? (each.Item1, Analysis.Chebyshev(each.Item2, Cell.Confidence)) : each);

    private static IEnumerable<(long, Estimate)> AtSizes(List<(long Points, Estimate[] Estimates)> runs, int output) =>
        runs.Select(run => (run.Points, run.Estimates[output]));

    /// <summary>
    /// Part of a stratified sample or of a hypercube estimates nothing, so such designs are run again at smaller sizes.
    /// </summary>
    private List<(long, Estimate[])> SmallerRuns()
    {
        List<(long, Estimate[])> runs = [];
        for (long points = 4L * Method.Design.Groups; points <= Math.Min(first.Points / 2, Affordable); points *= 2)
        {
            var sums = new Sums(Method.Columns, Method.Design) { Subtracted = first.Trial.Coefficients };
            runs.Add((points, new Analysis(Method, simulation.Rehearse(points, first.Trial, sums).Totals()).Estimates));
        }

        return runs;
    }

    private Chart? Convergence(int output, IEnumerable<(long Points, Estimate Estimate)> before)
    {
        (long Points, Estimate Estimate)[] steps = [.. before, (first.Points, first.Estimates[output])];
        double[] Of(Func<Estimate, double> part) => [.. steps.Select(step => part(step.Estimate))];
        string name = Cell.Quantities.Names[output], level = Phrase.Number(100 * Cell.Confidence);
        List<Series> series =
        [
            new(Mark.Line, new("estimate", "estimación"), [.. steps.Select(step => (double)simulation.Size(step.Points))],
                Of(each => each.Value), Of(each => each.Lower), Of(each => each.Upper)),
        ];
        if (double.IsFinite(Cell.Quantities.Exact[output]))
        {
            series.Add(new(Mark.Reference, new("exact", "exacto"), [], [Cell.Quantities.Exact[output]]));
        }

        Phrase caption = first.Trace is null
            ? new($"The estimate of {name} from the first replicate's design at several sizes, with its {level}% interval.",
                $"La estimación de {name} con el diseño de la primera réplica a varios tamaños, con su intervalo del {level} %.")
            : new($"The running estimate of {name} in the first replicate, with its pointwise {level}% interval.",
                $"La estimación acumulada de {name} en la primera réplica, con su intervalo puntual del {level} %.");
        Axis sizes = new(Phrase.Same("n"), Log: true);
        return steps.Length < 3 ? null : new("convergence", caption, sizes, new(Phrase.Same(name)), series) { Quantity = name };
    }

    private Chart? TermsHistogram()
    {
        long points = Math.Min(Affordable, MostInHistogram);
        if (Method.Design.Groups > points)
        {
            return null;
        }

        List<(double Value, double Weight)> terms = simulation.Rehearse(points, first.Trial.Copy(), new FirstColumn()).Terms;
        bool isOutput = !Method.Columns.HasRaw && Method.Estimation.Expectations is null;
        return Histogram.Of(terms, Cell.Quantities.Names[0], isOutput);
    }

    private Chart Pairs(ClassicGenerator generator)
    {
        ClassicSequence sequence = ClassicStreams.Sequence(generator, first.Trial.Key.Seed);
        double[] draws = [.. Enumerable.Range(0, (int)Math.Min(MostPairs, first.Points) + 1)
            .Select(_ => sequence.Next(Variate.Uniform))];
        Phrase caption = new(
            $"The first {draws.Length - 1} pairs of successive uniforms from the congruential generator. They lie on a lattice, "
                + "which shows if it is coarse.",
            $"Los primeros {draws.Length - 1} pares de uniformes sucesivos del generador congruencial. Forman una red, "
                + "visible si es gruesa.");
        return new("pairs", caption, new(Phrase.Same("u(i)")), new(Phrase.Same("u(i + 1)")),
            [new(Mark.Dots, null, draws[..^1], draws[1..])]);
    }

    private sealed unsafe class FirstColumn : Sink
    {
        public List<(double Value, double Weight)> Terms { get; } = [];

        public override void Take(in Block block, Evaluator evaluator)
        {
            for (int point = 0; point < block.Count; point++)
            {
                Terms.Add((evaluator.Column(0)[point], block.Weight / block.Count));
            }
        }

        public override void Add(Sink later) => Terms.AddRange(((FirstColumn)later).Terms);

        public override void Persist(Archive archive) => archive.List(Terms);
    }
}
