using McRunner.Core.Planning;
using McRunner.Methods.Integration.Estimators;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;

namespace McRunner.Methods.Integration;

/// <summary>A cell as planned: where its points go, what is worked out at each, and how that becomes an estimate.</summary>
internal sealed record Method(Cell Cell, Design Design, Terms Terms, Estimation Estimation)
{
    public Columns Columns => Terms.Columns;
}
