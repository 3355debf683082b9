using System;
using System.Runtime.InteropServices;
using System.Threading;

namespace EdgeCut.Native
{
    /// <summary>Owns one of the library's objects. A new, empty one stands for NULL.</summary>
    internal abstract class Handle : SafeHandle
    {
        protected Handle() : base(IntPtr.Zero, true)
        {
        }

        public override bool IsInvalid => handle == IntPtr.Zero;

        /// <summary>Keeps the object, and so the text that it lends, from being freed during <c>read</c>.</summary>
        internal T Hold<T>(Func<T> read)
        {
            bool held = false;
            try
            {
                DangerousAddRef(ref held);
                return read();
            }
            finally
            {
                if (held) DangerousRelease();
            }
        }

        /// <summary>Reads on first use. After Dispose it throws, whether or not it happens to have read.</summary>
        internal T Once<T>(ref T result, Func<T> read) where T : class
        {
            if (IsClosed) throw new ObjectDisposedException(null);
            return LazyInitializer.EnsureInitialized(ref result, read);
        }

        protected abstract Status Free();

        protected override bool ReleaseHandle() => Free() == Status.Ok;
    }
}
