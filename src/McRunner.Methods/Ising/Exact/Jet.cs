using McRunner.Numerics.Functions;

namespace McRunner.Methods.Ising.Exact;

/// <summary>A function's value with its first two derivatives, which arithmetic carries along by the chain rule.</summary>
internal readonly record struct Jet(double Value, double Slope, double Curvature)
{
    public static implicit operator Jet(double constant) => new(constant, 0, 0);

    public static Jet operator +(Jet a, Jet b) => new(a.Value + b.Value, a.Slope + b.Slope, a.Curvature + b.Curvature);

    public static Jet operator -(Jet a, Jet b) => new(a.Value - b.Value, a.Slope - b.Slope, a.Curvature - b.Curvature);

    public static Jet operator *(Jet a, Jet b) => new(a.Value * b.Value, (a.Slope * b.Value) + (a.Value * b.Slope),
        (a.Curvature * b.Value) + (2 * a.Slope * b.Slope) + (a.Value * b.Curvature));

    public static Jet operator /(Jet a, Jet b)
    {
        double inverse = 1 / b.Value;
        return a * b.Through(inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
    }

    public Jet Exp()
    {
        double exp = Real.Exp(Value);
        return Through(exp, exp, exp);
    }

    public Jet Expm1() => Exp() with { Value = Real.Expm1(Value) };

    public Jet Log() => Through(Real.Log(Value), 1 / Value, -1 / (Value * Value));

    public Jet Sqrt()
    {
        double root = Math.Sqrt(Value);
        return Through(root, 0.5 / root, -0.25 / (root * Value));
    }

    public Jet Power(long exponent) => exponent == 0 ? 1 : (this * this).Power(exponent / 2) * (exponent % 2 == 0 ? 1 : this);

    private Jet Through(double value, double slope, double curvature) =>
        new(value, slope * Slope, (slope * Curvature) + (curvature * Slope * Slope));
}
