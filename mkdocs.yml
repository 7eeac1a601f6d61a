site_name: foveatag
site_description: Select any object in a picture or camera feed by looking at it.
use_directory_urls: false # The built site then opens from a folder, too.

theme:
  name: material
  font: false # Nothing is fetched from elsewhere.
  features: [navigation.tabs, navigation.sections, navigation.footer, content.code.copy]

extra_css: [manual.css]

hooks:
  - scripts/reference.py

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            heading_level: 3
            show_source: false
            show_labels: false
            show_bases: false
            show_root_heading: true
            show_root_full_path: false
            show_signature_annotations: true
            separate_signature: true
            merge_init_into_class: true
            show_if_no_docstring: true
            inherited_members: true
            members_order: source
            filters: ["!^_", "!^model_config$"]
            docstring_style: null

markdown_extensions:
  - tables
  - pymdownx.superfences
  - toc: { permalink: true, toc_depth: 3 }

validation:
  omitted_files: warn
  anchors: warn
  unrecognized_links: warn

nav:
  - Home: index.md
  - Tutorials:
      - The first hour: tutorials/first-hour.md
      - A study: tutorials/study.md
      - Your own recordings: tutorials/own-recordings.md
      - Tags in your scene:
          - On a camera: tutorials/camera.md
          - In a web page: tutorials/web.md
  - How it works:
      - Overview: how-it-works.md
      - Seeing and decoding:
          - stimulus.md
          - calibration.md
          - Codes: decoders.md
          - Frequencies: frequencies.md
      - Experiments:
          - experiments.md
          - evaluation.md
          - Amplifiers and screens: amplifiers.md
          - files.md
          - Monitor: monitor.md
      - Scenes:
          - Overlay: overlay.md
          - Objects: objects.md
          - library.md
          - clients.md
      - Acting on a look:
          - rules.md
          - body-signals.md
          - expressions.md
          - applications.md
      - Benchmarks:
          - Method and data: benchmarks/index.md
          - Codes: benchmarks/codes.md
          - Frequencies: benchmarks/frequencies.md
          - Stimulus: benchmarks/stimulus.md
          - Simulation: benchmarks/simulation.md
          - Objects: benchmarks/objects.md
          - Engines: benchmarks/engines.md
          - Body signals: benchmarks/body.md
          - Files: benchmarks/files.md
  - Reference:
      - reference/commands.md
      - Settings:
          - reference/settings/protocols.md
          - reference/settings/style.md
          - reference/settings/rules.md
          - reference/settings/body.md
          - film-scripts.md
      - API:
          - reference/api/loop.md
          - reference/api/experiments.md
          - reference/api/overlay.md
          - reference/api/evaluation.md
          - reference/api/stimulus.md
          - reference/api/display.md
          - reference/api/segmentation.md
          - reference/api/decoding.md
          - reference/api/acquisition.md
          - reference/api/control.md
          - reference/api/types.md
      - Formats and limits:
          - Recordings: reference/recording-formats.md
          - Runs and exports: reference/protocols-formats.md
          - Trials and results: reference/trials-formats.md
          - Models: reference/models-formats.md
          - Code decoder: reference/codes-formats.md
          - Other signals: reference/signals-formats.md
          - Stimuli: reference/stimulus-formats.md
          - Objects and video: reference/objects-formats.md
          - Wire protocol: wire-protocol.md
      - The project:
          - Upgrading: upgrading.md
          - contributing.md
          - architecture.md
