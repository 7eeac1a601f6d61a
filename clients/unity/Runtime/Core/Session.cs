using System;
using System.Collections.Generic;
using System.Linq;

namespace Foveatag.Core
{
    /// <summary>A scene's tags, and its link to `foveatag serve`. It has no thread of its own.</summary>
    public sealed class Session : IDisposable
    {
        const int FramesPerMessage = 3, MaxNameLength = 200;
        // In case "released" is lost.
        const double LookSeconds = 1;

        readonly Connection connection;
        readonly Func<double> now;
        readonly List<Tag> tags = new List<Tag>();
        readonly Queue<KeyValuePair<double, double[]>> frames = new Queue<KeyValuePair<double, double[]>>();
        Codes codes;
        Calibration calibration;
        double lookHeardAt;

        /// <param name="now">Seconds, on a clock that never pauses or scales.</param>
        public Session(Func<double> now, string host = "127.0.0.1", int port = 6801)
        {
            this.now = now;
            connection = new Connection(host, port, now);
            connection.Opened += (given, stimulus) => { codes = given; Stimulus = stimulus; };
            connection.Closed += OnClosed;
            connection.Beat += OnBeat;
            connection.Heard += Hear;
        }

        /// <summary>A calibration has ended, well or not.</summary>
        public event Action<Grade> Calibrated;
        /// <summary>Every message of the server: quality, blinks, actions and errors too.</summary>
        public event Action<Json> Message;

        /// <summary>Set this once the viewer has agreed to flicker. Until then all tags rest.</summary>
        public bool Consent { get; set; }
        /// <summary>Null while there is no server.</summary>
        public Status Status => connection.Status;
        /// <summary>Null until a server has answered.</summary>
        public Stimulus Stimulus { get; private set; }
        public Tag Focused { get; private set; }
        /// <summary>The tag to look at during calibration. Its owner must mark it.</summary>
        public Tag Cued => calibration?.Cued;
        public bool IsCalibrating => calibration != null;

        public Tag Add(string name)
        {
            tags.Add(new Tag(Checked(name)));
            return tags.Last();
        }

        public void Remove(Tag tag)
        {
            tags.Remove(tag);
            tag.Level = null;
            Drop(tag);
        }

        /// <summary>Cue the visible tags in turn, once there is a server and consent.</summary>
        public void Calibrate(int? trials = null, double seconds = 3)
        {
            if (trials < 3 || trials > 200) throw new ArgumentOutOfRangeException(nameof(trials), "Use 3 to 200 trials.");
            if (!(seconds >= 0.5 && seconds <= 60)) throw new ArgumentOutOfRangeException(nameof(seconds), "Use 0.5 to 60 s.");
            calibration = calibration ?? new Calibration(connection, trials, seconds);
        }

        public void CancelCalibration() => Abandon("The calibration was cancelled.");

        /// <summary>Put a marker into the server's recording, where its rules hear it too.</summary>
        public void Mark(string name, double? value = null) =>
            connection.Send("marker", new Fields { ["name"] = Checked(name), ["value"] = value, ["time"] = now() }, repeat: true);

        /// <summary>Once a frame, before it is drawn: raise events, set each tag's level, and log that.</summary>
        public void Update(double frameTime)
        {
            connection.Update();
            if (now() - lookHeardAt > LookSeconds) Release();
            if (codes != null)
            {
                var visible = tags.Where(tag => Consent && tag.Eccentricity != null).ToList();
                foreach (int code in codes.Assign(visible, Cued, frameTime)) SendName(code);
                calibration?.Advance(codes, frameTime);
            }
            foreach (var tag in tags.ToArray())
            {
                int code = codes?.CodeOf(tag) ?? -1;
                bool flickers = code >= 0 && (calibration?.IsFlickering ?? true);
                tag.Level = flickers ? codes.LevelAt(code, frameTime) : (double?)null;
                if (code < 0) Drop(tag);
            }
            if (codes != null) LogFrame(frameTime);
        }

        public void Dispose()
        {
            CancelCalibration();
            connection.Dispose();
        }

        static string Checked(string name)
        {
            if (!string.IsNullOrEmpty(name) && name.Length <= MaxNameLength) return name;
            throw new ArgumentException($"A name must have 1 to {MaxNameLength} characters.");
        }

        void LogFrame(double time)
        {
            frames.Enqueue(new KeyValuePair<double, double[]>(time, codes.Holders.Select(tag => tag?.Level ?? -1).ToArray()));
            while (frames.Count > FramesPerMessage || time - frames.Peek().Key > 1) frames.Dequeue();
            connection.Send("frames", new Fields
            {
                ["times"] = frames.Select(frame => frame.Key),
                ["levels"] = frames.SelectMany(frame => frame.Value),
            });
        }

        void SendName(int code) => connection.Send("tag", new Fields { ["tag"] = code, ["name"] = codes.Holders[code].Name });

        void OnBeat()
        {
            for (int code = 0; code < codes.Holders.Length; code++)
                if (codes.Holders[code] != null) SendName(code);
            if (Consent) calibration?.Remind();
        }

        void OnClosed()
        {
            codes = null;
            frames.Clear();
            Abandon("The server went away during the calibration.");
        }

        void Hear(Json message)
        {
            string type = message["type"].Text;
            if (type == "confidence" && codes != null)
            {
                var values = message["values"].Items;
                for (int code = 0; code < Math.Min(values.Count, codes.Holders.Length); code++)
                    if (codes.Holders[code]?.Level != null) codes.Holders[code].SetConfidence(values[code].Number ?? 0);
            }
            else if (type == "event" && message["tag"].Number != null) HearOfLook(message);
            else if (type == "grade" && calibration != null && message["id"].Number == calibration.Id) End(new Grade(message));
            Message?.Invoke(message);
        }

        void HearOfLook(Json message)
        {
            var tag = codes?.Holders.ElementAtOrDefault((int)message["tag"].Number.Value);
            if (message["kind"].Text == "released") Release();
            // The code may have changed hands while the event was on its way, which its name tells.
            else if (tag?.Level != null && tag.Name == message["name"].Text && calibration == null) Hold(tag);
        }

        void Hold(Tag tag)
        {
            lookHeardAt = now();
            if (Focused == tag)
            {
                tag.Maintain();
                return;
            }
            Release();
            Focused = tag;
            tag.Trigger();
        }

        void Release()
        {
            var tag = Focused;
            Focused = null;
            tag?.Release();
        }

        void Drop(Tag tag)
        {
            tag.SetConfidence(0);
            if (Focused == tag) Release();
        }

        void Abandon(string reason)
        {
            if (calibration == null) return;
            connection.Send("calibration_cancel", new Fields { ["id"] = calibration.Id }, repeat: true);
            End(new Grade(reason));
        }

        void End(Grade grade)
        {
            calibration = null;
            Calibrated?.Invoke(grade);
        }
    }
}
