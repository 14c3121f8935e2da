using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;

namespace McRunner.Core.Storage;

/// <summary>Renders a finished run's reports, by their paths within its folder.</summary>
internal delegate IReadOnlyDictionary<string, byte[]> Renderer(StoredRun run);

/// <summary>
/// A plan at work in its results folder: whole, as one shard, or merged from shards, with checkpoints throughout.
/// </summary>
internal sealed class FolderRun(Plan plan, string folder, int threads, IRunObserver observer, CancellationToken interrupt)
{
    private readonly CheckpointFolder checkpoints = new(folder);
    private readonly DateTime started = DateTime.UtcNow;

    /// <summary>Runs all that no checkpoint in the folder holds, shards' too, and writes the results.</summary>
    public StoredRun Whole(bool fresh, Renderer render)
    {
        RefuseToOverwriteSource();
        using IDisposable held = FolderLock.Exclusive(folder);
        if (fresh)
        {
            checkpoints.Clear();
        }

        RefuseForeign(checkpoints.Plain);
        JobRecord? job = checkpoints.Job;
        if (job?.IsOf(plan) == false)
        {
            throw Foreign(checkpoints.JobFolder);
        }

        Ledger ledger = Load(checkpoints.Plain) ?? Gather(job?.Shards ?? 0);
        double resumed = Work(ledger, Shard.Whole, checkpoints.Plain);
        try
        {
            return Publish(ledger, render, 1, resumed);
        }
        catch (IOException) when (DateTime.UtcNow - started > TimeSpan.FromSeconds(1))
        {
            // The finished work is far smaller than its files, and may still fit.
            checkpoints.Plain.BeginSave(Header(Shard.Whole, 1, finished: true), ledger)();
            throw;
        }
    }

    /// <summary>Runs one shard, or what is left of it. Gives the number of its leaves, which may be none.</summary>
    public long Part(Shard shard, bool fresh)
    {
        RefuseToOverwriteSource();
        using IDisposable shared = FolderLock.Shared(folder);
        using IDisposable own = FolderLock.TryTake(checkpoints.LockOf(shard), shared: false)
            ?? throw new FolderException($"Shard {shard} is already running in '{folder}'. Wait for it to end.", isUsage: false);
        Prepare(shard.Count, discardForeign: fresh);
        CheckpointFile file = checkpoints.Of(shard);
        if (fresh)
        {
            file.Delete();
        }

        RefuseForeign(file, shard);
        Ledger ledger = Load(file) ?? new(plan);
        Work(ledger, shard, file);
        file.BeginSave(Header(shard, 1, finished: true), ledger)();
        return shard.Stretches(plan).Sum(stretch => stretch.End - stretch.Start);
    }

    /// <summary>Makes the folder ready for this experiment's shards, unless it is already.</summary>
    public void Prepare(int shards, bool discardForeign)
    {
        using IDisposable setup = FolderLock.Await(checkpoints.SetupLock, interrupt);
        JobRecord? job = checkpoints.Job;
        if (job is not null && job.IsOf(plan) && job.Shards == shards)
        {
            // The title or the report's options may have changed since.
            if (!File.Exists(checkpoints.JobExperiment)
                || File.ReadAllText(checkpoints.JobExperiment) != ResultFiles.TextOf(plan.Experiment))
            {
                checkpoints.SaveJob(plan, shards);
            }

            return;
        }

        if (discardForeign)
        {
            checkpoints.Discard();
        }
        else if (job is not null)
        {
            throw !job.IsOf(plan) ? Foreign(checkpoints.JobFolder) : new FolderException(
                $"'{folder}' holds this experiment in {job.Shards} shards, not {shards}. "
                    + $"Keep to {job.Shards}, or discard them with --fresh.");
        }

        RefuseForeign(checkpoints.Plain);
        checkpoints.SaveJob(plan, shards);
    }

    /// <summary>
    /// Joins finished shards and writes the results. The caller holds the folder's lock and has checked the shards.
    /// </summary>
    public StoredRun Merge(int shards, Renderer render) => Publish(Gather(shards), render, shards, 0);

    private static FolderException Foreign(string path) => new(
        $"'{path}' is the checkpoint of a different experiment, or of another version of McRunner. "
        + "Add --fresh to discard it, or choose another folder with --out.");

    private CheckpointHeader Header(Shard shard, double progress, bool finished) =>
        new(Versions.Checkpoint, Versions.Numerics, plan.Fingerprint, shard, progress, finished);

    private void RefuseForeign(CheckpointFile file, Shard? shard = null)
    {
        if (file.ReadHeader() is { } header && (!header.IsOf(plan.Fingerprint) || header.Shard != (shard ?? Shard.Whole)))
        {
            throw Foreign(file.Path);
        }
    }

    private void RefuseToOverwriteSource()
    {
        if (Path.GetFullPath(plan.Experiment.Files.ExperimentPath) == Path.GetFullPath(
            Path.Combine(folder, ResultFiles.Experiment))
                && !new OutputFolder(folder, null).Owns(ResultFiles.Experiment))
        {
            throw new FolderException(
                $"The results would replace your own '{ResultFiles.Experiment}'. Choose another folder with --out.");
        }
    }

    private Ledger? Load(CheckpointFile file)
    {
        if (file.ReadHeader() is not null)
        {
            return file.Load(new(plan));
        }

        if (file.Exists)
        {
            observer.Notice($"The checkpoint '{file.Path}' is damaged, so its work is done again.");
        }

        return null;
    }

    private Ledger Gather(int shards)
    {
        var all = new Ledger(plan);
        foreach (Shard shard in Enumerable.Range(1, shards).Select(index => new Shard(index, shards)))
        {
            interrupt.ThrowIfCancellationRequested();
            RefuseForeign(checkpoints.Of(shard), shard);
            all.Add(Load(checkpoints.Of(shard)) ?? new(plan));
        }

        return all;
    }

    /// <summary>Gives the share of the work that the ledger held already.</summary>
    private double Work(Ledger ledger, Shard shard, CheckpointFile file)
    {
        var runner = new Runner(plan, ledger, shard.Stretches(plan), threads);
        double resumed = ledger.Covered().Any() ? runner.Progress : 0;
        if (resumed > 0)
        {
            observer.Notice($"Resuming from a checkpoint: kept {Math.Floor(1000 * resumed) / 10}% of the work.");
        }

        try
        {
            new Supervisor(runner, observer, progress => file.BeginSave(Header(shard, progress, finished: false), ledger))
                .Run(interrupt);
        }
        catch (RunFailedException) when (file.Path == checkpoints.Plain.Path && checkpoints.Job is null)
        {
            // Resuming would meet the same failure, and the mended experiment would be refused for this checkpoint.
            checkpoints.Clear();
            throw;
        }

        return resumed;
    }

    private StoredRun Publish(Ledger ledger, Renderer render, int shards, double resumed)
    {
        var assembly = new ResultAssembly(plan, ledger);
        StoredRun run = ResultFiles.Stored(assembly);
        OutputFile[] files = [.. render(run).Select(OutputFile.Of),
            .. ResultFiles.Of(assembly, RunRecord.Of(assembly, started, threads, shards, resumed))];
        new OutputFolder(folder, observer).Publish(files, keepEarlier: false);
        checkpoints.Clear();
        return run;
    }
}
