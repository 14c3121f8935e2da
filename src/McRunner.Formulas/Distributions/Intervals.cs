using McRunner.Formulas.Binding;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Distributions;

internal sealed class Uniform(Value min, Value max) : Distribution("uniform", min, max)
{
    protected override Value Start => min;

    protected override Value End => max;

    protected override Value IsPoint => Equal(min, max);

    public override Value Pdf(Value x) => If(IsInSupport(x), 1 / (max - min), 0);

    protected override Value OrPoint(Value x) => x;

    protected override Value QuantileInside(Probability p) => min + ((max - min) * p.P);

    protected override Value LogPdfInside(Value x) => -Log(max - min);

    protected override Value TailInside(Value x, bool upper) => (upper ? max - x : x - min) / (max - min);
}

internal sealed class Triangular(Value min, Value mode, Value max) : Distribution("triangular", min, mode, max)
{
    protected override Value Start => min;

    protected override Value End => max;

    protected override Value IsPoint => Equal(min, max);

    private Value Width => max - min;

    protected override Value QuantileInside(Probability p)
    {
        Value rising = (mode - min) / Width, falling = (max - mode) / Width;
        return If(Less(p.P, rising), min + (Width * Sqrt(p.P * rising)), max - (Width * Sqrt(p.Q * falling)));
    }

    protected override Value LogPdfInside(Value x) =>
        Log(If(Less(x, mode), (x - min) / (mode - min), If(Less(mode, x), (max - x) / (max - mode), 1)) * (2 / Width));

    protected override Value TailInside(Value x, bool upper) => upper ? Area(-x, -max, -mode, -min) : Area(x, min, mode, max);

    /// <summary>The area to the left of x, as a sum of terms that cannot cancel.</summary>
    private Value Area(Value x, Value left, Value peak, Value right) => If(
        Less(x, peak),
        (x - left) * ((x - left) / (peak - left)),
        peak - left + Weigh(x - peak, 1 + ((right - x) / (right - peak)))) / Width;
}
