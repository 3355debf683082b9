// An ERP order in, cuts out. Shows progress, and Ctrl-C keeps the best plan so far.
using System;
using System.Threading;
using System.Threading.Tasks;
using EdgeCut;

internal static class Order
{
    private static int Main()
    {
        var stop = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        Console.CancelKeyPress += (sender, key) => { key.Cancel = true; stop.Cancel(); };
        try
        {
            return PlanAsync(stop.Token).GetAwaiter().GetResult() ? 0 : 1;
        }
        catch (EdgeCutException error)
        {
            Console.Error.WriteLine(error.Message);
            return 1;
        }
    }

    private static async Task<bool> PlanAsync(CancellationToken cancel)
    {
        var lines = new[]
        {
            new { Position = "4711/10", Name = "Side", Width = 720.0, Height = 560.0, Quantity = 12, Grain = true },
            new { Position = "4711/20", Name = "Shelf", Width = 562.5, Height = 520.0, Quantity = 9, Grain = false },
            new { Position = "4711/30", Name = "Door", Width = 717.0, Height = 597.0, Quantity = 6, Grain = true },
        };
        using (var problem = new Problem())
        {
            problem.SetKerf(4.4).SetMaxStages(3);
            problem.AddStock("oak", 2800, 2070).SetTrim(10).SetCost(58);
            foreach (var line in lines)
                problem.AddPiece(line.Position, line.Width, line.Height, line.Quantity)
                    .SetLabel(line.Name).SetRotate(!line.Grain);

            var progress = new Progress<SolveProgress>(now => Console.Error.Write($"{now.Fraction:P0}\r"));
            using (Plan plan = await problem.SolveAsync(new SolveOptions { Effort = 0.5 }, progress, cancel))
            {
                foreach (Pattern pattern in plan.Patterns)
                {
                    Console.WriteLine($"{pattern.Count} x {pattern.StockId}");
                    foreach (Cut cut in pattern.Cuts)
                        Console.WriteLine($"  cut {cut.Direction} from {cut.X}; {cut.Y} for {cut.Length}");
                    foreach (PlacedPiece piece in pattern.Pieces)
                        Console.WriteLine($"  take off {piece.Id} {piece.Label}");
                }
                foreach (UnplacedPiece missing in plan.Unplaced)
                    Console.WriteLine($"missing {missing.Quantity} x {missing.Id}: {missing.Detail}");
                Console.WriteLine($"{plan.Summary.Pieces} pieces on {plan.Summary.Sheets} sheets");
                return plan.Summary.Status != PlanStatus.Partial;
            }
        }
    }
}
