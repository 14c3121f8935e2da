using System.Runtime.CompilerServices;
using McRunner.Formulas.Operations;

namespace McRunner.Formulas.Binding;

/// <summary>Evaluates operations on constants. The cells of a sweep share what they compute alike from long data.</summary>
internal static class Folding
{
    private const int SharedFrom = 4096;

    /// <summary>By the first long argument. A result lives only as long as some graph uses it.</summary>
    private static readonly ConditionalWeakTable<double[], List<Fold>> Known = [];

    public static double[] Evaluate(Operation operation, double[][] arguments, int length)
    {
        if (length < SharedFrom || Array.Find(arguments, argument => argument.Length >= SharedFrom) is not { } data)
        {
            return operation.Evaluate(arguments, length);
        }

        List<Fold> folds = Known.GetOrCreateValue(data);
        lock (folds)
        {
            folds.RemoveAll(fold => !fold.Result.TryGetTarget(out _));
            if (folds.Find(fold => fold.Is(operation, arguments, length)) is not { } same
                || !same.Result.TryGetTarget(out double[]? result))
            {
                result = operation.Evaluate(arguments, length);
                folds.Add(new(operation, arguments, length, new(result)));
            }

            return result;
        }
    }

    private sealed record Fold(Operation Operation, double[][] Arguments, int Length, WeakReference<double[]> Result)
    {
        public bool Is(Operation operation, double[][] arguments, int length) =>
            Operation == operation && Length == length && Arguments.Length == arguments.Length
            && Arguments.Zip(arguments, Same).All(x => x);

        private static bool Same(double[] a, double[] b) =>
            a == b || ((a, b) is ([double x], [double y]) && x.Equals(y) && double.IsNegative(x) == double.IsNegative(y));
    }
}
