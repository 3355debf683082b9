using System;
using System.Collections.Generic;
using EdgeCut.Native;
using static EdgeCut.Native.Api;

namespace EdgeCut
{
    /// <summary>What every stock size yields of one piece. It never changes.</summary>
    public sealed class Estimate : IDisposable
    {
        private readonly EstimateHandle handle;
        private IReadOnlyList<StockYield> yields;

        internal Estimate(EstimateHandle handle)
        {
            this.handle = handle;
        }

        /// <summary>Three for each stock entry, one for each grain.</summary>
        public IReadOnlyList<StockYield> Yields => handle.Once(ref yields, () =>
            Read.List<EstimateHandle, edgecut_stock_yield, StockYield>(
                handle, Describe().yield_count, edgecut_estimate_yield, (it, index) => new StockYield(it, index)));

        /// <summary>
        /// The cheapest; null if the piece fits no stock. A tie goes to one grain, then to less waste.
        /// </summary>
        public StockYield Cheapest => IfItFits(Describe().cheapest);

        /// <summary>The same, with mixed grain left out.</summary>
        public StockYield CheapestOneWay => IfItFits(Describe().cheapest_one_way);

        /// <summary>Makes an ordinary plan of one yield's sheet, for its cuts and its drawing. Dispose of it.</summary>
        /// <param name="index">A <see cref="StockYield.Index"/>.</param>
        public Plan CreatePlan(int index)
        {
            Check(
                edgecut_estimate_plan(handle, Argument.Index(index, Yields.Count, nameof(index)), out PlanHandle plan));
            return new Plan(plan);
        }

        /// <summary>Writes the figures as JSON.</summary>
        public string ToJson()
        {
            Check(edgecut_estimate_to_json(handle, out BufferHandle json));
            return Read.Text(json);
        }

        /// <summary>Frees the estimate. Plans made from it stay valid.</summary>
        public void Dispose() => handle.Dispose();

        private StockYield IfItFits(UIntPtr index) => Describe().fits != 0 ? Yields[(int)index] : null;

        private edgecut_estimate_info Describe() =>
            Read.Record<EstimateHandle, edgecut_estimate_info>(handle, edgecut_estimate_describe);
    }
}
