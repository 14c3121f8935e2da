using System.Text.Json;

namespace McRunner.Methods.Ising;

/// <summary>What is estimated, in the order of the rows. Every system has all but the last two.</summary>
internal enum Quantity
{
    Energy,
    AbsMagnetization,
    SpecificHeat,
    Susceptibility,
    Binder,
    M2,
    M4,
    StaggeredMagnetization,
    Magnetization,
}

internal static class QuantityNames
{
    public static string Name(this Quantity quantity) => JsonNamingPolicy.SnakeCaseLower.ConvertName(quantity.ToString());
}
