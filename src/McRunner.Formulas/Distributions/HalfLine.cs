using McRunner.Formulas.Binding;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Distributions;

internal sealed class LogNormal(Value meanLog, Value sdLog) : Distribution("lognormal", meanLog, sdLog)
{
    private readonly Normal logarithm = new(meanLog, sdLog);

    protected override Value IsPoint => Equal(sdLog, 0);

    protected override Value Point => Exp(meanLog);

    protected override Value OrPoint(Value x) => x;

    protected override Value QuantileInside(Probability p) => Exp(logarithm.At(p));

    protected override Value LogPdfInside(Value x) => If(Equal(x, 0), -Infinity, AddTerms(logarithm.LogPdf(Log(x)), -Log(x)));

    protected override Value TailInside(Value x, bool upper) => logarithm.Tail(Log(x), upper);

    protected override Value LogTailInside(Value x, bool upper) => logarithm.LogTail(Log(x), upper);
}

/// <summary>A distribution given by its cumulative hazard, −log P(X &gt; x).</summary>
internal abstract class ByHazard(string family, params Value[] arguments) : Distribution(family, arguments)
{
    protected abstract Value Hazard(Value x);

    protected override Value OrPoint(Value x) => x;

    protected override Value TailInside(Value x, bool upper) => upper ? Exp(-Hazard(x)) : 0 - Expm1(-Hazard(x));

    protected override Value LogTailInside(Value x, bool upper) => upper ? -Hazard(x) : LogOneMinusExp(-Hazard(x));
}

internal sealed class Exponential(Value rate) : ByHazard("exponential", rate)
{
    protected override Value IsPoint => Equal(rate, Infinity);

    protected override Value Hazard(Value x) => rate * x;

    protected override Value QuantileInside(Probability p) => p.LogQ * (-1 / rate);

    protected override Value LogPdfInside(Value x) => AddTerms(Log(rate), -Hazard(x));
}

internal sealed class Weibull(Value shape, Value scale) : ByHazard("weibull", shape, scale)
{
    protected override Value IsPoint => Equal(scale, 0);

    protected override Value Hazard(Value x) => Pow(x / scale, shape);

    protected override Value QuantileInside(Probability p) => scale * Exp(Log(0 - p.LogQ) * (1 / shape));

    protected override Value LogPdfInside(Value x) =>
        AddTerms(AddTerms(Weigh(shape - 1, Log(x)), -Hazard(x)), Log(shape) - (shape * Log(scale)));
}

internal sealed class Pareto(Value scale, Value shape) : ByHazard("pareto", scale, shape)
{
    protected override Value Start => scale;

    protected override Value Hazard(Value x) => shape * Log1p((x - scale) / scale);

    protected override Value QuantileInside(Probability p) => scale * Exp(p.LogQ * (-1 / shape));

    protected override Value LogPdfInside(Value x) => AddTerms(-(shape + 1) * Log(x / scale), Log(shape / scale));
}
