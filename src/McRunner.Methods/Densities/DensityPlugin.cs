using McRunner.Methods.Densities.Gibbs;
using McRunner.Methods.Densities.Independent;
using McRunner.Methods.Densities.Metropolis;
using McRunner.Methods.Densities.Nuts;
using McRunner.Methods.Densities.Tempering;
using McRunner.Plugins;

namespace McRunner.Methods.Densities;

/// <summary>The target <c>density</c>, its samplers, and the estimator for weighted draws.</summary>
internal sealed class DensityPlugin : IPlugin
{
    public void Register(Registry registry)
    {
        registry.Add(new DensityTarget());
        registry.Add(new NutsSampler());
        registry.Add(new MetropolisSampler());
        registry.Add(new HastingsSampler());
        registry.Add(new GibbsSampler());
        registry.Add(new TemperingSampler());
        registry.Add(new RejectionSampler());
        registry.Add(new ImportanceSampler());
        registry.Add(new ResamplingSampler());
        registry.Add(new SelfNormalized());
    }
}
