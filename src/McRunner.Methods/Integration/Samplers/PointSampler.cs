using System.Diagnostics.CodeAnalysis;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Syntax;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Samplers;
using McRunner.Methods.Integration.Targets;

namespace McRunner.Plugins;

/// <summary>Makes one randomization of a point set. It may be called again for the same one, and from several threads.</summary>
/// <param name="count">How many points the set has.</param>
/// <param name="random">The only source of randomness that it may use, and only before it returns.</param>
/// <returns>What writes the point with a given index, from 0, into an array. Each point must be uniform on [0, 1]ᵈ.</returns>
public delegate Action<long, double[]> PointSet(long count, RandomStream random);

/// <summary>
/// A sampler of integrals and expectations that supplies its own points in the unit cube. McRunner takes them through the
/// variables' quantiles, shares n among independent randomizations, and gets the error from the scatter of their means.
/// </summary>
public abstract class PointSampler : Sampler, IPointSampler
{
    /// <summary>Makes the sampler.</summary>
    [SuppressMessage("ApiDesign", "RS0022", Justification = "This is the one way in: the base has no protected members.")]
    protected PointSampler()
    {
    }

    /// <summary>The key <c>randomizations</c>. To add others, give <c>[.. base.Options, yours]</c>.</summary>
    public override IReadOnlyList<Option> Options => [RandomizedDesign.Option];

    bool IPointSampler.GivesWeights => false;

    internal sealed override string DefaultEstimator => "mean";

    /// <summary>Reads the options of one cell, whose points have this many coordinates.</summary>
    public abstract PointSet Prepare(Settings settings, int dimensions);

    IReadOnlyList<Realization> IPointSampler.Realize(Model model, Value? weight) => [model.Realize(Inversion.Monotone)];

    Design? IPointSampler.Design(Model model, Realization realization, Inputs inputs)
    {
        Settings settings = model.Cell.Sampler.Settings;
        Account Tell(int count) => new(
            new($"Points came from the sampler '{Name}', in {count} independent randomizations.",
                $"Los puntos provinieron del muestreador '{Name}', en {count} aleatorizaciones independientes."),
            []);
        return PluginCode.Read(this, settings, () => Prepare(settings, inputs.Dimensions)) is { } set
            ? RandomizedDesign.Read(model.Cell, Tell, 1L << 48,
                each => new Source(each, set, this, settings.Where), slicedAxes: 0)
            : null;
    }

    internal sealed override bool Serves(TargetType target) => target is FormulaTarget;

    private sealed unsafe class Source(Inputs inputs, PointSet set, Strategy owner, Location where) : PointSource(inputs)
    {
        private const double Edge = 1 - Numerics.Random.Mixing.AlmostOne;

        private readonly double[] point = new double[inputs.Dimensions];
        private (Numerics.Random.StreamKey Key, int Group, int Round, long Size) current;
        private Action<long, double[]>? write;

        public override void Start(in Block block, Trial trial)
        {
            if (current != (trial.Key, block.Group, block.Round, block.GroupSize))
            {
                (current, write) = ((trial.Key, block.Group, block.Round, block.GroupSize), null);
            }
        }

        public override void Fill(in Block block, int offset, int count)
        {
            for (int i = 0; i < count; i++)
            {
                Write(block.First + offset + i);
                for (int dimension = 0; dimension < point.Length; dimension++)
                {
                    Rows[dimension][i] = point[dimension] is >= 0 and <= 1 ? Math.Clamp(point[dimension], Edge, 1 - Edge)
                        : throw new RunFailedException(where,
                            $"'{owner.Name}' gave the coordinate {Graph.Show(point[dimension])}, outside [0, "
                                + "1]. Correct the plugin.");
                }
            }
        }

        private void Write(long index)
        {
            try
            {
                write ??= set(current.Size, new(current.Key.For("point set").Bits(current.Group, current.Round)));
                write(index, point);
            }
            catch (Exception error)
            {
                throw new RunFailedException(where, PluginCode.Failed(owner, error));
            }
        }
    }
}
