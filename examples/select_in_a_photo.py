"""From a photo to focus events. With an amplifier, put "lsl" for "simulated" and use your eyes."""

from foveatag.loop import Loop, calibrate, gaze_point, make_scene, open_rig
from foveatag.segmentation import sample_objects, sample_photo

with open_rig("simulated", size=(900, 600), headless=True) as rig:
    scene = make_scene(sample_photo(), rig.size, segmenter=sample_objects)
    with Loop(rig, scene) as loop:
        print("Calibration:", calibrate(loop).grade)
        rig.viewers[0].gaze = gaze_point(scene.layer("coffee"))
        loop.flicker()
        for event in loop.events(seconds=6):
            print(event.kind, event.name, f"{event.value:.2f}")
