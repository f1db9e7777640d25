// Package cluster cuts a long run into shards that merge to the same bits as one plain run,
// keeps them in a folder so that the run can resume, and spreads them over a Slurm cluster.
//
// A [Job] is the work: [Crude], [Frame] and [Sweep] make one of a Monte Carlo run, a frame
// assessment and a sweep, and any other type can implement it. There are two ways to run one.
//
// [Run] does it all in a run folder, on this machine or with [Slurm]:
//
//	job := cluster.Crude(montecarlo.Crude{Samples: 1e11, Seed: 1}, model)
//	result, err := cluster.Run(ctx, job, cluster.Options{
//		Dir:    "run",
//		Shards: 1000,
//		Slurm:  &cluster.Slurm{Partition: "short", Time: "10"},
//	})
//
// A [Plan] is the layer beneath, for any other engine: plan, run one shard, merge. It deals in bytes only.
//
// [Slurm.RunArray] lends the Slurm driver to tasks of any other program.
//
// Either way, a manifest records the job's [Identity], with a [Fingerprint] of its model, and each result
// carries a checksum and names its manifest. Shards of different runs, and damaged ones, are never merged.
package cluster
