namespace McRunner.Reports.Content;

/// <summary>A finding's message, and the rows that it concerns.</summary>
internal sealed record FindingSummary(string Id, string Where, string Message)
{
    private const int MostMessages = 3, MostNamed = 3;

    /// <summary>A few messages of each kind. The rows beyond those are counted, and named in the results.</summary>
    public static IReadOnlyList<FindingSummary> Of(Study study)
    {
        List<FindingSummary> all = [];
        var found = study.Rows.SelectMany(row => row.Findings.Select(finding => (Row: row, Finding: finding)));
        foreach (var kind in found.GroupBy(pair => pair.Finding.Id))
        {
            var messages =
                kind.GroupBy(pair => study.Say[pair.Finding.Message, pair.Finding.MessageEs], pair => pair.Row).ToList();
            int shown = messages.Count <= MostMessages ? messages.Count : MostMessages - 1;
            all.AddRange(messages.Take(shown).Select(rows => new FindingSummary(kind.Key, Places(study, [.. rows]), rows.Key)));
            if (shown < messages.Count)
            {
                all.Add(new(kind.Key, Places(study, [.. messages.Skip(shown).SelectMany(rows => rows)]), study.Say[
                    "The same finding with other figures; results.json has each message.",
                    "El mismo aviso con otras cifras; results.json recoge cada mensaje."]));
            }
        }

        return all;
    }

    private static string Places(Study study, ResultRow[] rows)
    {
        int named = rows.Length <= MostNamed + 1 ? rows.Length : MostNamed;
        string more = study.Write.Count(rows.Length - named);
        string[] rest = named == rows.Length ? [] : [study.Say[$"{more} more rows", $"{more} filas más"]];
        return rows.DistinctBy(Study.Cell).Count() == 1
            ? study.Say.List([.. rows.Take(named).Select(row => study.Names.Quantity(row.Quantity)), .. rest])
                + Labels.Aside(study.Names.Cell(rows[0].Method, rows[0].Parameters))
            : study.Say.List([.. rows.Take(named).Select(study.Names.Row), .. rest]);
    }
}
