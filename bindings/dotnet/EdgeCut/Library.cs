using System;
using EdgeCut.Native;
using static EdgeCut.Native.Api;

namespace EdgeCut
{
    /// <summary>The native library itself.</summary>
    public static class Library
    {
        /// <summary>The loaded library's version.</summary>
        public static Version Version
        {
            get
            {
                int number = edgecut_version_number();
                return new Version(number / 1000000, number / 1000 % 1000, number % 1000);
            }
        }

        /// <summary>The same as text, such as "1.0.0".</summary>
        public static string VersionText => Utf8.Decode(edgecut_version());

        /// <summary>Writes the JSON Schema of jobs or of plans.</summary>
        public static string GetSchema(JsonSchema schema)
        {
            Check(edgecut_json_schema(schema, out BufferHandle json));
            return Read.Text(json);
        }
    }
}
