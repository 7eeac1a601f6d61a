"""From a photo to focus events. With an amplifier, put "lsl" for "simulated" and use your eyes."""

from skimage.data import coffee

from foveatag.experiments import Loop, calibrate, gaze_point, make_scene, open_rig

with open_rig("simulated", size=(900, 600), headless=True) as rig:
    scene = make_scene(coffee(), rig.size)
    with Loop(rig, scene) as loop:
        print("Calibration:", calibrate(loop).grade)
        rig.viewers[0].gaze = gaze_point(scene.layer(2))
        loop.flicker()
        for event in loop.events(seconds=3):
            print(event.kind, event.name, f"{event.value:.2f}")
