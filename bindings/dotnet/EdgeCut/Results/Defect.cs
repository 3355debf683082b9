using EdgeCut.Native;

namespace EdgeCut
{
    /// <summary>A flaw on each sheet of a stock entry.</summary>
    public sealed class Defect
    {
        internal Defect(edgecut_defect it)
        {
            X = it.x;
            Y = it.y;
            Width = it.width;
            Height = it.height;
        }

        /// <summary>Its left edge, from the raw sheet's.</summary>
        public double X { get; }

        /// <summary>Its bottom edge, from the raw sheet's.</summary>
        public double Y { get; }

        /// <summary>Along x.</summary>
        public double Width { get; }

        /// <summary>Along y.</summary>
        public double Height { get; }
    }
}
