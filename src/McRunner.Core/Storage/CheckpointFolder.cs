using McRunner.Core.Planning;
using McRunner.Core.Plugins;
using McRunner.Core.Running;

namespace McRunner.Core.Storage;

/// <summary>The experiment whose shards a folder is collecting: the contents of <c>job.json</c>.</summary>
internal sealed record JobRecord(int Format, int Numerics, string Name, string Fingerprint, int Shards,
    IReadOnlyList<PluginStamp> Plugins)
{
    public bool IsOf(Plan plan) => Fingerprint == plan.Fingerprint && Numerics == Versions.Numerics;
}

internal enum ShardState
{
    Missing,
    Damaged,
    Foreign,
    Unfinished,
    Finished,
}

/// <summary>The <c>checkpoints</c> folder within a results folder. It exists only while a run is unfinished.</summary>
internal sealed class CheckpointFolder(string resultsFolder)
{
    private const string Extension = ".checkpoint", JobName = "job.json";
    private readonly string path = Path.Combine(resultsFolder, "checkpoints");

    /// <summary>The checkpoint of a run that is not sharded.</summary>
    public CheckpointFile Plain => new(Path.Combine(path, "run" + Extension));

    /// <summary>The copy of the experiment that <c>merge</c> and the jobs of <c>submit</c> read.</summary>
    public string JobExperiment => Path.Combine(JobFolder, ResultFiles.Experiment);

    public JobRecord? Job => Json.TryRead(Path.Combine(JobFolder, JobName),
        CompactJson.Default.JobRecord) is { Shards: >= 1 and <= Shard.Most } job ? job : null;

    /// <summary>The checkpoints of shards, of whatever job.</summary>
    public IEnumerable<CheckpointFile> ShardFiles => Files("shard-*-of-*" + Extension).Select(file => new CheckpointFile(file));

    /// <summary>Held while the job is set up.</summary>
    public string SetupLock => Path.Combine(path, "setup.lock");

    public string JobFolder => Path.Combine(path, "mcrunner-job");

    public CheckpointFile Of(Shard shard) => new(Path.Combine(path, $"shard-{shard.Index}-of-{shard.Count}{Extension}"));

    /// <summary>Held while the shard runs.</summary>
    public string LockOf(Shard shard) => Path.ChangeExtension(Of(shard).Path, ".lock");

    public (ShardState State, double Progress) Inspect(Shard shard, string fingerprint) => Of(shard).ReadHeader() switch
    {
        null => (Of(shard).Exists ? ShardState.Damaged : ShardState.Missing, 0),
        var header when !header.IsOf(fingerprint) || header.Shard != shard => (ShardState.Foreign, 0),
        var header => (header.Finished ? ShardState.Finished : ShardState.Unfinished, header.Progress),
    };

    /// <summary>
    /// Stores the experiment for the shards and their merge. The record comes last, and marks the rest as whole.
    /// </summary>
    public void SaveJob(Plan plan, int shards)
    {
        var job = new JobRecord(Versions.Checkpoint, Versions.Numerics, plan.Experiment.Name, plan.Fingerprint,
            shards, plan.Plugins);
        foreach (OutputFile file in ResultFiles.Bundle(plan.Experiment)
            .Append(new(JobName, stream => Json.Write(stream, job, CompactJson.Default.JobRecord))))
        {
            (file with { Name = file.Name + ".tmp" }).SaveIn(JobFolder);
            File.Move(Path.Combine(JobFolder, file.Name + ".tmp"), Path.Combine(JobFolder, file.Name), overwrite: true);
        }
    }

    /// <summary>Removes every checkpoint and the job.</summary>
    public void Discard()
    {
        if (Directory.Exists(JobFolder))
        {
            Directory.Delete(JobFolder, recursive: true);
        }

        Plain.Delete();
        foreach (string file in Files($"shard-*-of-*{Extension}").Concat(Files($"shard-*-of-*{Extension}.tmp")))
        {
            File.Delete(file);
        }
    }

    /// <summary>
    /// Also removes the locks, and the folder unless it holds another's files. The caller has the results folder to itself.
    /// </summary>
    public void Clear()
    {
        Discard();
        Array.ForEach([.. Files("shard-*-of-*.lock"), .. Files(Path.GetFileName(SetupLock))], File.Delete);
        if (Directory.Exists(path) && !Directory.EnumerateFileSystemEntries(path).Any())
        {
            Directory.Delete(path);
        }
    }

    private string[] Files(string pattern) => Directory.Exists(path) ? Directory.GetFiles(path, pattern) : [];
}
