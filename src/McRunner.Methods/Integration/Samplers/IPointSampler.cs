using McRunner.Formulas.Binding;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;
using McRunner.Plugins;

namespace McRunner.Methods.Integration.Samplers;

/// <summary>
/// A sampler of integrals and expectations. It may change how uniforms become terms, and where the uniforms lie.
/// </summary>
internal interface IPointSampler
{
    /// <summary>Whether its source gives each point a weight.</summary>
    bool GivesWeights { get; }

    /// <summary>The evaluations of the target whose average is one term.</summary>
    IReadOnlyList<Realization> Realize(Model model, Value? weight);

    /// <summary>Null if there is a problem, which is then reported.</summary>
    Design? Design(Model model, Realization realization, Inputs inputs);
}

/// <summary>
/// A built-in sampler. Unless it says otherwise, it shapes the uniforms and so takes each variable through its quantile.
/// </summary>
internal abstract class FormulaSampler : Sampler, IPointSampler
{
    public virtual bool GivesWeights => false;

    internal sealed override string DefaultEstimator => "mean";

    public virtual IReadOnlyList<Realization> Realize(Model model, Value? weight) => [model.Realize(Inversion.Monotone, weight)];

    public abstract Design? Design(Model model, Realization realization, Inputs inputs);

    internal override bool Serves(TargetType target) => target is FormulaTarget;
}
