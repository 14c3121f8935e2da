using McRunner.Core.Findings;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Numerics.Statistics;

namespace McRunner.Methods.Integration.Inference;

/// <summary>Whether the scatter seen in one output's terms can stand for its error.</summary>
internal readonly struct Scatter(Method method, Totals totals, int output)
{
    private const double Rounding = 1e-12;

    /// <summary>The size of the numbers that the terms are made from, which sets their rounding.</summary>
    public double Size => Math.Abs(Terms.Mean) + (Raw.Sd > 0 && !method.Columns.IsWeighted ? Raw.Sd : 0);

    /// <summary>Whether the method leaves no variance: the formula is constant, or what varies cancels to rounding.</summary>
    public bool IsExact => Facts.IsConstant || (Facts.IsFixedByDesign && Noise.IsConstant && !Terms.IsConstant)
        || (Terms.Sd <= Rounding * Size && (!Terms.IsConstant || (double.IsNaN(Facts.Step) && !Raw.IsConstant && !Raw.IsTwoPoint)));

    /// <summary>Whether no scatter was seen, though there may be some.</summary>
    public bool IsUnseen => Noise.IsConstant && !IsExact;

    /// <summary>
    /// The error to give where none was seen. If no point of n fell across a jump, the jump can hide up to about three points'
    /// worth of it, which is two of these errors. If all the terms are equal, not even its height is known.
    /// </summary>
    public double Resolution => Terms.IsConstant ? double.NaN : 1.5 * (Terms.Max - Terms.Min) / Terms.Count;

    /// <summary>A few strata may hold all the variance; then only their points tell how large it is.</summary>
    public double MostDegrees => method.Design.IsStratified && Noise.Carriers > 0 ? Math.Max(1, Noise.Carriers) : double.PositiveInfinity;

    /// <summary>The two values of terms that need a binomial interval, or null.</summary>
    public (double Low, double High)? BinomialValues =>
        method.Columns.Controls > 0 || method.Design.Grouping == Grouping.UnequalStrata || IsExact ? null
        : Terms.IsConstant && double.IsFinite(Facts.Step) ? (Math.Min(0, Facts.Step), Math.Max(0, Facts.Step))
        : FewHits.IsRareIndicator(Terms) && (Terms.Count > 2 || double.IsFinite(Facts.Step)) ? (Terms.Min, Terms.Max)
        : null;

    /// <summary>Whether a small error means precision, and not just that the large terms are yet to come.</summary>
    public bool AllowsStopping => IsExact || (FewPoints() is null && (IsUnseen || (FewInStrata() is null && Skewed() is null)));

    private ref readonly Moments Terms => ref totals.Level[output];

    private ref readonly Moments Noise => ref totals.Noise[output];

    private ref readonly Moments Raw => ref totals.Level[method.Columns.RawOf(output)];

    private OutputFacts Facts => method.Columns.Facts[output];

    /// <summary>The findings <c>few_hits</c> and <c>small_sample</c>, where they apply.</summary>
    public IEnumerable<Finding> Findings()
    {
        if (IsExact || totals.Degrees < 1)
        {
            return [];
        }

        Finding? few = FewPoints() ?? (IsUnseen ? FewHits.NoScatter(method.Design.IsStratified) : FewInStrata());
        return new[] { few, BinomialValues is null ? Skewed() : null }.OfType<Finding>();
    }

    /// <summary>A stratum's weight says nothing of how many points it had; and a control can hide that an output never varied.</summary>
    private Finding? FewPoints() => method.Design.Grouping == Grouping.UnequalStrata && !Raw.IsConstant ? null
        : (method.Columns.Controls > 0 && (Raw.IsConstant || FewHits.IsRareIndicator(Raw)) ? FewHits.Check(Raw) : null)
            ?? FewHits.Check(Terms);

    private Finding? FewInStrata() => method.Design.IsStratified ? FewHits.CheckCarriers(Noise) : null;

    private Finding? Skewed() => method.Design.Grouping == Grouping.Independent
        ? SmallSample.Check(Terms.Count, Terms.Skewness)
        : SmallSample.Check(Noise.Count, Noise.Skewness, method.Design.Grouping == Grouping.Randomizations);
}
