using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;

namespace Foveatag.Core
{
    /// <summary>A JSON value. Unity's own parser knows no null, and needs Unity.</summary>
    public struct Json
    {
        const int MaxDepth = 16;
        static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
        static readonly Regex Token = new Regex(
            @"\G\s*(""(?:[^""\\]|\\.)*""|[\[\]{}:,]|[\w.+-]+)", RegexOptions.CultureInvariant);

        readonly object value;

        Json(object value) { this.value = value; }

        public string Text => value as string;
        public double? Number => value as double?;
        public bool IsTrue => true.Equals(value);
        public IReadOnlyList<Json> Items => value as List<Json> ?? new List<Json>();

        /// <summary>A key that is missing counts as null.</summary>
        public Json this[string key]
        {
            get
            {
                var fields = value as Dictionary<string, Json>;
                return fields != null && fields.ContainsKey(key) ? fields[key] : default(Json);
            }
        }

        /// <exception cref="FormatException">The text is no JSON.</exception>
        public static Json Parse(string text)
        {
            var tokens = new Queue<string>();
            for (var match = Token.Match(text); match.Success; match = match.NextMatch())
                tokens.Enqueue(match.Groups[1].Value);
            try
            {
                return Read(tokens, 0);
            }
            catch (Exception error) when (error is InvalidOperationException
                || error is ArgumentException || error is OverflowException)
            {
                throw new FormatException("This is no JSON.", error);
            }
        }

        /// <summary>Null, text, a number, or a list or dictionary of those, as ASCII.</summary>
        public static string Write(object value)
        {
            if (value == null) return "null";
            if (value is string) return Quote((string)value);
            if (value is IDictionary<string, object>)
            {
                var fields = (IDictionary<string, object>)value;
                return "{" + string.Join(",", fields.Select(f => Quote(f.Key) + ":" + Write(f.Value))) + "}";
            }
            if (value is IEnumerable)
                return "[" + string.Join(",", ((IEnumerable)value).Cast<object>().Select(Write)) + "]";
            return value is double ? ((double)value).ToString("R", Invariant) : Convert.ToString(value, Invariant);
        }

        static Json Read(Queue<string> tokens, int depth)
        {
            if (depth > MaxDepth) throw new FormatException("This JSON is nested too deeply.");
            string token = tokens.Dequeue();
            if (token == "[")
            {
                var items = new List<Json>();
                while (HasMore(tokens, "]")) items.Add(Read(tokens, depth + 1));
                return new Json(items);
            }
            if (token == "{")
            {
                var fields = new Dictionary<string, Json>();
                while (HasMore(tokens, "}"))
                {
                    string key = Read(tokens, depth + 1).Text;
                    if (tokens.Dequeue() != ":") throw new FormatException("A key lacks its colon.");
                    fields[key] = Read(tokens, depth + 1);
                }
                return new Json(fields);
            }
            if (token[0] == '"') return new Json(Regex.Unescape(token.Substring(1, token.Length - 2)));
            if (token == "true" || token == "false") return new Json(token == "true");
            return token == "null" ? default(Json) : new Json(double.Parse(token, NumberStyles.Float, Invariant));
        }

        static bool HasMore(Queue<string> tokens, string closing)
        {
            if (tokens.Peek() == ",") tokens.Dequeue();
            else if (tokens.Peek() == closing) return tokens.Dequeue() != closing;
            return true;
        }

        static string Quote(string text)
        {
            var quoted = new StringBuilder("\"");
            foreach (char c in text)
                quoted.Append(c < ' ' || c > '~' || c == '"' || c == '\\' ? $"\\u{(int)c:x4}" : c.ToString());
            return quoted.Append('"').ToString();
        }
    }
}
