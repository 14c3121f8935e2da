using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Numerics.Functions;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Distributions;

/// <summary>
/// A probability in the forms that quantiles need, each accurate in its own tail. A drawn one comes from a uniform strictly
/// between 0 and 1, so a table may serve its quantile.
/// </summary>
internal abstract class Probability(bool isDrawn)
{
    public bool IsDrawn => isDrawn;

    /// <summary>Whether it is a drawn uniform itself, so that P alone says all there is.</summary>
    public bool IsUniform => isDrawn && this is Plain;

    public abstract Value P { get; }

    /// <summary>1 − P.</summary>
    public abstract Value Q { get; }

    public virtual Value LogP => If(IsLower, Log(P), Log1p(-Q));

    public virtual Value LogQ => If(IsLower, Log1p(-P), Log(Q));

    /// <summary>The standard normal quantile.</summary>
    public virtual Value Score => Mirror(NormalQuantile(Smaller));

    public virtual Value IsLower => Less(P, Q);

    public Value Smaller => Min(P, Q);

    public virtual Value LogSmaller => Log(Smaller);

    /// <summary>Keeps a probability that rounding has pushed just past a step of a distribution function on that step.</summary>
    public double Fuzz => isDrawn ? 1 : 1 - (16 * Real.Epsilon);

    public static Probability Of(Value p, bool isDrawn) => new Plain(p, isDrawn, onGrid: false);

    /// <summary>Of a generator's uniform, for which 1 − u is exact.</summary>
    public static Probability OfGenerated(Value u) => new Plain(u, isDrawn: true, onGrid: true);

    public static Probability OfBoth(Value p, Value q, bool isDrawn) => new Both(p, q, isDrawn);

    public static Probability OfLogs(Value logP, Value logQ, bool isDrawn) => new Logs(logP, logQ, isDrawn);

    /// <summary>A symmetric distribution's quantile, from that of the smaller tail.</summary>
    public Value Mirror(Value lowerQuantile) => If(IsLower, lowerQuantile, 0 - lowerQuantile);

    private sealed class Plain(Value p, bool isDrawn, bool onGrid) : Probability(isDrawn)
    {
        public override Value P => p;

        public override Value Q => 1 - p;

        public override Value LogP => Log(p);

        public override Value LogQ => onGrid ? Log(Q) : Log1p(-p);

        public override Value Score => NormalQuantile(p);
    }

    private sealed class Both(Value p, Value q, bool isDrawn) : Probability(isDrawn)
    {
        public override Value P => p;

        public override Value Q => q;
    }

    private sealed class Logs(Value logP, Value logQ, bool isDrawn) : Probability(isDrawn)
    {
        public override Value P => Exp(logP);

        public override Value Q => Exp(logQ);

        public override Value LogP => If(IsLower, logP, Log1p(-Q));

        public override Value LogQ => If(IsLower, Log1p(-P), logQ);

        public override Value Score => Mirror(Map<Op.NormalQuantileOfLog>(LogSmaller));

        public override Value IsLower => Less(logP, logQ);

        public override Value LogSmaller => Min(logP, logQ);
    }
}
