using EdgeCut.Native;

namespace EdgeCut
{
    /// <summary>A rectangle that lies free at some time during cutting.</summary>
    public sealed class CutPanel
    {
        internal CutPanel(edgecut_panel it)
        {
            Kind = it.kind;
            Stage = it.stage;
            X = it.x;
            Y = it.y;
            Width = it.width;
            Height = it.height;
            Item = (int)it.item;
            Parent = (int)it.parent;
            FreedBy = (int)it.freed_by;
            SubtreeSize = (int)it.subtree_size;
        }

        /// <summary>What becomes of it.</summary>
        public PanelKind Kind { get; }

        /// <summary>The stage of the cut that freed it; 0 for panel 0.</summary>
        public int Stage { get; }

        /// <summary>Its left edge.</summary>
        public double X { get; }

        /// <summary>Its bottom edge.</summary>
        public double Y { get; }

        /// <summary>Along x.</summary>
        public double Width { get; }

        /// <summary>Along y.</summary>
        public double Height { get; }

        /// <summary>
        /// The index in the pattern of the cut, piece or remnant that <c>Kind</c> speaks of; 0 for waste.
        /// </summary>
        public int Item { get; }

        /// <summary>The index of the panel that it was cut from; 0 for panel 0.</summary>
        public int Parent { get; }

        /// <summary>The index of the cut that freed it; 0 for panel 0.</summary>
        public int FreedBy { get; }

        /// <summary>
        /// It and all that is cut from it are this many panels in a row. For panel 0, that is the whole tree.
        /// </summary>
        public int SubtreeSize { get; }
    }
}
