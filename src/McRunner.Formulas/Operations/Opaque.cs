using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Operations;

/// <summary>A function of scalars called for one element at a time: a special function, a table or a plugin's.</summary>
internal class Opaque(string name, Func<double[], double> function, double cost = 50) : Operation(name, cost)
{
    protected const double RelativeStep = 6e-6, LeastSize = 1e-3;

    public override bool IsElementwise => true;

    protected string SlopeName => $"the slope of {Name}";

    public double At(double[] arguments) => function(arguments);

    public override Step AtPoint(Operand result, Operand[] arguments) =>
        new Calls(function, new double[arguments.Length]).Bind(result, arguments);

    /// <summary>The derivative by central differences, with a shorter step where the usual one leaves the domain.</summary>
    public virtual Opaque Slope(int argument) => new(SlopeName, x =>
    {
        double size = Math.Abs(x[argument]), slope = Difference(x, argument, RelativeStep * Math.Max(size, LeastSize));
        return double.IsFinite(slope) ? slope : Difference(x, argument, RelativeStep * size);
    }, 2 * Cost);

    private double Difference(double[] x, int argument, double step)
    {
        double[] above = [.. x], below = [.. x];
        double width = (above[argument] += step) - (below[argument] -= step);
        return (function(above) - function(below)) / width;
    }

    private sealed class Calls(Func<double[], double> function, double[] values) : Step
    {
        [MethodImpl(Compile.Kernel)]
        public override void Run()
        {
            Operand[] arguments = Arguments;
            for (nint element = 0; element < Result.Length; element++)
            {
                for (nint point = 0; point < Points; point++)
                {
                    for (int i = 0; i < arguments.Length; i++)
                    {
                        values[i] = arguments[i][element, point];
                    }

                    Result[element, point] = function(values);
                }
            }
        }
    }
}
