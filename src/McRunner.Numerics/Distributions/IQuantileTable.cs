namespace McRunner.Numerics.Distributions;

/// <summary>A fast stand-in for a costly quantile with fixed parameters, as a function of the normal score.</summary>
internal interface IQuantileTable
{
    /// <summary>The scores of the generator's uniforms lie within this.</summary>
    const double Reach = 8.25;

    /// <summary>Replaces each score by its quantile.</summary>
    void Apply(Span<double> values);
}
