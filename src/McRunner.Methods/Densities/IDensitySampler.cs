using McRunner.Core.Running;
using McRunner.Methods.Densities.Model;

namespace McRunner.Methods.Densities;

/// <summary>A sampler of the target <c>density</c>.</summary>
internal interface IDensitySampler
{
    /// <summary>Declares the cell's quantities and reads the sampler's options. Null after reporting a problem.</summary>
    Simulation? Plan(Density density);
}
