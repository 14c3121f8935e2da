using McRunner.Core.Findings;
using McRunner.Core.Results;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Numerics.Statistics;

namespace McRunner.Methods.Integration.Inference;

/// <summary>Whether the scatter seen in one output's terms can stand for its error.</summary>
internal readonly struct Scatter(Method method, Totals totals, int output, double floor)
{
    private const double Rounding = 1e-12;

    /// <summary>The part of the error that is known without sampling.</summary>
    public double Floor => floor;

    /// <summary>The size of the numbers that the terms are made from, which sets their rounding.</summary>
    public double Size => Math.Abs(Terms.Mean) + (Raw.Sd > 0 && !method.Columns.IsWeighted ? Raw.Sd : 0);

    /// <summary>Whether the method leaves no variance: the formula is constant, or what varies cancels to rounding.</summary>
    public bool IsExact => Facts.IsConstant || (Facts.IsFixedByDesign && floor <= 1e-6 * Size && !Terms.IsConstant)
        || (Terms.Sd <= Rounding * Size && (!Terms.IsConstant || RawVariesFreely));

    /// <summary>The range of the terms if the output seems to be an indicator or a count, and otherwise 0.</summary>
    public double SeenJump =>
        Raw.IsTwoPoint || (double.IsInteger(Raw.Min) && double.IsInteger(Raw.Max)) ? Hits.Max - Hits.Min : 0;

    /// <summary>Whether no scatter was seen, though there may be some.</summary>
    public bool IsUnseen => IsFlat && !IsExact;

    /// <summary>
    /// The error to give where none was seen. If no point of n fell across a jump, the jump can hide up to about three points'
    /// worth of it, which is two of these errors. If all the terms are equal, not even its height is known.
    /// </summary>
    public double Resolution => Hits.IsConstant ? double.NaN : 1.5 * (Hits.Max - Hits.Min) / Terms.Count;

    /// <summary>
    /// A few strata may hold all the variance; then only their points tell how large it is, unless the floor does.
    /// </summary>
    public double MostDegrees => method.Design.IsStratified && Noise.Carriers > 0
        ? Math.Max(IsExplained ? 15 : 1, Noise.Carriers)
        : double.PositiveInfinity;

    /// <summary>The two values of terms that need a binomial interval, or null.</summary>
    public (double Low, double High)? BinomialValues =>
        method.Columns.Controls > 0 || method.Design.Grouping == Grouping.UnequalStrata || IsExact || IsCancelled ? null
        : Terms.IsConstant && double.IsFinite(Facts.Step) ? (Math.Min(0, Facts.Step), Math.Max(0, Facts.Step))
        : FewHits.IsRareIndicator(Terms) && (Terms.Count > 2 || double.IsFinite(Facts.Step)) ? (Terms.Min, Terms.Max)
        : null;

    /// <summary>Whether a small error means precision, and not just that the large terms are yet to come.</summary>
    public bool AllowsStopping => IsExact || (FewPoints() is null && (IsUnseen || (FewInStrata() is null && Skewed() is null)));

    /// <summary>Whether to go on while <c>max_n</c> allows. Terms of two values have no larger ones to come.</summary>
    public bool AsksForMore => method.Design.Grouping == Grouping.Independent && !IsExact && !Terms.IsTwoPoint
        && !Raw.IsTwoPoint && SmallSample.BarsStopping(Terms.Count, Terms.Skewness);

    /// <summary>
    /// Whether the residuals are 0, or, where the terms take two values, a mere rounding of what one point would change.
    /// </summary>
    private bool IsFlat =>
        Noise.IsConstant || (Terms.IsTwoPoint && Noise.Spread < 1e-3 * (Terms.Max - Terms.Min) && !method.Design.IsStratified);

    /// <summary>
    /// Whether the floor accounts for the error, so that it does not rest on the few points that were seen to make it.
    /// </summary>
    private bool IsExplained => floor > totals.Error(output) / 4;

    /// <summary>Whether the output takes many values, so that equal terms cannot be a mere lack of hits.</summary>
    private bool RawVariesFreely => double.IsNaN(Facts.Step) && !Raw.IsConstant && !Raw.IsTwoPoint;

    /// <summary>Whether the output jumps, but in every mirrored pair the jumps cancelled.</summary>
    private bool IsCancelled => method.Design.Evaluations > 1 && Terms.IsConstant && !Raw.IsConstant;

    /// <summary>
    /// Whether <see cref="Resolution"/> is a sound bound: the formula shows that the jump seen is its only height, and no part
    /// of the domain had fewer points than its share.
    /// </summary>
    private bool IsResolved =>
        double.IsFinite(Facts.Step) && method.Design.Grouping != Grouping.UnequalStrata && method.Columns.Controls == 0;

    /// <summary>The values that show how many points were hits.</summary>
    private ref readonly Moments Hits => ref IsCancelled ? ref Raw : ref Terms;

    private Phrase Alike =>
        method.Design.IsStratified ? new("No stratum showed any scatter.", "Ningún estrato mostró dispersión.")
        : IsCancelled ? new("All the pairs gave the same mean.", "Todos los pares dieron la misma media.")
        : new("All the randomizations gave the same mean.", "Todas las aleatorizaciones dieron la misma media.");

    private ref readonly Moments Terms => ref totals.Level[output];

    private ref readonly Moments Noise => ref totals.Noise[output];

    private ref readonly Moments Raw => ref totals.Level[method.Columns.RawOf(output)];

    private OutputFacts Facts => method.Columns.Facts[output];

    /// <summary>The findings <c>heavy_tail</c>, <c>few_hits</c> and <c>small_sample</c>, where they apply.</summary>
    public IEnumerable<Finding> Findings(ParetoFit tail)
    {
        if (IsExact || totals.Degrees < 1)
        {
            // Mirrored points cancel even where there is no mean.
            bool hidesTail = method.Design.Evaluations > 1 && tail.K > 0.85;
            return hidesTail && HeavyTail.Check(tail, weighted: false) is { } meanless ? [meanless] : [];
        }

        Finding? few = FewPoints() ?? (!IsUnseen ? FewInStrata() : IsResolved ? null : FewHits.NoScatter(Alike));

        // Under an infinite variance the largest few terms hold most of it. A short tail is heavy only with a large
        // k, so with fewer.
        bool isShared = method.Design.Grouping != Grouping.Randomizations && Noise.Carriers > 8 + (tail.Size / 20.0);
        Finding? heavy = isShared ? null : HeavyTail.Check(tail, method.Columns.IsWeighted);
        return new[] { heavy, few, BinomialValues is null ? Skewed() : null }.OfType<Finding>();
    }

    /// <summary>
    /// A stratum's weight says nothing of how many points it had; and a control can hide that an output never varied.
    /// </summary>
    private Finding? FewPoints() => method.Design.Grouping == Grouping.UnequalStrata && !Raw.IsConstant ? null
        : (method.Columns.Controls > 0 && (Raw.IsConstant || FewHits.IsRareIndicator(Raw)) ? FewHits.Check(Raw) : null)
            ?? FewHits.Check(Hits);

    private Finding? FewInStrata() => method.Design.IsStratified && !IsExplained ? FewHits.CheckCarriers(Noise) : null;

    private Finding? Skewed() => method.Design.Grouping == Grouping.Independent
        ? SmallSample.Check(Terms.Count, Terms.Skewness)
        : IsExplained ? null : SmallSample.Check(Noise.Count, Noise.Skewness, method.Design.Grouping == Grouping.Randomizations);
}
