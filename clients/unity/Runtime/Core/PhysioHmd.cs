using System;
using System.Globalization;
using System.Linq;
using System.Net;
using System.Net.Sockets;

namespace Foveatag.Core
{
    /// <summary>One line of the `unity` output: max1,max2,max3,max4,edaMean,label.</summary>
    public sealed class PhysioLine
    {
        /// <summary>The peaks of four EMG channels, in µV.</summary>
        public double[] Muscles { get; private set; }
        /// <summary>In µS.</summary>
        public double SkinConductance { get; private set; }
        /// <summary>Such as "happy", or "unknown".</summary>
        public string Expression { get; private set; }

        /// <summary>Null if the text is no such line.</summary>
        public static PhysioLine Parse(string text)
        {
            string[] fields = text.Trim().Split(',');
            var numbers = new double[5];
            if (fields.Length != 6) return null;
            for (int at = 0; at < numbers.Length; at++)
                if (!double.TryParse(fields[at], NumberStyles.Float, CultureInfo.InvariantCulture, out numbers[at])) return null;
            return new PhysioLine
            {
                Muscles = numbers.Take(4).ToArray(),
                SkinConductance = numbers[4],
                Expression = Uri.UnescapeDataString(fields[5]),
            };
        }
    }

    /// <summary>Receives PhysioHMD lines, and starts and stops them.</summary>
    public sealed class PhysioHmd : IDisposable
    {
        readonly IPEndPoint control;
        readonly UdpClient socket;

        public PhysioHmd(string host = "127.0.0.1", int port = 6789, int controlPort = 6790)
        {
            control = Datagrams.Find(host, controlPort);
            socket = Datagrams.Open(control, port);
        }

        public void Start() => Datagrams.Send(socket, "1", control);

        public void Stop() => Datagrams.Send(socket, "2", control);

        /// <summary>End the run of foveatag.</summary>
        public void Quit() => Datagrams.Send(socket, "0", control);

        /// <summary>The newest line since the last call, or null. It never waits.</summary>
        public PhysioLine Read() =>
            Datagrams.Read(socket, control).Select(PhysioLine.Parse).LastOrDefault(line => line != null);

        public void Dispose() => socket.Close();
    }
}
