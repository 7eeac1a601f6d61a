site_name: foveatag
site_description: Select any object in a picture or camera feed by looking at it.
use_directory_urls: false # The built site then opens from a folder, too.

theme:
  name: material
  font: false # Nothing is fetched from elsewhere.
  features: [navigation.tabs, navigation.sections, navigation.footer, content.code.copy]

hooks:
  - scripts/reference.py

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            show_source: false
            show_bases: false
            show_root_heading: true
            show_root_full_path: false
            show_signature_annotations: true
            separate_signature: true
            merge_init_into_class: true
            show_if_no_docstring: true
            members_order: source
            filters: ["!^_", "!^model_config$"]
            docstring_style: null

markdown_extensions:
  - tables
  - pymdownx.superfences
  - toc: { permalink: true, toc_depth: 2 }

validation:
  omitted_files: warn
  anchors: warn
  unrecognized_links: warn

nav:
