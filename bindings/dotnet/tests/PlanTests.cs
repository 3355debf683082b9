using System;
using System.Linq;
using System.Text;

namespace EdgeCut.Tests
{
    internal static class PlanTests
    {
        public static void APlanGivesItsCutsPiecesAndTotals()
        {
            using (Problem problem = Samples.Halves())
            {
                problem.Pieces[0].SetLabel("Door").SetData("[17]").SetBanding(top: "oak 1mm");
                using (Plan plan = problem.Solve())
                {
                    Summary summary = plan.Summary;
                    Assert.Equal(PlanStatus.Optimal, summary.Status);
                    Assert.Equal(StopReason.Proven, summary.Stopped);
                    Assert.Equal(58.5, summary.Bound);
                    Assert.Equal(500000, summary.PieceArea);
                    Assert.Equal(null, summary.Calls);

                    Pattern pattern = plan.Patterns.Single();
                    Assert.Equal("oak 1 5", $"{pattern.StockId} {pattern.Count} {pattern.Cuts.Count}");
                    Cut cut = pattern.Cuts.Last();
                    Assert.Equal("Vertical 510 10 500 1", $"{cut.Direction} {cut.X} {cut.Y} {cut.Length} {cut.Stage}");
                    PlacedPiece second = pattern.Pieces[1];
                    Assert.Equal(514.5, second.X);
                    Assert.Equal("Door [17] False", $"{second.Label} {second.Data} {second.Rotated}");
                    Assert.Equal("oak 1mm 1000", $"{plan.Banding.Single().Name} {plan.Banding.Single().Length}");
                    Assert.Equal(1, plan.StockUse.Single().Sheets);
                    Assert.Equal("Split Piece Piece", string.Join(" ", plan.GetPanels(0).Select(it => it.Kind)));
                    Assert.Throws<ArgumentOutOfRangeException>(() => plan.GetPanels(1));
                }
            }
        }

        public static void APieceThatFitsNowhereMakesThePlanPartial()
        {
            using (Problem problem = Samples.Halves())
            {
                problem.AddPiece("worktop", 3000, 600, 2);
                using (Plan plan = problem.Solve(Samples.Quick))
                {
                    UnplacedPiece left = plan.Unplaced.Single();
                    Assert.Equal(PlanStatus.Partial, plan.Summary.Status);
                    Assert.Equal("worktop 2 TooLarge", $"{left.Id} {left.Quantity} {left.Reason}");
                    Assert.Contains("3000", left.Detail);
                }
            }
        }

        public static void ASavedPlanVerifiesUntilItsProblemChanges()
        {
            using (Problem problem = Samples.Halves())
            using (Plan saved = Plan.FromJson(problem, Problem.SolveJson(problem.ToJson())))
            {
                problem.Verify(saved);
                Assert.Contains("\"half\"", saved.ToJson());
                Assert.Throws<InvalidPlanException>(() => problem.SetKerf(6).Verify(saved));
            }
        }

        public static void APlanIsWrittenAsADrawingAndAReport()
        {
            using (Problem problem = Samples.Halves("tür"))
            using (Plan plan = problem.Solve())
            {
                Assert.Contains("tür", Encoding.UTF8.GetString(plan.Export(ExportFormat.Svg)));
                string pdf = Encoding.ASCII.GetString(plan.Export(ExportFormat.Pdf)).TrimEnd();
                Assert.Equal("%PDF %%EOF", $"{pdf.Substring(0, 4)} {pdf.Substring(pdf.Length - 5)}");
            }
        }

        public static void RemnantsBecomeStock()
        {
            using (Problem problem = Samples.Halves().SetMinRemnant(100, 100))
            using (var next = new Problem())
            {
                problem.Pieces[0].SetQuantity(1);
                using (Plan plan = problem.Solve())
                {
                    Assert.Equal(500, plan.Patterns[0].Remnants.Single().Width);
                    Assert.Equal(1, next.AddRemnants(plan));
                    Assert.Equal("oak-r1 500", $"{next.Stock[0].Id} {next.Stock[0].Width}");
                }
            }
        }

        public static void ARestartKeepsTheSheetsThatAreCut()
        {
            using (Problem problem = Samples.Hard())
            using (Plan first = problem.Solve(Samples.Quick))
            using (Plan second = problem.Solve(
                new SolveOptions { Effort = 0.01, Seed = 9, Restart = first, SheetsCut = 1 }))
            {
                Func<Plan, string> sheet = plan => string.Join(" ", plan.Patterns[0].Pieces.Select(it => it.Id + it.X));
                Assert.Equal(sheet(first), sheet(second));
            }
        }

        public static void APublishedMethodIsChosenByName()
        {
            var options = new SolveOptions { Method = Method.Wang, Beta = 0.1, BetaStep = 0.05 };
            using (Problem problem = Samples.Halves())
            {
                Assert.Throws<UnsupportedException>(() => problem.Solve(options));
                problem.Objective = Objective.MaxValue;
                problem.Stock[0].SetQuantity(1);
                using (Plan plan = problem.Solve(options))
                {
                    Assert.Equal(500000, plan.Summary.Score);
                    Assert.True(plan.Summary.NodesGenerated > 0, "the method counts its builds");
                }
            }
        }
    }
}
