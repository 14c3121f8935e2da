using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Methods.Densities.Model;

namespace McRunner.Methods.Densities.Independent;

/// <summary>The block program from uniforms to candidates, with their weights p/q and their series.</summary>
internal sealed class Candidates
{
    /// <summary>The places of the inputs and of the outputs.</summary>
    public const int Uniforms = 0, Shift = 1, LogWeight = 0, Weight = 1, Series = 2;

    /// <summary>
    /// The greatest log of a weight over its shift. One so large outweighs all others anyway, and its square still fits.
    /// </summary>
    private const double MostLogWeight = 300;

    private readonly BoundDensity bound;
    private readonly Value uniforms, logWeight;

    /// <param name="proposal">Where the candidates come from.</param>
    /// <param name="smooth">Whether they must vary smoothly with the uniforms, as a search needs.</param>
    public Candidates(Proposal proposal, bool smooth)
    {
        (Proposal, uniforms) = (proposal, proposal.Density.Graph.Input(proposal.Density.Dimension));
        (bound, Value logProposal) = proposal.Bind((variable, distribution) =>
            smooth ? distribution.Transform(Space.Part(uniforms, variable)) : distribution.Draw(Space.Part(uniforms, variable)));
        logWeight = bound.Masked(bound.Unmasked - logProposal);
        Value shift = proposal.Density.Graph.Input(), series = DensityObservables.Vector(bound);

        // An infinite weight becomes NaN, so that one test finds both.
        Value weight = Maths.If(
            Maths.Less(logWeight, double.PositiveInfinity), Maths.Exp(Maths.Min(logWeight - shift, MostLogWeight)), double.NaN);
        Program = new([uniforms, shift], smooth ? [logWeight] : [logWeight, weight, series]);
        Rows = series.Length;
    }

    public Proposal Proposal { get; }

    public BlockProgram Program { get; }

    /// <summary>The number of series.</summary>
    public int Rows { get; }

    /// <summary>The failure for a candidate whose weight is NaN or infinite.</summary>
    public RunFailedException Undefined(double[] given) => Diagnosis.Find([uniforms], [given], bound.Point) is null
        ? At(given).Density()
        : At(given).Of(
            bound.Point, "The proposal", Proposal.Where, "Its arguments must be valid for every value of the earlier variables.");

    public Failures At(double[] given) => new(bound, [uniforms], [given]);
}
