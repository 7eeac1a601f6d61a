"""`foveatag report`: the results of one run, rebuilt from its recording, or of a whole study."""

from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.options import AsJson
from foveatag.cli.printing import print_json, print_table, print_text
from foveatag.cli.protocol_runs import print_results
from foveatag.errors import InputError


def report(
    folder: Annotated[Path, typer.Argument(help="The folder of a run, or of a study.")],
    out: Annotated[
        Path | None,
        typer.Option(
            help="Where the results go.", show_default="the run's folder, or STUDY/report"
        ),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Rebuild a run's results, as after a crash, or compare a study's conditions across people."""
    from foveatag.acquisition.recording.layout import DATA_FILE, is_recording_folder
    from foveatag.experiments.protocols import rebuild_run
    from foveatag.experiments.protocols.saved import RESULTS_FILE, read_json
    from foveatag.experiments.reports.protocol import write_results

    folder = folder.parent if folder.name == DATA_FILE else folder
    is_run = is_recording_folder(folder)
    if out is not None and is_recording_folder(out) and not (is_run and out.samefile(folder)):
        raise InputError(f"{out} holds another run, whose results are left alone.")
    if not is_run:
        return _report_on_study(folder, out or folder / "report", as_json=as_json)
    result = rebuild_run(folder)
    if out is None and read_json(result.folder / RESULTS_FILE).get("format_version") == 1:
        out = result.folder / "report"  # An earlier release's decoders gave those: keep them.
    return print_results(result, write_results(result, out), as_json=as_json)


def _report_on_study(folder: Path, out: Path, *, as_json: bool) -> None:
    from foveatag.experiments.protocols import read_study
    from foveatag.experiments.protocols.results import SIMULATED_NOTE
    from foveatag.experiments.reports import study as reports

    study = read_study(folder)
    page = reports.write_study(study, out)
    if as_json:
        return print_json(study.as_json() | {"report": page, "csv": out / "trials.csv"})
    print_text(f"{study.title}: means (95 % intervals) of {len(study.participants)} participants")
    print_table(reports.CONDITION_COLUMNS, reports.condition_rows(study))
    if comparisons := reports.comparison_rows(study):
        print_text("")
        print_table(reports.COMPARISON_COLUMNS, comparisons)
    lines = [*study.notes, *[SIMULATED_NOTE] * study.simulated]
    return print_text("\n".join([*lines, f"Trials: {out / 'trials.csv'}", f"Report: {page}"]))
