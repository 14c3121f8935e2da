using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Methods.Chains;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;
using McRunner.Plugins;
using McRunner.Tests.Support;

namespace McRunner.Tests.Chains;

/// <summary>
/// An output of an AR(1) chain whose state x is standard normal: its <c>mean_y</c>, <c>variance</c> and <c>upper</c> decile.
/// </summary>
internal sealed class AutoregressionTarget : TargetType
{
    public override string Name => "autoregression";

    public override string Summary => "A chain with known errors.";

    public override IReadOnlyList<Option> Options =>
    [
        new("phi", OptionKind.Formula, "The correlation of neighbours.") { Default = "0.5" },
        new("output", OptionKind.Formula, "A formula of x.") { Default = "x" },
        new("start", OptionKind.Formula, "The first state."),
    ];

    internal override string Starter => "";

    public static Lab NewLab()
    {
        var lab = new Lab();
        lab.Registry.Add(new AutoregressionTarget());
        lab.Registry.Add(new Exact());
        return lab;
    }

    /// <param name="target">The target's keys, as they stand within braces.</param>
    /// <param name="rest">The rest of the experiment.</param>
    public static string Yaml(string target, string rest) => $"target: {{type: autoregression, {target}}}\n{rest}";

    public static ResultAssembly Run(string target, string rest)
    {
        using Lab lab = NewLab();
        return Lab.Finish(lab.Plan(Yaml(target, rest)));
    }

    public static IReadOnlyList<ResultRow> Rows(string target, string rest) => Run(target, rest).Results.Results;

    internal override string DefaultSampler(Settings target) => "exact";

    internal override IReadOnlyList<Simulation> Plan(IReadOnlyList<Cell> cells) =>
        [.. cells.Select(cell => new ChainSimulation(new Model(cell)))];

    private sealed class Exact : ChainSampler
    {
        public override string Name => "exact";

        public override string Summary => "Draws the autoregression.";

        protected override long? DefaultWarmup => 0;

        internal override bool Serves(TargetType target) => target is AutoregressionTarget;
    }

    private sealed class Model : ChainModel
    {
        private readonly PointProgram program;
        private readonly double phi;
        private readonly double? start;

        public Model(Cell cell)
        {
            Settings target = cell.Target.Settings;
            Scope scope = cell.Lets.Open();
            Value x = cell.Graph.Input();
            scope.Define("x", x);
            (program, phi, start) = (new([x], [target["output"].Bind(scope)]), target.Number("phi", -1, 1),
                target["start"]?.Number());
            cell.Declare([new("mean_y"), new("variance"), new("upper")]);
            Cells = [new(cell, ["y", "x"], [Statistic.Mean(0), Statistic.Variance(0), Statistic.Quantile(0, 0.9)])];
            Schedule = ChainSampler.Schedule(cell);
        }

        public override IReadOnlyList<Observables> Cells { get; }

        public override ChainSchedule Schedule { get; }

        public override double StepCost => 20;

        public override Account Account => new(Phrase.Same("An autoregression was drawn."), []);

        public override Chain Start(Replicate replicate, int chain) =>
            new Walk(program.NewMachine(), phi, start, new(Cells[0].Cell.Key(replicate), chain));
    }

    private sealed class Walk(PointMachine machine, double phi, double? start, RandomSource random) : Chain
    {
        private double x = start ?? random.Normal();

        public override void Warm(int steps, Crew crew) => Sample(new(new double[2 * steps], steps), crew);

        public override void Sample(DrawBlock block, Crew crew)
        {
            for (int step = 0; step < block.Steps; step++)
            {
                machine.Input(0)[0] = x = (phi * x) + (Math.Sqrt(1 - (phi * phi)) * random.Normal());
                machine.Run();
                block.Write(step, [machine.Output(0)[0], x]);
            }
        }

        public override void Persist(Archive archive)
        {
            archive.Value(ref x);
            random.Persist(archive);
        }
    }
}
