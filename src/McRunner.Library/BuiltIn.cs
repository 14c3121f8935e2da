using McRunner.Methods.Chains;
using McRunner.Methods.Densities;
using McRunner.Methods.Integration;
using McRunner.Methods.Ising;
using McRunner.Plugins;

namespace McRunner;

/// <summary>The plugins that come with McRunner. They register as a third party's do.</summary>
internal static class BuiltIn
{
    private static readonly IPlugin[] All =
    [
        new IntegrationPlugin(),
        new DensityPlugin(),
        new ChainPlugin(),
        new IsingPlugin(),
    ];

    public static Registry Registry()
    {
        var registry = new Registry();
        Array.ForEach(All, plugin => plugin.Register(registry));
        return registry;
    }
}
