using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Numerics.Distributions;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Distributions;

/// <summary>A distribution on whole numbers.</summary>
internal abstract class Counting(string family, params Value[] arguments) : Distribution(family, arguments)
{
    public override bool IsIntegerValued => true;

    /// <summary>Whether the variance is fixed, and small enough for a table of steps to be made at once.</summary>
    protected static bool IsNarrow(Value variance) => variance.Constants is [<= 2000];

    /// <summary>Whether the plain form of a log mass would cancel. On data it is the faster, since its factorials fold.</summary>
    protected static bool NeedsSaddlePoint(Value count) => !count.Always(x => x <= Gamma.LargeCount);
}

internal sealed class Bernoulli(Value chance) : Counting("bernoulli", chance)
{
    protected override Value Start => chance.Constants is null ? Graph.Constant(0) : Equal(chance, 1);

    protected override Value End => chance.Constants is null ? Graph.Constant(1) : Less(0, chance);

    public override Value Pdf(Value x) => If(Equal(x, 1), chance, If(Equal(x, 0), 1 - chance, 0));

    protected override Value QuantileInside(Probability p) =>
        p.IsDrawn ? Less(p.Q, chance) : And(Less(p.Q, chance * p.Fuzz), Less(1 - chance, p.P * p.Fuzz));

    protected override Value LogPdfInside(Value x) =>
        IsLinked(chance) ? LogOf(Signed(chance, (2 * x) - 1)) : Map<Op.LogBernoulli>(x, chance);

    protected override Value TailInside(Value x, bool upper) => upper ? chance : 1 - chance;
}

internal sealed class Binomial(Value size, Value chance) : Counting("binomial", size, chance)
{
    private readonly QuantileTable table = QuantileTable.Steps(
        Special.BinomialQuantile, (k, x) => Counts.BinomialTails(k, x[0], x[1]), size, chance);

    protected override Value Start => chance.Constants is null ? Graph.Constant(0) : If(Equal(chance, 1), size, 0);

    protected override Value End => chance.Constants is null ? size : If(Equal(chance, 0), 0, size);

    protected override Value QuantileInside(Probability p) =>
        p.IsUniform && !IsNarrow(size * chance * (1 - chance)) ? Map<Op.BinomialDraw>(p.P, size, chance) : table.At(p);

    protected override Value LogPdfInside(Value x) => NeedsSaddlePoint(size)
        ? Beta.LogBinomial(x, size - x, chance)
        : AddTerms(
            IsLinked(chance)
                ? AddTerms(Weigh(x, LogOf(chance)), Weigh(size - x, LogOf(1 - chance)))
                : AddTerms(Weigh(x, Log(chance)), Weigh(size - x, Log1p(-chance))),
            If(Equal(x * (size - x), 0), 0, -LogBeta(x + 1, size - x + 1) - Log1p(size)));

    protected override Value LogTailInside(Value x, bool upper) =>
        Map(upper ? Special.BinomialLogCcdf : Special.BinomialLogCdf, Floor(x), size, chance);
}

internal sealed class Poisson(Value mean) : Counting("poisson", mean)
{
    private readonly QuantileTable table =
        QuantileTable.Steps(Special.PoissonQuantile, (k, x) => Counts.PoissonTails(k, x[0]), mean);

    protected override Value IsPoint => Equal(mean, 0);

    protected override Value OrPoint(Value x) => x;

    protected override Value QuantileInside(Probability p) =>
        p.IsUniform && !IsNarrow(mean) ? Map<Op.PoissonDraw>(p.P, mean) : table.At(p);

    protected override Value LogPdfInside(Value x) =>
        NeedsSaddlePoint(x) ? Gamma.LogPoisson(x, mean) : AddTerms(AddTerms(Weigh(x, Log(mean)), -mean), -LogGamma(x + 1));

    protected override Value LogTailInside(Value x, bool upper) =>
        Map(upper ? Special.PoissonLogCcdf : Special.PoissonLogCdf, Floor(x), mean);
}

/// <summary>The number of trials up to and including the first success.</summary>
internal sealed class Geometric(Value chance) : Counting("geometric", chance)
{
    protected override Value Start => Graph.Constant(1);

    protected override Value IsPoint => Equal(chance, 1);

    private Value LogFailure => Log1p(-chance);

    protected override Value OrPoint(Value x) => x;

    protected override Value QuantileInside(Probability p) => Max(Ceiling(p.LogQ * (p.Fuzz / LogFailure)), 1);

    protected override Value LogPdfInside(Value x) => AddTerms(Weigh(x - 1, LogFailure), Log(chance));

    protected override Value LogTailInside(Value x, bool upper) =>
        upper ? Floor(x) * LogFailure : LogOneMinusExp(Floor(x) * LogFailure);
}

internal sealed class DiscreteUniform(Value min, Value max) : Counting("discrete_uniform", min, max)
{
    protected override Value Start => min;

    protected override Value End => max;

    private Value Count => max - min + 1;

    public override Value Pdf(Value x) => If(IsInSupport(x), 1 / Count, 0);

    protected override Value QuantileInside(Probability p) => min - 1 - Floor(p.P * (-p.Fuzz * Count));

    protected override Value LogPdfInside(Value x) => -Log(Count);

    protected override Value TailInside(Value x, bool upper) => (upper ? max - Floor(x) : Floor(x) - min + 1) / Count;
}
