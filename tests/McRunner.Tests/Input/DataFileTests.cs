using System.Text;
using McRunner.Tests.Support;

namespace McRunner.Tests.Input;

public class DataFileTests
{
    private const string Clean = "site,tamaño\nA,1.5\nB,-2.25\nC,1200.5\n";

    [Theory]
    [InlineData("site;tamaño\r\nA;1,5\r\nB;-2,25\r\nC;1200,50\r\n;\r\n")]
    [InlineData("sep=;\nsite;tamaño\nA;1,5\nB;−2,25\nC;1.200,5\n")]
    [InlineData("site\ttamaño\nA\t1.5\nB\t-2.25\nC\t1.2005E+03")]
    [InlineData("site,tamaño\nA,\"1,5\"\nB,\"-2,25\"\nC,\"1 200,5\"\n")]
    [InlineData("site,tamaño\nA,1.5\nB,-2.25\nC,\"1,200.5\"\n")]
    [InlineData("Medidas, primera tanda\n\nsite,tamaño\nA,1.5\nB, -2.25 \n\nC,1200.5\n")]
    [InlineData("Run,7\nDate,2024\nsite,tamaño\nA,1.5\nB,-2.25\nC,1200.5\n")]
    [InlineData("Title;;\n;;\nsite;tamaño;\nA;1,5;\nB;-2,25;\nC;1200,5;\n")]
    [InlineData("# made by hand; twice, really\nsite,tamaño\nA,1.5\n# checked\nB,-2.25\nC,1200.5\n")]
    [InlineData("\"\",\"tamaño\"\n\"1\",1.5\n\"2\",-2.25\n\"3\",1200.5\n")]
    [InlineData("\"tamaño\"\n\"1\",1.5\n\"2\",-2.25\n\"3\",1200.5\n")]
    [InlineData("\"site\" \"tamaño\"\n\"1\" \"A a\" 1.5\n\"2\" \"B\" -2.25\n\"3\" \"C\" 1200.5\n")]
    [InlineData(",tamaño\n0,1.5\n1,-2.25\n2,1200.5\n")]
    [InlineData("# index tamaño\n0 1.5\n1 -2.25\n2 1200.5\n")]
    [InlineData("tamaño\n1,5\n-2,25\n1200,5\n")]
    [InlineData("tamaño,note,note,e\n1.5,\"two\nlines, one cell\",NA,x\n-2.25,,5\" disk,y\n1200.5\n")]
    [InlineData("site , taman\u0303o\nA , 1.5\nB , -2.25\nC , 1200.5\n")]
    public void A_file_as_people_save_it_gives_the_clean_result(string text)
    {
        ExperimentResults clean = Run(Encoding.UTF8.GetBytes(Clean));
        Assert.Equal([1.5, -2.25, 1200.5], clean.Results.Select(row => row.Estimate.Value));
        foreach (byte[] bytes in new[] { Encoding.UTF8.GetBytes(
            text), [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text)] })
        {
            ExperimentResults results = Run(bytes);
            Assert.Equal(clean.Results.Select(row => row.Estimate), results.Results.Select(row => row.Estimate));
            Assert.Equal(clean.Fingerprint, results.Fingerprint);
        }
    }

    [Fact]
    public void Windows_1252_is_read() => Assert.Equal(3, Run(Encoding.Latin1.GetBytes(Clean)).Results.Count);

    [Theory]
    [InlineData("site,tamaño\nA,1.5\nB,\n", "data.csv:3:3", "missing in column 'tamaño'")]
    [InlineData("site,tamaño\nA,NA\nB,2\n", "data.csv:2:3", "missing")]
    [InlineData("tamaño\n1\n\"\"\n2\n", "data.csv:3:1", "missing")]
    [InlineData("tamaño,site\n1,A\n#DIV/0!,B\n", "data.csv:3:1", "missing")]
    [InlineData("site,tamaño\nA,1.5\nB,2 kg\n", "data.csv:3:3", "not a number")]
    [InlineData("site;tamaño\nA;1.234\nB;5.678\n", "data.csv:2:3", "ambiguous")]
    [InlineData("site,tamaño\nA,\"1,234\"\nB,5\n", "data.csv:2:3", "ambiguous")]
    [InlineData("site;tamaño\nA;1,5\nB;1.234\n", "data.csv:3:3", "ambiguous")]
    [InlineData("site;tamaño\nA;1,5\nB;2.5\n", "data.csv:3:3", "another decimal mark")]
    [InlineData("site,tamaño\nA,1,5\nB,2,25\n", "data.csv:2:1", "3 fields")]
    [InlineData("tamaño,site\n1,\"A\n2,B\n3,C\n", "data.csv:2:1", "does not close")]
    [InlineData("site,tamaño\nA,1\n#2,2\n", "data.csv:3:1", "comment or a row")]
    [InlineData("site,tamaño\nA,1\nB,2\nTotal,3\n", "data.csv:4:1", "summary")]
    [InlineData("id;site;tamaño\n1;A;1\n2;B;2\n;Promedio:;1,5\n;SD;0,7\n", "data.csv:4:2", "summary")]
    [InlineData("id tamaño w\n1 2 3\n4   6\n7 8 9\n", "data.csv:3:1", "fewer fields")]
    [InlineData("site tamaño w\nNew York 2 3\nRome 4 5\n", "data.csv:3:1", "fewer fields")]
    [InlineData("tamaño,tamaño\n1,2\n", "test.yaml:1", "2 columns named")]
    [InlineData("1,2\n3,4\n", "test.yaml:1", "no header")]
    [InlineData("tamaño\n", "data.csv:1", "no rows")]
    public void A_doubtful_value_is_never_guessed(string text, string place, string cause)
    {
        using var lab = new Lab();
        lab.Write("data.csv", text);
        string first = lab.Problems(Experiment("data.csv", "tamaño")).Split('\n')[0];
        Assert.StartsWith(place, first);
        Assert.Contains(cause, first);
    }

    [Theory]
    [InlineData("a;b\n1;1.234\n", "{y: {file: data.csv, column: b, decimal: ','}}", "y", 1234)]
    [InlineData("a;b\n1;1.234\n", "{file: data.csv, decimal: .}", "b", 1.234)]
    [InlineData("a;b\n0,5;1,234\n", "data.csv", "b", 1.234)]
    [InlineData("1:7\n", "{y: {file: data.csv, column: 2, delimiter: ':'}}", "y", 7)]
    [InlineData("7\n", "{y: data.csv}", "y", 7)]
    [InlineData("id,body mass (g)\n1,7\n", "data.csv", "body_mass_g + `body mass (g)`", 14)]
    [InlineData("kind,y\npart,1\ntotal,2\npart,3\ntotal,–4\n", "data.csv", "sum(y)", 2)]
    [InlineData("id;ok\n1;VERDADERO\n2;FALSO\n", "data.csv", "sum(ok)", 1)]
    [InlineData("country,2020,2021\nPeru,3,4\nChile,5,6\n", "data.csv", "sum(`2021`)", 10)]
    [InlineData("id,ok\n1,TRUE\n", "data.csv", "ok", 1)]
    public void Columns_can_be_named_and_described(string text, string data, string formula, double expected)
    {
        using var lab = new Lab();
        lab.Write("data.csv", text);
        Assert.Equal(expected, Lab.Finish(lab.Plan(Experiment(data, formula))).Results.Results.Single().Estimate);
    }

    [Fact]
    public void Every_row_of_a_long_file_is_read()
    {
        using var lab = new Lab();
        lab.Write("data.csv", "k;y\n" + string.Concat(Enumerable.Range(1, 200_000).Select(k => $"row {k};{k},5\n")));
        Assert.Equal((200_000 * 200_001.0 / 2) + 100_000,
            Lab.Finish(lab.Plan(Experiment("data.csv", "sum(y)"))).Results.Results[0].Estimate);
    }

    private static string Experiment(string data, string formula) =>
        $"data: {data}\ntarget:\n  type: expectation\n  variables:\n    u: uniform(0, 1)\n  outputs: {formula}\nn: 2";

    private static ExperimentResults Run(byte[] bytes)
    {
        using var lab = new Lab();
        File.WriteAllBytes(Path.Combine(lab.Folder, "data.csv"), bytes);
        return Lab.Finish(lab.Plan(Experiment("data.csv", "tamaño"))).Results;
    }
}
