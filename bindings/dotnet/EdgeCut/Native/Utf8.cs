using System;
using System.Runtime.InteropServices;
using System.Text;

namespace EdgeCut.Native
{
    /// <summary>Text to and from the library. .NET Framework has no UTF-8 marshalling of its own.</summary>
    internal static class Utf8
    {
        // A lone surrogate throws rather than turning two ids into one.
        private static readonly Encoding Strict = new UTF8Encoding(false, true);

        internal static byte[] Bytes(string text, string parameter) =>
            Strict.GetBytes(Argument.NotNull(text, parameter));

        internal static byte[] Required(string text, string parameter) =>
            Optional(Argument.NotNull(text, parameter), parameter);

        internal static byte[] Optional(string text, string parameter)
        {
            if (text == null) return null;
            if (text.IndexOf('\0') >= 0) throw new ArgumentException("The text holds a NUL character.", parameter);
            return Strict.GetBytes(text + "\0");
        }

        internal static string Decode(IntPtr text)
        {
            if (text == IntPtr.Zero) return null;
            int size = 0;
            while (Marshal.ReadByte(text, size) != 0) size++;
            return Strict.GetString(Read.Bytes(text, size));
        }
    }
}
