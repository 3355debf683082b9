using System;
using System.Collections.Generic;
using System.IO;
using System.Runtime.InteropServices;

namespace EdgeCut.Native
{
    /// <summary>
    /// .NET Framework does not choose a native library by the process's bitness. Once the right one is loaded,
    /// Windows gives it to every import of that name. Modern .NET makes the same choice by itself.
    /// </summary>
    internal static class Loader
    {
        internal static void Preload()
        {
            if (Environment.OSVersion.Platform != PlatformID.Win32NT) return;
            string runtime = IntPtr.Size == 8 ? "win-x64" : "win-x86";
            foreach (string folder in Folders())
            {
                if (string.IsNullOrEmpty(folder)) continue;
                string path = Path.Combine(folder, "runtimes", runtime, "native", Api.Name + ".dll");
                if (File.Exists(path) && LoadLibraryW(path) != IntPtr.Zero) return;
            }
        }

        private static IEnumerable<string> Folders()
        {
            // A plug-in's own folder; the location is empty in a single-file application.
            string assembly = typeof(Loader).Assembly.Location;
            if (assembly.Length > 0) yield return Path.GetDirectoryName(assembly);

            // ASP.NET runs a shadow copy, and leaves the native libraries in bin.
            string application = AppDomain.CurrentDomain.BaseDirectory ?? "";
            foreach (string bin in (AppDomain.CurrentDomain.RelativeSearchPath ?? "").Split(';'))
            {
                yield return Path.Combine(application, bin);
            }
            yield return application;
        }

        [DllImport("kernel32", CallingConvention = CallingConvention.Winapi, ExactSpelling = true)]
        private static extern IntPtr LoadLibraryW([MarshalAs(UnmanagedType.LPWStr)] string path);
    }
}
