using System;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;

namespace EdgeCut.Tests
{
    /// <summary>Collections, disposal, callbacks and cancelling: where a wrapper can take its host down.</summary>
    internal static class LifetimeTests
    {
        public static void CollectionsDuringASolveTakeNothingThatItNeeds()
        {
            int reports = 0;
            var stop = new CancellationTokenSource();
            // Nothing here keeps the problem, the options or the listener alive.
            Task<Plan> solve = Samples.Hard().SolveAsync(Samples.Endless, new Listener(_ =>
            {
                Collect();
                if (++reports == 4) stop.Cancel();
            }), stop.Token);
            while (!solve.Wait(20)) Collect();
            Assert.True(reports >= 4, "reports went on after collections");
            Assert.Equal(StopReason.Cancelled, solve.Result.Summary.Stopped);
        }

        public static void APieceKeepsItsProblemAlive()
        {
            Piece piece = Samples.Halves().Pieces[0];
            Collect();
            Assert.Equal("half", piece.Id);
        }

        public static void UseAfterDisposeThrowsButResultsStay()
        {
            Problem problem = Samples.Halves();
            Piece piece = problem.Pieces[0];
            Plan plan = problem.Solve();
            problem.Dispose();
            problem.Dispose();
            Pattern pattern = plan.Patterns[0];
            plan.Dispose();
            Collect();

            Assert.Equal("half", pattern.Pieces[1].Id);
            Action[] uses =
            {
                () => problem.AddPiece("late", 1, 1), () => problem.Solve(), () => problem.SolveAsync(),
                () => piece.SetLabel("late"), () => piece.Id.Trim(), () => plan.ToJson(), () => plan.Patterns.Any(),
                () => plan.Summary.ToString(), () => Samples.Halves().Solve(new SolveOptions { Restart = plan }),
            };
            foreach (Action use in uses) Assert.Throws<ObjectDisposedException>(use);
        }

        public static void SolveAsyncPlansTheProblemAsItStood()
        {
            Task<Plan> solve;
            using (Problem problem = Samples.Halves())
            {
                solve = problem.SolveAsync();
                problem.AddPiece("late", 100, 100);
            }
            Assert.Equal(2, solve.Result.Summary.Pieces);
        }

        public static void TheListenerMayDisposeOfTheProblem()
        {
            Problem problem = Samples.Halves();
            Assert.Equal(2, problem.Solve(null, new Listener(_ => problem.Dispose())).Summary.Pieces);
        }

        public static void AThrowingListenerStopsTheSearchAndIsRethrown()
        {
            int reports = 0;
            var fault = new InvalidOperationException("the window is closed");
            var listener = new Listener(_ =>
            {
                reports++;
                throw fault;
            });
            using (Problem problem = Samples.Hard())
            {
                Assert.Equal(fault, Assert.Throws<Exception>(() => problem.Solve(Samples.Endless, listener)));
                Task<string> json = Problem.SolveJsonAsync(problem.ToJson(), Samples.Endless, listener);
                Assert.Equal(fault, Assert.Throws<AggregateException>(json.Wait).InnerException);
                Assert.Equal(2, reports);
                Assert.Equal(80, problem.Solve(Samples.Quick).Summary.Pieces);
            }
        }

        public static void CancellingFromAnotherThreadKeepsTheBestPlan()
        {
            var heard = new TaskCompletionSource<SolveProgress>();
            var listener = new Listener(now =>
            {
                if (now.Score != null && now.UnplacedPieces == 0) heard.TrySetResult(now);
            });
            using (var stop = new CancellationTokenSource())
            using (Problem problem = Samples.Hard())
            {
                Task<Plan> solve = problem.SolveAsync(Samples.Endless, listener, stop.Token);
                Assert.Equal(0, Task.WaitAny(heard.Task, solve), "the first to finish");
                stop.Cancel();
                Assert.Equal(StopReason.Cancelled, solve.Result.Summary.Stopped);
                Assert.True(solve.Result.Summary.Score <= heard.Task.Result.Score, "no worse than reported");
                problem.Verify(solve.Result);

                Plan late = problem.SolveAsync(Samples.Endless, null, stop.Token).Result;
                Assert.Equal(StopReason.Cancelled, late.Summary.Stopped);
            }
        }

        public static void ThreadsGetTheirOwnMessages()
        {
            using (Problem problem = Samples.Halves())
            {
                Parallel.For(0, 400, at => Assert.Contains(
                    $"\"p{at}\"",
                    Assert.Throws<InvalidInputException>(() => problem.AddPiece("p" + at, 0, 1)).Message));
            }
        }

        private static void Collect()
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            GC.Collect();
        }
    }
}
