namespace McRunner.Methods.Densities.Model;

/// <summary>A log density, up to a constant. One thread at a time uses it.</summary>
internal interface ILogDensity
{
    /// <summary>A finite number, or −∞ where the density is zero.</summary>
    double At(ReadOnlySpan<double> position);
}
