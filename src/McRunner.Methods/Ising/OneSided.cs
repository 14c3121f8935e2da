using McRunner.Core.Results;
using McRunner.Numerics.Functions;

namespace McRunner.Methods.Ising;

/// <summary>
/// A chain in a field that is stuck with one sign of m, which looks perfectly settled. Reversing all spins changes only the
/// field's energy, so without fixed spins ⟨m⟩ = ⟨m tanh(am)⟩ for a = βhN. As tanh is concave on the positive side, ⟨m⟩ lies
/// between ⟨m²⟩ tanh a and ⟨|m|⟩ tanh a, whatever the couplings.
/// </summary>
internal static class OneSided
{
    private const double MostErrors = 5, Rounding = 1e-12;

    public static Finding? Check(IsingSystem system, Estimate m, Estimate size, Estimate square)
    {
        double tanh = Real.Tanh(Math.Abs(system.ReducedField) * system.Geometry.Sites), along = Math.Sign(system.Field) * m.Value;
        double errors = Math.Max(
            (along - (tanh * size.Value)) / (m.StdError + (tanh * size.StdError) + Rounding),
            ((tanh * square.Value) - along) / (m.StdError + (tanh * square.StdError) + Rounding));
        string seen = Phrase.Number(m.Value);
        return errors > MostErrors ? new("not_mixed", errors, MostErrors, new Phrase(
            $"A magnetization of {seen} is not that of equilibrium in this field: the spins reverse too seldom, as in a "
                + "metastable state. Use 'swendsen_wang', 'wolff' or tempering.",
            $"Una magnetización de {seen} no es la de equilibrio en este campo: los espines se invierten muy rara vez, como en "
                + "un estado metaestable. Use 'swendsen_wang', 'wolff' o templado."))
            : null;
    }
}
