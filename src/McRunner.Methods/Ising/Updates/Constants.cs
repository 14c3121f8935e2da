namespace McRunner.Methods.Ising.Updates;

/// <summary>A number as a type argument, for which the compiler makes a kernel of its own without the tests on it.</summary>
internal interface IConstant
{
    static abstract int Value { get; }
}

internal struct One : IConstant { public static int Value => 1; }

internal struct Two : IConstant { public static int Value => 2; }

internal struct Three : IConstant { public static int Value => 3; }

internal struct Four : IConstant { public static int Value => 4; }

internal struct Six : IConstant { public static int Value => 6; }
