namespace McRunner.Methods.Densities.Nuts;

/// <summary>A log density with its gradient. One thread at a time uses it.</summary>
internal interface ISmoothDensity
{
    /// <summary>Whether the last point lay outside <c>where</c>, which ends a trajectory but is no divergence.</summary>
    bool WasExcluded { get; }

    /// <summary>The log density, which may be NaN or infinite.</summary>
    double At(ReadOnlySpan<double> position, Span<double> gradient);
}
