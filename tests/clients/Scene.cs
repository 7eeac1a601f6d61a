// A scene without Unity, for test_unity.py. It prints what happens, and obeys its standard input.
using System;
using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Linq;
using System.Threading;
using Foveatag.Core;

static class Scene
{
    static void Say(FormattableString line) => Console.WriteLine(FormattableString.Invariant(line));

    static void Main(string[] words)
    {
        Thread.CurrentThread.CurrentCulture = new CultureInfo("de-DE"); // Decimal commas.
        Console.OutputEncoding = new System.Text.UTF8Encoding(false);
        int[] numbers = words.Skip(1).Select(int.Parse).ToArray();
        if (words[0] == "shading") Shade(new Stimulus(Json.Parse(Console.In.ReadToEnd())), numbers);
        else if (words[0] == "avatar") Mirror(numbers[0], numbers[1]);
        else Play(numbers[0]);
    }

    static void Shade(Stimulus stimulus, int[] resolutions)
    {
        foreach (var s in resolutions.Select(each => stimulus.ShadingAt(each)))
            Say($"{s.Depth} {s.Dim} {s.Floor} {s.TexelsPerPixel}");
    }

    static void Mirror(int port, int controlPort)
    {
        using (var input = new PhysioHmd("localhost", port, controlPort))
        {
            PhysioLine line;
            for (; (line = input.Read()) == null; Thread.Sleep(20)) input.Start();
            Say($"{line.Muscles[1]} {line.SkinConductance} {line.Expression}");
            input.Quit();
        }
    }

    static void Play(int port)
    {
        var orders = new ConcurrentQueue<string>();
        new Thread(() =>
        {
            for (string order; (order = Console.ReadLine()) != null;) orders.Enqueue(order);
            orders.Enqueue("quit");
        }) { IsBackground = true }.Start();
        var watch = Stopwatch.StartNew();
        using (var session = new Session(() => watch.Elapsed.TotalSeconds, port: port))
        {
            var tags = Enumerable.Range(0, 13).Select(n => session.Add($"Tür \"{n}\"")).ToList();
            foreach (var tag in tags)
            {
                tag.Eccentricity = tag == tags[12] ? (double?)null : tags.IndexOf(tag);
                tag.Triggered += () => Say($"triggered {tag.Name}");
                tag.Maintained += () => Say($"maintained {tag.Name} {tag.Confidence}");
                tag.Released += () => Say($"released {tag.Name}");
            }
            session.Calibrated += grade => Say($"grade {grade.Name} {grade.Advice}");
            Tag watched = tags[11];
            for (string said = null, order = null; order != "quit"; Thread.Sleep(15))
            {
                orders.TryDequeue(out order);
                if (order == "agree") session.Consent = true;
                if (order == "calibrate") session.Calibrate(3, 2);
                if (order == "mark") session.Mark("door opened", 2.5);
                if (order == "hide") watched.Eccentricity = null;
                session.Update(watch.Elapsed.TotalSeconds);
                string state = $"state {session.Status?.State ?? "none"} {tags.Count(tag => tag.Level != null)}";
                if (state != said) Console.WriteLine(said = state);
                Say($"light {(session.Cued ?? watched).Level ?? 0}");
            }
        }
    }
}
