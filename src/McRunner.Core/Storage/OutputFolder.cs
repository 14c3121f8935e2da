using McRunner.Core.Running;

namespace McRunner.Core.Storage;

/// <summary>A file to write: its path within the folder, with forward slashes, and what fills it.</summary>
internal sealed record OutputFile(string Name, Action<Stream> Write)
{
    public static OutputFile Of(KeyValuePair<string, byte[]> file) => new(file.Key, stream => stream.Write(file.Value));

    /// <summary>Writes the file under a folder, through to the disk.</summary>
    public void SaveIn(string folder)
    {
        string path = Path.Combine(folder, Name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        FileWriting.Into(new(path, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16), stream =>
        {
            Write(stream);
            stream.Flush(flushToDisk: true);
        });
    }
}

/// <summary>
/// Replaces McRunner's own files in a folder that may hold others. All are written aside first and then renamed into place,
/// so a failure leaves the earlier ones whole. A list of its own files tells them from the user's, which are never lost.
/// </summary>
internal sealed class OutputFolder(string path, IRunObserver? observer)
{
    public const string Housekeeping = ".mcrunner";
    private const string ListName = "files";

    private string ListPath => Path.Combine(path, Housekeeping, ListName);

    private string Staging => Path.Combine(path, Housekeeping, "staging");

    public bool Owns(string name) => Owned().Contains(name);

    /// <summary>
    /// Writes the files, and removes its other earlier ones unless they are kept. The caller holds the folder's lock.
    /// </summary>
    public void Publish(IReadOnlyList<OutputFile> files, bool keepEarlier)
    {
        HashSet<string> before = Owned();
        try
        {
            ClearStaging();
            files.ToList().ForEach(file => RefuseObstacle(file.Name));
            files.ToList().ForEach(file => file.SaveIn(Staging));
            string[] names = [.. files.Select(file => file.Name).Where(name => before.Contains(name) || MakeRoom(name))];
            string[] stale = keepEarlier ? [] : [.. before.Except(names)];
            SaveList(before.Union(names));
            Array.ForEach(stale, Remove);
            foreach (string name in names)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(path, name))!);
                File.Move(Path.Combine(Staging, name), Path.Combine(path, name), overwrite: true);
            }

            if (stale.Length > 0)
            {
                SaveList(before.Union(names).Except(stale));
            }
        }
        finally
        {
            ClearStaging();
        }
    }

    /// <summary>A folder may come from anyone, so a listed name counts only if it stays inside, through no link.</summary>
    private HashSet<string> Owned() => !File.Exists(ListPath) ? [] :
        [.. File.ReadLines(ListPath)
            .Where(name => name.Length > 0 && !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..")
            && !name.Any(char.IsControl) && Parents(name).All(parent => new DirectoryInfo(parent).LinkTarget is null))];

    private IEnumerable<string> Parents(string name)
    {
        for (string? parent = Path.GetDirectoryName(name); !string.IsNullOrEmpty(parent); parent = Path.GetDirectoryName(parent))
        {
            yield return Path.Combine(path, parent);
        }
    }

    /// <summary>Found only while renaming, it would leave new files mixed with earlier ones.</summary>
    private void RefuseObstacle(string name)
    {
        string own = Path.Combine(path, name);
        if ((Directory.Exists(own) ? own : Parents(name).FirstOrDefault(File.Exists)) is { } obstacle)
        {
            throw new IOException($"'{obstacle}' stands in the way of '{name}', and must be moved.");
        }
    }

    private void SaveList(IEnumerable<string> names)
    {
        byte[] text =
            System.Text.Encoding.UTF8.GetBytes(string.Concat(names.Order(StringComparer.Ordinal).Select(name => name + "\n")));
        OutputFile.Of(new($".{ListName}", text)).SaveIn(Staging);
        File.Move(Path.Combine(Staging, $".{ListName}"), ListPath, overwrite: true);
    }

    /// <summary>
    /// Moves aside another's file of this name. False if it already has the right contents: then it stays theirs.
    /// </summary>
    private bool MakeRoom(string name)
    {
        var theirs = new FileInfo(Path.Combine(path, name));
        if (!theirs.Exists)
        {
            return true;
        }

        string ours = Path.Combine(Staging, name);
        if (theirs.Length == new FileInfo(ours).Length
            && File.ReadAllBytes(ours).AsSpan().SequenceEqual(File.ReadAllBytes(theirs.FullName)))
        {
            return false;
        }

        string aside = Enumerable.Range(1, int.MaxValue).Select(k => $"{Path.Combine(path, name)}.{k}.bak")
            .First(free => !Path.Exists(free));
        theirs.MoveTo(aside);
        observer?.Notice($"McRunner has no record of writing '{Path.Combine(path, name)}', so it kept that file as '{aside}'.");
        return true;
    }

    private void Remove(string name)
    {
        if (File.Exists(Path.Combine(path, name)))
        {
            File.Delete(Path.Combine(path, name));
        }

        foreach (string parent in Parents(name)
            .Where(parent => Directory.Exists(parent) && !Directory.EnumerateFileSystemEntries(parent).Any()))
        {
            Directory.Delete(parent);
        }
    }

    private void ClearStaging()
    {
        if (Directory.Exists(Staging))
        {
            Directory.Delete(Staging, recursive: true);
        }
    }
}
