using McRunner.Methods.Chains.Estimators;
using McRunner.Methods.Chains.Markov;
using McRunner.Plugins;

namespace McRunner.Methods.Chains;

/// <summary>The estimators that all chains share, and the target <c>markov_chain</c>.</summary>
internal sealed class ChainPlugin : IPlugin
{
    public void Register(Registry registry)
    {
        registry.Add(new MarkovTarget());
        registry.Add(new SimulateSampler());
        registry.Add(new AutocorrelationEstimator());
        registry.Add(new BatchMeansEstimator());
    }
}
