using McRunner.Methods.Ising.Updates;
using McRunner.Plugins;

namespace McRunner.Methods.Ising;

/// <summary>The Ising model and its samplers.</summary>
internal sealed class IsingPlugin : IPlugin
{
    public void Register(Registry registry)
    {
        registry.Add(new IsingTarget());
        foreach (Update update in Update.All)
        {
            registry.Add(new UpdateSampler(update));
        }

        registry.Add(new TemperingSampler());
    }
}
