using McRunner.Formulas.Syntax;

namespace McRunner.Core.Running;

/// <summary>The user's model failed while running. The runner adds the cell, the seed and the replicate to the message.</summary>
internal sealed class RunFailedException(Location where, string message) : Exception(message)
{
    public Location Where => where;
}
