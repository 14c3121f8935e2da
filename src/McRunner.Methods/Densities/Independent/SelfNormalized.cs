using McRunner.Plugins;

namespace McRunner.Methods.Densities.Independent;

/// <summary>The estimator <c>self_normalized</c>. <see cref="DrawEstimates"/> has its formulas.</summary>
internal sealed class SelfNormalized : Estimator
{
    public override string Name => "self_normalized";

    public override string Summary =>
        "The weighted mean Σwf / Σw of a density's independent draws, with the delta method's error.";

    internal override bool Suits(TargetType target, Sampler sampler) => sampler is DrawSampler;
}
