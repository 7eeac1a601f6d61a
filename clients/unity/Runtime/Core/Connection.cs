using System;
using System.Collections.Generic;
using System.Linq;
using System.Net;
using System.Net.Sockets;

namespace Foveatag.Core
{
    /// <summary>Keeps a subscription to `foveatag serve`, and fetches its codes and stimulus.</summary>
    /// <remarks>Datagrams get lost, so it asks until it is answered.</remarks>
    sealed class Connection : IDisposable
    {
        const double BeatSeconds = 0.5;
        const int MaxUnansweredBeats = 8;
        const int Repeats = 2;

        readonly IPEndPoint server;
        readonly UdpClient socket;
        readonly Func<double> now;
        readonly List<KeyValuePair<int, Fields>> repeating = new List<KeyValuePair<int, Fields>>();
        double[][] levels;
        Stimulus stimulus;
        double nextBeat = double.NegativeInfinity;
        int unansweredBeats;

        public Connection(string host, int port, Func<double> now)
        {
            server = Datagrams.Find(host, port);
            socket = Datagrams.Open(server, 0);
            this.now = now;
        }

        public event Action<Codes, Stimulus> Opened;
        public event Action Closed, Beat;
        public event Action<Json> Heard;

        /// <summary>Null while there is no server.</summary>
        public Status Status { get; private set; }

        public bool IsOpen { get; private set; }

        public void Send(string type, Fields fields = null, bool repeat = false)
        {
            var message = fields ?? new Fields();
            message["type"] = type;
            Transmit(message);
            if (repeat) repeating.Add(new KeyValuePair<int, Fields>(Repeats, message));
        }

        /// <summary>Call this in every frame.</summary>
        public void Update()
        {
            var due = repeating.ToArray();
            repeating.Clear();
            foreach (var each in due)
            {
                Transmit(each.Value);
                if (each.Key > 1) repeating.Add(new KeyValuePair<int, Fields>(each.Key - 1, each.Value));
            }
            foreach (string text in Datagrams.Read(socket, server))
            {
                Json message;
                try { message = Json.Parse(text); }
                catch (FormatException) { continue; }
                Hear(message);
            }
            if (now() < nextBeat) return;
            nextBeat = now() + BeatSeconds;
            if (++unansweredBeats > MaxUnansweredBeats) Drop();
            Send("subscribe");
            if (IsOpen) Beat?.Invoke();
            else if (Status != null) AskForWhatIsMissing();
        }

        public void Dispose() => socket.Close();

        void Transmit(Fields message)
        {
            message["sent"] = now();
            Datagrams.Send(socket, Json.Write(message), server);
        }

        void Hear(Json message)
        {
            unansweredBeats = 0;
            string type = message["type"].Text;
            if (type == "status") TakeStatus(new Status(message));
            if (Status == null) return;
            if (type == "stimulus") stimulus = new Stimulus(message);
            int code = (int)(message["tag"].Number ?? -1);
            if (type == "code" && code >= 0 && code < levels.Length)
                levels[code] = message["levels"].Items.Select(level => level.Number ?? 0).ToArray();
            if (!IsOpen && stimulus != null && levels.All(each => each != null))
            {
                IsOpen = true;
                Opened?.Invoke(new Codes(levels, stimulus.BitRate), stimulus);
            }
            Heard?.Invoke(message);
        }

        void TakeStatus(Status status)
        {
            bool isNew = status.Run != Status?.Run;
            if (isNew) Drop();
            Status = status;
            if (!isNew) return;
            levels = new double[status.TagCount][];
            AskForWhatIsMissing();
        }

        void AskForWhatIsMissing()
        {
            if (stimulus == null) Send("stimulus");
            for (int code = 0; code < levels.Length; code++)
                if (levels[code] == null) Send("code", new Fields { ["tag"] = code });
        }

        void Drop()
        {
            bool wasOpen = IsOpen;
            IsOpen = false;
            Status = null;
            stimulus = null;
            if (wasOpen) Closed?.Invoke();
        }
    }

    sealed class Fields : Dictionary<string, object> { }
}
