using UnityEngine;
using UnityEngine.Events;

namespace Foveatag
{
    /// <summary>Calibrates on the scene's own tags, with a ring round the one to look at.</summary>
    [RequireComponent(typeof(FoveatagManager)), DefaultExecutionOrder(10001), AddComponentMenu("foveatag/Calibration")]
    public sealed class FoveatagCalibration : MonoBehaviour
    {
        const int RingPoints = 64;

        public bool calibrateOnStart = true;
        [Range(3, 200)] public int trials = 12;
        [Range(0.5f, 60)] public float seconds = 3;
        [Tooltip("Gives the grade, or \"failed\", and advice.")]
        public UnityEvent<string, string> onFinished = new UnityEvent<string, string>();

        FoveatagManager manager;
        LineRenderer ring;

        /// <summary>It begins once the server answers and the viewer has agreed to flicker.</summary>
        public void Calibrate() => manager.Session.Calibrate(trials, seconds);

        public void Cancel() => manager.Session.CancelCalibration();

        void Awake()
        {
            manager = GetComponent<FoveatagManager>();
            ring = new GameObject("foveatag cue").AddComponent<LineRenderer>();
            ring.transform.SetParent(transform);
            ring.material = new Material(Shader.Find("Sprites/Default")) { color = new Color(1, 0.77f, 0) };
            ring.loop = true;
            ring.positionCount = RingPoints;
        }

        void Start()
        {
            manager.Session.Calibrated += grade => onFinished.Invoke(grade.Name ?? "failed", grade.Advice);
            if (calibrateOnStart) Calibrate();
        }

        void LateUpdate()
        {
            var cued = FoveatagManager.Tags.Find(each => each.State != null && each.State == manager.Session.Cued);
            ring.enabled = cued != null;
            if (cued == null) return;
            Transform eye = (manager.viewer ? manager.viewer : Camera.main).transform;
            float radius = 1.1f * cued.Bounds.extents.magnitude;
            ring.widthMultiplier = radius / 20;
            for (int at = 0; at < RingPoints; at++)
            {
                float angle = 2 * Mathf.PI * at / RingPoints;
                ring.SetPosition(at, cued.Bounds.center + (eye.right * Mathf.Cos(angle) + eye.up * Mathf.Sin(angle)) * radius);
            }
        }
    }
}
