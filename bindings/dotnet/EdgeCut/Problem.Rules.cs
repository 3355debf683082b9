using EdgeCut.Native;
using static EdgeCut.Native.Api;

namespace EdgeCut
{
    // What the machine can do.
    public sealed partial class Problem
    {
        /// <summary>Sets what the blade removes. None is needed at a panel's edge. Default: 0.</summary>
        public Problem SetKerf(double kerf) => Done(edgecut_problem_set_kerf(Handle, kerf));

        /// <summary>
        /// Sets the most stages, not counting trim cuts and the finishing cut. Default: null, for no limit.
        /// </summary>
        public Problem SetMaxStages(int? maxStages) =>
            Done(edgecut_problem_set_max_stages(Handle, (int)Argument.Limit(maxStages, nameof(maxStages))));

        /// <summary>Sets what one more cut, on a panel that the last stage leaves, may do.</summary>
        public Problem SetFinishCut(FinishCut finishCut) => Done(edgecut_problem_set_finish_cut(Handle, finishCut));

        /// <summary>Sets the direction of stage 1. Default: any.</summary>
        public Problem SetFirstCut(Direction direction) => Done(edgecut_problem_set_first_cut(Handle, direction));

        /// <summary>
        /// Limits the width of each strip of one stage, from 1, that holds a piece. 0 and null lift the limit.
        /// </summary>
        public Problem SetStripLimit(int stage, double minWidth, double? maxWidth) =>
            Done(edgecut_problem_set_strip_limit(Handle, stage, minWidth, Argument.Limit(maxWidth, nameof(maxWidth))));

        /// <summary>
        /// Forbids waste narrower than this either way, as glass must be gripped to be broken off. Trims are exempt.
        /// Default: 0.
        /// </summary>
        public Problem SetMinWaste(double minWaste) => Done(edgecut_problem_set_min_waste(Handle, minWaste));

        /// <summary>False: no cut crosses a defect. Default: cuts may.</summary>
        public Problem SetCutThroughDefects(bool allowed) =>
            Done(edgecut_problem_set_cut_through_defects(Handle, Argument.Flag(allowed)));

        /// <summary>True: sheets are used in the order in which they were added, none skipped.</summary>
        public Problem SetStockInOrder(bool inOrder) =>
            Done(edgecut_problem_set_stock_in_order(Handle, Argument.Flag(inOrder)));

        /// <summary>
        /// Has leftovers at least this large, either way round, reported as remnants. Default: 0 by 0, for none.
        /// </summary>
        public Problem SetMinRemnant(double width, double height) =>
            Done(edgecut_problem_set_min_remnant(Handle, width, height));

        /// <summary>
        /// Sets the longest cut that the machine can make, trim cuts included. Default: null, for no limit.
        /// </summary>
        public Problem SetMaxCutLength(double? maxCutLength) =>
            Done(edgecut_problem_set_max_cut_length(Handle, Argument.Limit(maxCutLength, nameof(maxCutLength))));

        /// <summary>
        /// Sets the cost of setting up one pattern, which the search weighs against the cost of stock. Default: 0.
        /// </summary>
        public Problem SetPatternCost(double cost) => Done(edgecut_problem_set_pattern_cost(Handle, cost));

        /// <summary>
        /// Sets the tallest pile of sheets that the saw cuts at once. Every stock then needs a thickness. Default: 0,
        /// for one sheet at a time.
        /// </summary>
        public Problem SetBookHeight(double height) => Done(edgecut_problem_set_book_height(Handle, height));
    }
}
