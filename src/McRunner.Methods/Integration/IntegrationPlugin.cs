using McRunner.Methods.Integration.Estimators;
using McRunner.Methods.Integration.Samplers;
using McRunner.Methods.Integration.Targets;
using McRunner.Plugins;

namespace McRunner.Methods.Integration;

/// <summary>Integrals and expectations, from independent points.</summary>
internal sealed class IntegrationPlugin : IPlugin
{
    public void Register(Registry registry)
    {
        Strategy[] strategies =
        [
            new IntegralTarget(), new ExpectationTarget(),
            new RandomSampler(), new AntitheticSampler(), new StratifiedSampler(), new LatinHypercubeSampler(),
            new SobolSampler(), new ImportanceSampler(), new VegasSampler(), new QuadratureSampler(),
            new MeanEstimator(), new HitOrMissEstimator(), new ControlVariatesEstimator(), new ConditioningEstimator(),
        ];
        foreach (Strategy strategy in strategies)
        {
            registry.Add(strategy);
        }
    }
}
