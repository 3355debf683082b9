using System.Runtime.InteropServices;

namespace EdgeCut.Native
{
    /// <summary>The functions of edgecut.h under their C names. Text goes in as NUL-terminated UTF-8.</summary>
    internal static partial class Api
    {
        internal const string Name = "edgecut";
        internal const int Unlimited = -1;

        // On x86 the default is stdcall, which would unbalance the stack.
        internal const CallingConvention Cdecl = CallingConvention.Cdecl;

        static Api()
        {
            Loader.Preload();
        }

        [UnmanagedFunctionPointer(Cdecl)]
        internal delegate int edgecut_progress_fn(ref edgecut_progress progress, System.IntPtr userData);

        /// <summary>Must directly follow the call, as the message belongs to the thread.</summary>
        internal static void Check(Status status)
        {
            if (status != Status.Ok) throw EdgeCutException.For(status, Utf8.Decode(edgecut_last_error()));
        }
    }
}
