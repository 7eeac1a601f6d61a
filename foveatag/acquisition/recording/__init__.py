"""A run on disk: one XDF file that grows as the run goes, and the settings beside it.

Start with `layout`. `writing` gathers `tracks` and saves them in batches by `appending`; `reading`
deals the `batches` out again. `xdf` and `outputs` hold the encodings.
"""

from foveatag.acquisition.recording.outputs import OtherOutput, as_recorded
from foveatag.acquisition.recording.reading import Recording, open_recording
from foveatag.acquisition.recording.writing import Recorder

__all__ = ["OtherOutput", "Recorder", "Recording", "as_recorded", "open_recording"]
