namespace McRunner.Formulas.Binding;

/// <summary>A plugin's function of one to eight scalars, applied element by element. It may be called on any thread.</summary>
internal sealed record CustomFunction(string Name, int Arity, Func<double[], double> Evaluate);
