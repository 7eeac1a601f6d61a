"""Signal files as devices and other tools save them: reading, describing and exporting.

Start with `contents`, which every reader returns. `reading` picks the reader, from `formats`
for a binary file and from `tables` for text. `summary` and `exporting` work on the result.
"""

from foveatag.acquisition.files.contents import Gap, SignalFile, Span, Stream
from foveatag.acquisition.files.exporting.raw import to_mne
from foveatag.acquisition.files.exporting.writing import BidsName, export_file
from foveatag.acquisition.files.reading import read_file
from foveatag.acquisition.files.summary import describe_file

__all__ = [
    "BidsName",
    "Gap",
    "SignalFile",
    "Span",
    "Stream",
    "describe_file",
    "export_file",
    "read_file",
    "to_mne",
]
