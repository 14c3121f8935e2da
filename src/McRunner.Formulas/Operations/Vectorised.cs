using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Operations;

/// <summary>A special function that runs on lanes, as its central differences do.</summary>
internal sealed class Vectorised(string name, Elementwise kernel, double cost, Func<int, Elementwise>? slopes)
    : Opaque(name, kernel.At, cost)
{
    private interface IArgument
    {
        static abstract int Index { get; }
    }

    public static Vectorised Of<TOp>(string name, double cost) where TOp : struct, IOp =>
        new(name, Elementwise<TOp>.Instance, cost, argument => argument switch
        {
            0 => Elementwise<Difference<TOp, First>>.Instance,
            1 => Elementwise<Difference<TOp, Second>>.Instance,
            _ => Elementwise<Difference<TOp, Third>>.Instance,
        });

    public override Step AtPoint(Operand result, Operand[] arguments) => kernel.AtPoint(result, arguments);

    public override Step InBlock(Operand result, Operand[] arguments) => kernel.InBlock(result, arguments);

    public override double[] Evaluate(double[][] arguments, int length) => kernel.Evaluate(arguments, length);

    public override Opaque Slope(int argument) =>
        slopes is null ? base.Slope(argument) : new Vectorised(SlopeName, slopes(argument), 2 * Cost, null);

    private struct First : IArgument { public static int Index => 0; }

    private struct Second : IArgument { public static int Index => 1; }

    private struct Third : IArgument { public static int Index => 2; }

    /// <summary>The differences of <see cref="Opaque.Slope"/>.</summary>
    private struct Difference<TOp, TArgument> : IOp where TOp : struct, IOp where TArgument : struct, IArgument
    {
        [MethodImpl(Compile.Kernel)]
        static T IOp.Of<T>(T a, T b, T c)
        {
            T x = TArgument.Index == 0 ? a : TArgument.Index == 1 ? b : c;
            T slope = Across(a, b, c, x, RelativeStep * T.Max(T.Abs(x), LeastSize));
            T finite = T.Less(T.Abs(slope), double.PositiveInfinity);
            return T.NoBits(~finite) ? slope : T.Select(finite, slope, Across(a, b, c, x, RelativeStep * T.Abs(x)));
        }

        [MethodImpl(Compile.Kernel)]
        private static T Across<T>(T a, T b, T c, T x, T step) where T : struct, ILanes<T> =>
            (With(a, b, c, x + step) - With(a, b, c, x - step)) / (x + step - (x - step));

        [MethodImpl(Compile.Inline)]
        private static T With<T>(T a, T b, T c, T x) where T : struct, ILanes<T> =>
            TOp.Of(TArgument.Index == 0 ? x : a, TArgument.Index == 1 ? x : b, TArgument.Index == 2 ? x : c);
    }
}
