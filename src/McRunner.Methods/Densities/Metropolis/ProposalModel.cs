using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Distributions;
using McRunner.Formulas.Evaluation;
using McRunner.Methods.Densities.Independent;
using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Metropolis;

/// <summary>
/// Metropolis–Hastings from formulas: y is drawn from q(·|x) and accepted with chance p(y) q(x|y) / (p(x) q(y|x)).
/// </summary>
internal sealed class ProposalModel : AcceptanceModel
{
    private readonly Dictionary<Variable, Entry> entries;
    private readonly Value[] inputs;
    private readonly BoundDensity next;
    private readonly Value logCorrection;
    private readonly PointProgram program;

    private ProposalModel(Space space, Dictionary<Variable, Entry> entries, Distribution[] forward) : base(space)
    {
        Value uniforms = Density.Graph.Input(Density.Dimension);
        (this.entries, inputs) = (entries, [space.Position, uniforms]);
        next = new(Density, (variable, _) => forward[variable.Index].Draw(Space.Part(uniforms, variable)));
        logCorrection = Density.Variables.Select(variable =>
            Maths.Sum(entries[variable].BindDistribution(next.Scope)!.LogPdf(space.Bound.Values[variable.Index]))
            - Maths.Sum(forward[variable.Index].LogPdf(next.Values[variable.Index]))).Aggregate((a, b) => a + b);
        program = new(inputs, [next.Point, next.LogDensity, logCorrection]);
    }

    public override double StepCost => program.Cost + 30;

    public override Account Account
    {
        get
        {
            string text = Proposal.Describe(entries);
            return HastingsSampler.Account(new($"the proposal {text}", $"la propuesta {text}"));
        }
    }

    public static ProposalModel? Read(Density density)
    {
        int before = density.Cell.Problems.Count;
        Dictionary<Variable, Entry> entries = density.ByVariable("proposal", "{x: \"normal(x, 1)\"}");
        var space = Space.Natural(density);
        Distribution?[] forward = [.. density.Variables.Select(variable =>
            entries.TryGetValue(variable, out Entry? entry)
                ? Density.DistributionFor(variable, entry, space.Bound.Scope)
                : null)];
        if (density.Cell.Problems.Count == before
            && density.Variables.FirstOrDefault(v => !entries.ContainsKey(v)) is { } missing)
        {
            density.Cell.Sampler.Settings.Refuse("proposal",
                $"'{missing.Name}' has no proposal, so it would never move. Give it one.");
        }

        if (density.Cell.Problems.Count > before || forward.Contains(null))
        {
            return null;
        }

        // A proposal that ignores the state can never reach what it leaves out.
        bool usesState = forward.Any(distribution =>
            distribution!.LogPdf(density.Graph.Input(distribution.Length)).DependsOn(space.Position));
        Finding? unreached = usesState ? null : Coverage.Probe(new(density, entries), judgesTail: true);
        return new(space, entries, forward!) { Foreseen = unreached };
    }

    protected override IWalk Walk(double[] start, RandomSource random) => new Hastings(this, start, random);

    private RunFailedException Failure(PointMachine machine)
    {
        double[][] given = [machine.Input(0).ToArray(), machine.Input(1).ToArray()];
        bool drawn = Array.TrueForAll(machine.Output(0).ToArray(), double.IsFinite);
        return drawn && !(machine.Output(1)[0] < double.PositiveInfinity) ? new Failures(next, inputs, given).Density()
            : new Failures(drawn ? next : Space.Bound, inputs, given).Of(drawn ? logCorrection : next.Point, "The proposal",
                entries.Values.First().Where, "It must be a distribution wherever the density is positive.");
    }

    private sealed class Hastings(ProposalModel model, double[] position, RandomSource random) : IWalk
    {
        private readonly PointMachine machine = model.program.NewMachine();
        private double logDensity = new Evaluator(model.Space).At(position);

        public ReadOnlySpan<double> Position => position;

        public void Warm() => Step([]);

        public void Step(Span<double> counts)
        {
            position.CopyTo(machine.Input(0));
            foreach (ref double uniform in machine.Input(1))
            {
                uniform = random.Uniform();
            }

            machine.Run();
            double proposed = machine.Output(1)[0];
            double logRatio = proposed == double.NegativeInfinity ? proposed : proposed - logDensity + machine.Output(2)[0];
            if (double.IsNaN(logRatio) || proposed == double.PositiveInfinity)
            {
                throw model.Failure(machine);
            }

            if (Accepts(logRatio, random, counts))
            {
                machine.Output(0).CopyTo(position);
                logDensity = proposed;
            }
        }

        public void Persist(Archive archive)
        {
            archive.Values<double>(position);
            archive.Value(ref logDensity);
        }
    }
}
