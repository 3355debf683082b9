using System;
using System.Threading;
using System.Threading.Tasks;
using EdgeCut.Native;
using static EdgeCut.Native.Api;

namespace EdgeCut
{
    // From a problem to a plan.
    public sealed partial class Problem
    {
        /// <summary>
        /// Plans the problem as it stands. A piece that fits nowhere, stock that runs out and a cancelled search
        /// all give a plan, so look at <see cref="Summary.Status"/>.
        /// </summary>
        /// <param name="options">Null for the defaults.</param>
        /// <param name="progress">
        /// Hears of each improvement, and about ten times a second otherwise. If it throws, the search stops and
        /// this call throws the same exception.
        /// </param>
        /// <param name="cancellationToken">Stops the search, which returns its best plan so far.</param>
        public Plan Solve(
            SolveOptions options = null,
            IProgress<SolveProgress> progress = null,
            CancellationToken cancellationToken = default(CancellationToken))
        {
            return Solve(new Search(options, progress, cancellationToken));
        }

        /// <summary>
        /// The same as <see cref="Solve(SolveOptions, IProgress{SolveProgress}, CancellationToken)"/>, on a thread
        /// of its own. The problem and the options may be changed or disposed of as soon as this returns.
        /// Cancelling does not throw: the task completes with the best plan so far.
        /// </summary>
        public Task<Plan> SolveAsync(
            SolveOptions options = null,
            IProgress<SolveProgress> progress = null,
            CancellationToken cancellationToken = default(CancellationToken))
        {
            var search = new Search(options, progress, cancellationToken);
            Problem snapshot = Clone();
            return Search.Start(() =>
            {
                using (snapshot) return snapshot.Solve(search);
            });
        }

        /// <summary>Solves in one call: a JSON job in, a JSON plan out.</summary>
        public static string SolveJson(
            string json,
            SolveOptions options = null,
            IProgress<SolveProgress> progress = null,
            CancellationToken cancellationToken = default(CancellationToken))
        {
            return SolveJson(Utf8.Bytes(json, nameof(json)), new Search(options, progress, cancellationToken));
        }

        /// <summary>The same on a thread of its own. Cancelling completes the task with the best plan so far.</summary>
        public static Task<string> SolveJsonAsync(
            string json,
            SolveOptions options = null,
            IProgress<SolveProgress> progress = null,
            CancellationToken cancellationToken = default(CancellationToken))
        {
            byte[] job = Utf8.Bytes(json, nameof(json));
            var search = new Search(options, progress, cancellationToken);
            return Search.Start(() => SolveJson(job, search));
        }

        private static string SolveJson(byte[] job, Search search) => Read.Text(search.Run(
            (OptionsHandle options, out BufferHandle plan) =>
                edgecut_solve_json(job, Argument.Size(job.Length), options, out plan)));

        private Plan Solve(Search search) => new Plan(search.Run(
            (OptionsHandle options, out PlanHandle plan) => edgecut_solve(Handle, options, out plan)));
    }
}
