using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Formulas.Binding;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;
using McRunner.Numerics.Functions;
using McRunner.Plugins;

namespace McRunner.Methods.Integration.Samplers;

internal sealed class QuadratureSampler : FormulaSampler
{
    public override string Name => "quadrature";

    public override string Summary => "A product grid of about n nodes, as a deterministic baseline. It gives no standard error.";

    public override IReadOnlyList<Option> Options { get; } =
    [
        new("rule", OptionKind.Text, "The rule on each axis. 'trapezoid' and 'simpson' use the ends, so they need finite ranges.")
        {
            Default = "midpoint",
            Choices = ["midpoint", "trapezoid", "simpson", "gauss_legendre"],
        },
    ];

    public override bool GivesWeights => true;

    public override IReadOnlyList<Realization> Realize(Model model, Value? weight) => [model.Realize(Inversion.Exact, weight)];

    public override Design? Design(Model model, Realization realization, Inputs inputs)
    {
        Cell cell = model.Cell;
        string name = cell.Sampler.Settings.Text("rule");
        QuadratureRule rule = QuadratureRule.Near(name, Real.Pow(cell.N, 1.0 / inputs.Dimensions));
        double nodes = Enumerable.Repeat((double)rule.Nodes, inputs.Dimensions).Aggregate((a, b) => a * b);
        if (cell.Stop is not null)
        {
            cell.Problems.Add(cell.SizeWhere, "'quadrature' has no standard error to stop by. Give 'n', or use 'sobol'.");
        }
        else if (rule.UsesEnds && realization.Placed.FirstOrDefault(each => each.Law!.IsUnbounded).Variable is { } open)
        {
            cell.Sampler.Settings.Refuse(
                "rule", $"'{name}' has nodes at the ends of a range, but that of '{open.Name}' is infinite. "
                    + "Use 'midpoint' or 'gauss_legendre'.");
        }
        else if (nodes > Math.Max(1e7, 100.0 * cell.N) || nodes > Core.Experiments.Limits.Size)
        {
            cell.Problems.Add(cell.SizeWhere,
                $"In {inputs.Dimensions} dimensions the nearest '{name}' grid has {rule.Nodes} nodes on each "
                + $"axis, far more in all than n = {cell.N}. Raise n, or use 'sobol'.");
        }
        else
        {
            return new Grid(rule, (long)nodes);
        }

        return null;
    }

    private sealed class Grid(QuadratureRule rule, long nodes) : Design(Grouping.Grid, Tell(rule))
    {
        public override Pass Pass(int round, long done, long wanted, double[] tuning) => new EvenPass(round, 1, 0, nodes);

        public override PointSource NewSource(Inputs inputs) => new Source(inputs, rule);

        private static Account Tell(QuadratureRule rule) => new(
            new($"The value came from {rule.Title.En} on a product grid with {rule.Nodes} nodes on each axis; "
                + "it has no Monte Carlo error.",
                $"El valor se obtuvo con {rule.Title.Es} en una malla producto de {rule.Nodes} nodos por eje; "
                    + "no tiene error de Monte Carlo."),
            []);
    }

    /// <summary>A point's index, written in the base of the nodes on an axis, gives its node on each.</summary>
    private sealed unsafe class Source(Inputs inputs, QuadratureRule rule) : PointSource(inputs)
    {
        public override void Start(in Block block, Trial trial)
        {
        }

        public override void Fill(in Block block, int offset, int count)
        {
            double* weights = Rows[Inputs.Dimensions];
            new Span<double>(weights, count).Fill(1);
            long period = 1, first = block.First + offset;
            for (int dimension = 0; dimension < Inputs.Dimensions; dimension++, period *= rule.Nodes)
            {
                long node = first / period % rule.Nodes, left = period - (first % period);
                for (int point = 0; point < count; (node, left) = (node + 1 == rule.Nodes ? 0 : node + 1, period))
                {
                    (double at, double weight) = rule[node];
                    for (long end = Math.Min(count, point + left); point < end; point++)
                    {
                        Rows[dimension][point] = at;
                        weights[point] *= weight;
                    }
                }
            }
        }
    }
}
